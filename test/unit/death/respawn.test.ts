import { expect, test } from "vitest";
import { inOrder, wait } from "../adapters/arena.ts";
import { cast, node, play } from "../graphs.ts";
import { deathWorld, friend, kill, raise } from "./worlds.ts";

const wolf = (more = {}) => ({ name: "Wolf", position: [50, 0], respawnSeconds: 10, ...more });
const withUnits = (root, units, more = {}, seed = 1) =>
  play(deathWorld(root, { diesAt: [], ...more, scenario: { duration: 3600, units } }), seed);
const culling = () => kill("allEnemies");

test("a new unit appears where the old was placed, and the corpse goes", () => {
  const root = inOrder(
    node("setTarget"),
    node("teleport", { units: "target", to: "point(70, 0)" }),
    wait(1),
    culling(),
  );
  const run = withUnits(root, [wolf({ health: 300, level: 7 })]);
  expect(run.until(10.9).value("target.dead && !allEnemies.any")).toBe(true);
  expect(run.until(11).value("!target.exists && !dead.any && unit('Wolf').position == point(50, 0)")).toBe(true);
  expect(run.value("[unit('Wolf').health, unit('Wolf').level, unit('Wolf').deaths]")).toEqual([300, 7, 0]);
  expect([run.times("gone"), run.times("appeared")]).toEqual([[11], [11]]);
});

test("the time is its type's unless it has its own, and a range is rolled by the seed", () => {
  const types = [{ name: "Wolf", respawnSeconds: [20, 30] }];
  const firstReturns = (seed) =>
    withUnits(inOrder(culling()), [wolf(), wolf({ respawnSeconds: undefined })], { types }, seed)
      .until(40)
      .times("appeared");
  const [one, again, other] = [1, 1, 2].map(firstReturns);
  expect([one, one[0], one[1] > 20 && one[1] < 30, other[1] === one[1]]).toEqual([again, 10, true, false]);
});

test.each([
  ["its corpse has gone first", inOrder(culling()), { types: [{ name: "Wolf", corpseSeconds: 2 }] }, {}, 1],
  ["its corpse was removed", inOrder(culling(), node("remove")), {}, {}, 1],
  ["it was placed as a corpse", inOrder(), {}, { health: 0 }, 1],
  ["it was removed alive", inOrder(node("remove", { units: "allEnemies" })), {}, {}, 0],
])("when %s, it comes back or not", (_, root, pack, placement, count) => {
  expect(
    withUnits(root, [wolf(placement)], pack)
      .until(30)
      .value("allEnemies.count"),
  ).toBe(count);
});

test("a unit that is resurrected is not replaced", () => {
  const spells = [{ name: "Revive", target: "friend", effects: [raise()] }];
  const run = withUnits(cast("Revive"), [friend("Ally", { health: 0, respawnSeconds: 5 })], { spells }).until(20);
  expect([run.of("gone"), run.value("friends.first.deaths")]).toEqual([[], 1]);
});

test("a herb grows again after it is picked", () => {
  const pack = {
    items: [{ name: "Leaf", stack: 99 }],
    types: [{ name: "Herb", kind: "object", loot: [{ item: "Leaf" }] }],
  };
  const picking = node("sequence", {}, [node("interact"), node("sortLoot", { unit: "objects.nearest" })]);
  const run = withUnits(picking, [wolf({ name: "Herb", side: "neutral", position: [2, 0] })], pack).until(35);
  expect(run.times("looted")).toEqual([0, 10, 20, 30]);
});

test("nothing in the world or the run grows with each respawn", () => {
  const types = [
    {
      name: "Wolf",
      pet: "Cub",
      money: [1, 9],
      powers: { rage: { max: 9, regen: { every: 1, amount: 1, randomStart: true } } },
    },
    { name: "Cub", kind: "pet" },
  ];
  const run = withUnits(
    inOrder(node("repeat", { times: -1 }, [node("sequence", {}, [wait(1), node("succeed", {}, [culling()])])])),
    [wolf({ respawnSeconds: 0.5 })],
    { types },
  );
  const sizes = (time) => {
    const { game, engine } = run.until(time).host;
    const { units, byId, streams, queue } = game.frame;
    const remembered = Object.values(engine.run.memory.store()).flatMap((table) => Object.keys(table));
    return [units.length, byId.size, streams.sources.size, queue.heap.length, remembered.length];
  };
  const early = sizes(10.25);
  expect([sizes(200.25), run.of("death", "Wolf").length > 150]).toEqual([early, true]);
});
