import { loadMesher } from "../../../../adapters/mock/paths/mesher.ts";
import { graphOf, node, play } from "../../graphs.ts";

await loadMesher();

export const box = (x, y, right, top, more = {}) => ({ from: [x, y], to: [right, top], ...more });
export const hidden = (x, y, right, top, more = {}) => box(x, y, right, top, { mapped: false, ...more });
export const goTo = (to, params = {}, more = {}) => node("moveTo", { to: `point(${to})`, ...params }, undefined, more);

/** Plays a graph to its end, and keeps where the player was at each tick. */
export function walk(graph) {
  const run = play(graph);
  const track = [];
  while (!run.host.ended) {
    run.host.step();
    track.push({ time: run.host.game.frame.time, ...run.host.game.frame.player.position });
  }
  const signals = (topic) => run.of("signal").filter((event) => event.topic === `nav.${topic}`);
  return {
    ...run,
    ...run.host.result(),
    track,
    failure: run.value("nav.failure"),
    when: (topic) => signals(topic).map(({ time }) => time),
    states: signals("state").map(({ name }) => name.replace("navigating.", "")),
    topics: run.of("signal").map(({ topic }) => topic),
  };
}

/** One pass of a tree among some walls. */
export const walkAmong = (walls, root, scenario = {}, more = {}) =>
  walk(graphOf(root, { scenario: { duration: 300, stopWhenDone: true, terrain: { walls }, ...scenario }, ...more }));

export const endOf = ({ player }) => player.position.map((yards) => Math.round(100 * yards) / 100 + 0);

/** Whether a track is in no wall of a grid, judged every 5 cm by the characters themselves. */
export function avoidsWalls(track, grid) {
  return track.every((to, index) => {
    const from = track[index - 1] ?? to;
    return [1, 2, 3, 4, 5, 6, 7].every((step) => {
      const [x, y] = ["x", "y"].map((axis) => Math.floor(from[axis] + ((to[axis] - from[axis]) * step) / 7));
      return /[.GS]/.test(grid[y]?.[x] ?? "@");
    });
  });
}
