import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { arenaGraph, wait } from "../adapters/arena.ts";
import { node } from "../graphs.ts";

await loadMesher();

export const raise = (more = {}) => ({ type: "resurrect", ...more });
export const kill = (units = "player") => node("damage", { units, amount: 1e6 });
export const graveyard = (name, position) => ({ name, position, graveyard: true });
export const friend = (name, more = {}) => ({ name, side: "friend", position: [5, 0], passive: true, ...more });

/** The row that brings a dead player back. */
export const corpseRun = (within = 2) =>
  node("sequence", {}, [node("release"), node("moveTo", { to: "player.corpse", within }), node("resurrect")], {
    when: "player.dead",
  });

/** The hero at the origin, with a graveyard 35 yd away and no one else there. A director kills it at each of `diesAt`. */
export function deathWorld(root, { diesAt = [1], death = {}, rules = {}, scenario = {}, graph = {}, ...pack } = {}) {
  const blows = diesAt.map((at, index) => [wait(at - (diesAt[index - 1] ?? 0)), node("succeed", {}, [kill()])]);
  const director = { root: node("sequence", {}, [...blows.flat(), wait(1e5)]) };
  return arenaGraph(root, {
    ...pack,
    rules: { death, ...rules },
    scenario: {
      duration: 60,
      player: {},
      units: [],
      points: [graveyard("Chapel", [-35, 0])],
      ...(diesAt.length > 0 && { director: "director" }),
      ...scenario,
    },
    graph: { ...graph, trees: { ...graph.trees, ...(diesAt.length > 0 && { director }) } },
  });
}
