import { describe, expect, test } from "vitest";
import { play, sample } from "../graphs.ts";

// These run the sample's own trees, so the schedule under test is the one that users see and edit.
const graph = sample("auto-loot");
const corpse = (name, x, more = {}) => ({ name, type: "Boar", position: [x, 0], health: 0, ...more });
const EVERY_DROP = ["Boar Tusk", "Broken Bristle", "Ruined Pelt", "Tough Meat", "Moonstone"].map((item) => ({ item }));

function looting(units, { player = {}, settings = {}, boar = {}, ...scenario } = {}) {
  const types = graph.pack.units.map((unit) =>
    unit.name === "Boar" ? { ...unit, loot: EVERY_DROP, money: 5, ...boar } : unit,
  );
  // Only the loot logic runs, so that nothing else moves the character.
  const [status, loot] = graph.trees.main.root.children;
  const trees = { ...graph.trees, main: { root: { ...graph.trees.main.root, children: [status, loot] } } };
  const run = play(
    { ...graph, trees, pack: { ...graph.pack, units: types }, scenario: { player, units, ...scenario } },
    1,
    { settings },
  );
  const tries = [];
  const { game } = run.host;
  const send = game.send.bind(game);
  game.send = (command, node) => {
    if (command.type === "interact") tries.push(`${game.frame.time} ${game.unit(command.unitId).name}`);
    return send(command, node);
  };
  return Object.assign(run, { tries });
}

/** A wall makes every try fail, so the whole schedule shows. */
const WALLED = { terrain: { walls: [{ from: [1, -5], to: [2, 5] }] } };

describe("the retry schedule", () => {
  test("two corpses, tick by tick: three tries each, 400 ms of rest, one try a tick, and no rest delays the other", () => {
    const run = looting([corpse("A", 5), corpse("B", 6)], WALLED).until(1.1);
    expect(run.tries).toEqual([
      ...["0 A", "0.05 A", "0.1 A", "0.15 B", "0.2 B", "0.25 B"],
      ...["0.5 A", "0.55 A", "0.6 A", "0.65 B", "0.7 B", "0.75 B"],
      ...["1 A", "1.05 A", "1.1 A"],
    ]);
  });

  test("with a tick every 10 ms, the second try is on the next tick and the third 20 ms later", () => {
    const run = looting([corpse("A", 5), corpse("B", 6)], WALLED).until(0);
    for (let tick = 1; tick <= 47; tick++) {
      run.host.game.advanceTo(tick / 100);
      run.host.engine.tick(tick / 100);
    }
    expect(run.tries).toEqual([
      ...["0 A", "0.01 A", "0.02 B", "0.03 A", "0.04 B", "0.06 B"],
      ...["0.43 A", "0.44 A", "0.46 A", "0.47 B"],
    ]);
  });

  test("a corpse's record goes when the corpse does", () => {
    const run = looting([corpse("A", 5), corpse("B", 6, { appearsAt: 1 })], { ...WALLED, boar: { corpseSeconds: 2 } });
    const records = (time) => [...run.until(time).host.engine.nodes.get("auto-loot/retries").state.byUnit.keys()];
    expect([records(1.9), records(2), records(3)]).toEqual([["unit-1", "unit-2"], ["unit-2"], []]);
  });
});

describe("no try is made", () => {
  const full = (count) => ({ bags: { slots: 8, items: [{ item: "Hunting Knife", count }] } });
  test.each([
    ["past 10 yards", [corpse("A", 12.6)], {}, 0],
    ["(but one is at 10 yards)", [corpse("A", 12.5)], {}, 1],
    ["on someone else's corpse", [corpse("A", 5, { claimed: true })], {}, 0],
    ["on an empty corpse", [corpse("A", 5)], { boar: { loot: [], money: 0 } }, 0],
    ["while the player is dead", [corpse("A", 5)], { player: { health: 0 } }, 0],
    ["with the toggle off", [corpse("A", 5)], { settings: { autoLoot: false } }, 0],
    ["at the bag limit less one", [corpse("A", 5)], { player: full(5) }, 0],
    ["(but one is a slot below that)", [corpse("A", 5)], { player: full(4) }, 1],
    [
      "(but one is with a limit of 0, and only one)",
      [corpse("A", 5)],
      { player: full(8), settings: { bagLimit: 0 } },
      1,
    ],
  ])("%s", (_, units, setting, count) => {
    expect(looting(units, setting).until(3).tries).toHaveLength(count);
  });
});

describe("a try fails", () => {
  const refusals = (run) => run.of("refused").map(({ time, how }) => `${time} ${how}`);

  test("in a jump, until the character has landed", () => {
    const run = looting([corpse("A", 5)], { inputs: [{ type: "jump", at: 0 }] }).until(2);
    expect([refusals(run).length, refusals(run).at(-1), run.times("interact")]).toEqual([6, "0.6 in the air", [1]]);
  });

  test("on the move, and for one latency after stopping", () => {
    const walking = (latency) =>
      looting([corpse("A", 5, { appearsAt: 1 })], { latency, inputs: [{ type: "walk", at: 0, to: [7.2, 0] }] }).until(
        3,
      );
    expect([refusals(walking(0)), walking(0).times("interact")]).toEqual([["1 moving"], [1.05]]);
    expect([refusals(walking(0.3)), walking(0.3).times("interact")]).toEqual([["1.3 moving"], [1.8]]);
  });
});

test("a try pauses a walk for 0.5 s, and the walk then goes on", () => {
  const scenario = { units: [corpse("A", 20), corpse("B", 60)] };
  const run = play({ ...graph, scenario }, 1, { settings: { bagLimit: 0 } });
  const { trees } = graph;
  const walker = { id: "walk", type: "moveTo", params: { to: "point(35, 0)" } };
  const root = { ...trees.main.root, children: [...trees.main.root.children.slice(0, 2), walker] };
  const passing = play({
    ...graph,
    trees: { ...trees, main: { root } },
    scenario: { ...scenario, stopWhenDone: true },
  });
  // 5 s of walking, and a pause from the first try until 0.5 s after the second.
  expect(passing.host.finish()).toMatchObject({ seconds: 5.55, player: { position: [35, 0, 0] } });
  expect(run.until(20).of("interact")).toHaveLength(2);
});

test.each([0, 0.1, 0.3])("the rules keep, skip and discard, each once, at %s s of latency", (latency) => {
  const run = looting([corpse("A", 5)], { latency }).until(3);
  const names = (type) => run.of(type).map(({ name }) => name);
  expect([names("looted"), names("discarded")]).toEqual([
    ["money", "Boar Tusk", "Ruined Pelt", "Moonstone"],
    ["Broken Bristle"],
  ]);
  expect(run.value("dead.first.loot.first.name == 'Tough Meat' && !dead.first.hasLoot && money == 5")).toBe(true);
  expect(run.host.game.metrics().looted).toBe(3);
});

test("full bags start a trip to the vendor, who takes nothing that a quest needs", () => {
  const bags = { items: [{ item: "Hunting Knife", count: 4 }, { item: "Boar Tusk" }] };
  const trader = graph.scenario.units.at(-1);
  const run = play({ ...graph, scenario: { player: { bags }, units: [trader] } }).until(10);
  expect(run.value("[money, bags.used, item('Boar Tusk').count]")).toEqual([360, 1, 1]);
});
