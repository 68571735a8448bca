import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGridMap } from "../../tools/formats/grid-map.ts";
import { avoidsWalls, walk } from "../unit/nodes/navigation/walks.ts";
import { travelGraph } from "../unit/nodes/navigation/worlds.ts";

const read = (name) => readFileSync(new URL(`../../../shared/corpus/maps/${name}`, import.meta.url), "utf8");
const terrain = readGridMap(read("arena.map"));
const pairs = read("arena.map.scen")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t").slice(4).map(Number));

test("all 160 pairs are there", () => {
  expect(pairs).toHaveLength(160);
});

test.each(pairs)("from (%d, %d) the character walks to (%d, %d)", (fromX, fromY, toX, toY, published) => {
  const goal = [toX + 0.5, toY + 0.5];
  const { player, track, status } = walk(travelGraph({ terrain, start: [fromX + 0.5, fromY + 0.5], goal }));
  const steps = track.map((to, index) =>
    Math.hypot(to.x - (track[index - 1] ?? to).x, to.y - (track[index - 1] ?? to).y),
  );
  expect(Math.hypot(player.position[0] - goal[0], player.position[1] - goal[1])).toBeLessThanOrEqual(1);
  expect(steps.reduce((sum, yards) => sum + yards)).toBeLessThanOrEqual(1.1 * published + 2);
  expect([status, Math.max(...steps) < 0.351, avoidsWalls(track, terrain.grid)]).toEqual(["success", true, true]);
});
