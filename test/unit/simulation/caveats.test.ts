import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { caveatOf, caveatsOf } from "../../../game/host/caveats.ts";
import { runBatch } from "../../../tools/simulation/batch.ts";
import { addedCaveats, CaveatTally } from "../../../tools/simulation/caveat-tally.ts";
import { runExperiment } from "../../../tools/simulation/experiment.ts";
import { csvOf } from "../../../tools/simulation/export.ts";
import { suggest } from "../../../tools/simulation/suggest.ts";
import { arenaGraph, damage, dummy } from "../adapters/arena.ts";
import { debug } from "../debugger/sessions.ts";
import { cast, node, sample } from "../graphs.ts";
import { configOf, poolOf, variantOf } from "./pools.ts";

const spells = [
  { name: "Zap", effects: [damage(100)] },
  { name: "Blast", effects: [damage(1000)] },
];
const rows = (...all) => node("priority", {}, all);
const fight = (root, scenario = {}, more = {}) =>
  arenaGraph(root, { spells, scenario: { duration: 30, ...scenario }, ...more });
/** Zap kills it with the third cast, at 3 s. The frame after that is at 3.05 s. */
const frail = { units: [dummy({ health: 300 })] };
const kindsOf = async (graph) => ((await runGraph(graph)).caveats ?? []).map(({ kind }) => kind);
const config = configOf(4);

test("a run says that its target died early, recorded or not", async () => {
  const graph = fight(cast("Zap"), frail);
  const { caveats } = await runGraph(graph);
  expect(caveats).toEqual([
    { kind: "targetDied", at: 3.05, text: expect.stringMatching(/^The target died early at 3(\.1)? s\. /) },
  ]);
  expect(debug(graph).play().run.outcome.result.caveats).toEqual(caveats);
});

test("a result with nothing to say has no such key", async () => {
  expect(await runGraph(fight(cast("Zap")))).not.toHaveProperty("caveats");
});

test("a death that ends the run, or after which there is another target, is no caveat", async () => {
  expect(await kindsOf(fight(cast("Zap"), { ...frail, stopWhen: "target.dead" }))).toEqual([]);
  const next = node("setTarget", { unit: "unit('Other')" }, undefined, { when: "target.dead" });
  const units = [...frail.units, dummy({ name: "Other" })];
  expect(await kindsOf(fight(rows(next, cast("Zap")), { units }))).toEqual([]);
  expect(await kindsOf(fight(cast("Zap"), { units }))).toEqual(["targetDied"]);
});

test("a run that ends in a usual pause between pulls has no caveat, but one that has run dry has", async () => {
  const units = [...frail.units, dummy({ name: "Other", health: 300, appearsAt: 13 })];
  const root = rows(node("setTarget"), cast("Zap"));
  expect(await kindsOf(fight(root, { units, duration: 25 }))).toEqual([]);
  expect(await kindsOf(fight(root, { units, duration: 60 }))).toEqual(["targetDied"]);
});

test("a graph that takes no target is told when its last enemy dies", async () => {
  const root = node("cast", { spell: "Zap", target: "allEnemies.nearest" });
  const scenario = { player: {}, units: [dummy({ health: 300, combat: true })] };
  expect(await kindsOf(fight(root, scenario))).toEqual(["targetDied"]);
});

test("the player's death is told, even if it ends the run", async () => {
  const types = [{ name: "Brute", melee: { damage: 1e6, every: 1, miss: 0 } }];
  const units = [{ name: "Dummy", type: "Brute", position: [2, 0], health: 1e6, combat: true }];
  const result = await runGraph(fight(cast("Zap"), { units, stopWhen: "player.dead" }, { types }));
  expect(result.seconds).toBeLessThan(5);
  expect(result.caveats).toMatchObject([{ kind: "playerDied", at: result.seconds }]);
});

test("a rotation that casts nothing is told so, and a graph that only walks is not", async () => {
  const never = () => cast("Zap", { when: "time > 99" });
  const walk = () => node("moveTo", { to: "point(0, 9)" });
  expect(await kindsOf(fight(never()))).toEqual(["nothingCast"]);
  for (const root of [node("actionList", {}, []), node("useCooldowns"), node("castTagged", { tag: "potion" })])
    expect(await kindsOf(fight(root))).toEqual(["nothingCast"]);
  expect(await kindsOf(fight(walk()))).toEqual([]);
  expect(await kindsOf(fight(rows(never(), walk())))).toEqual([]);
});

test.each(["auto-loot", "cross-zone", "gathering-tour", "kiting", "multi-dot", "wave-defence"])(
  "the sample %s has no caveat",
  async (name) => expect(await kindsOf(sample(name))).toEqual([]),
);

test("a batch says in how many fights, and when on average", () => {
  const tally = new CaveatTally();
  const unbound = (name) => caveatOf({ kind: "unbound", names: [name] });
  tally.add([unbound("b"), caveatOf({ kind: "playerDied", at: 10 })]);
  tally.add();
  tally.add([caveatOf({ kind: "playerDied", at: 15 }), unbound("a")]);
  expect(tally.result()).toEqual({
    unbound: ["a", "b"],
    caveats: [
      { kind: "playerDied", fights: 2, at: 12.5, text: "The player died in 2 of 3 fights, at 12.5 s on average." },
      { kind: "unbound", fights: 2, names: ["a", "b"], text: "These figures rest on unbound names: a, b." },
    ],
  });
});

test("a stored result that lists only unbound names still shows their caveat", () => {
  expect(caveatsOf({ unbound: ["a"] })).toMatchObject([{ text: "These figures rest on unbound names: a." }]);
});

test("each graph of a comparison has its own caveats, in CSV too", async () => {
  const batch = await runBatch(
    poolOf(),
    [fight(cast("Zap")), fight(cast("Zap"), frail)].map((graph) => variantOf(graph)),
    config,
  );
  expect(batch.reports.map(({ caveats }) => caveats)).toMatchObject([undefined, [{ kind: "targetDied", fights: 4 }]]);
  expect(csvOf(batch, ["a", "b"])).toContain('"b","caveats","targetDied","fights",4');
});

test("a experiment and a search tell of a caveat that only a variant has", async () => {
  const sturdy = { units: [dummy({ health: 5000 })] };
  const original = variantOf(fight(rows(cast("Zap"), cast("Blast")), sturdy));
  const experiment = await runExperiment(
    poolOf(),
    original,
    [{ meta: {}, variant: variantOf(fight(cast("Blast"), sturdy)) }],
    config,
  );
  expect(experiment.caveats).toBeUndefined();
  expect(addedCaveats(experiment, experiment.findings[0])).toMatchObject([{ kind: "targetDied", fights: 4 }]);
  expect(await suggest(poolOf(), original, config)).toMatchObject({
    addedCaveats: [{ kind: "targetDied", fights: 4 }],
  });
});

test("a search that finds nothing because the target dies says so", async () => {
  const found = await suggest(poolOf(), variantOf(fight(rows(cast("Zap"), cast("Blast")), frail)), config);
  expect(found).toMatchObject({ winner: null, caveats: [{ kind: "targetDied" }] });
});
