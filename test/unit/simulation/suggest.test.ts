import { expect, test, vi } from "vitest";
import { readRulebook } from "../../../adapters/mock/pack/rulebook.ts";
import { convertGraph } from "../../../tools/sharing/convert-graph.ts";
import { editsBetween, withEdits } from "../../../tools/simulation/search/changes.ts";
import { reductionsOf, withClause } from "../../../tools/simulation/search/clauses.ts";
import { conclusionOf, dependencyOf, suggest, withChanges } from "../../../tools/simulation/suggest.ts";
import { cast, graphOf, node, sample } from "../graphs.ts";
import { configOf, poolOf, variantOf } from "./pools.ts";

vi.mock("../../../adapters/mock/pack/rulebook.ts", { spy: true });

const hit = (name, amount, more = {}) => ({ name, effects: [{ type: "damage", amount }], ...more });
const putsOn = (name, more = {}) => ({ name, effects: [{ type: "aura", aura: name }], ...more });
const mana = (amount) => ({ cost: { power: "mana", amount } });
const row = (spell, when?) => cast(spell, { id: spell.toLowerCase(), ...(when && { when }) });
const JAB = hit("Jab", 100);
const SMASH = hit("Smash", 400, { cooldown: 4.5 });
const BURN = {
  name: "Burn",
  kind: "debuff",
  duration: 9,
  refresh: "restart",
  tick: { every: 3, effects: [{ type: "damage", amount: 200 }] },
};

/** Twenty global cooldowns. */
const drill = (rows, spells, { auras = [], type = "priority", hero = {} } = {}) =>
  graphOf(node(type, {}, rows, { id: "root" }), {
    pack: { player: "Hero", spells, auras, units: [{ name: "Hero", ...hero }] },
    scenario: {
      duration: 30,
      player: { target: "Foe" },
      units: [{ name: "Foe", position: [3, 0], health: 1e6, passive: true }],
    },
  });
const search = (graph, more = {}, listener?, pool = poolOf()) =>
  suggest(pool, variantOf(graph), configOf(8, { goal: "damage", ...more }), listener);
const rowsIn = ({ graph }) =>
  graph.trees.main.root.children.map(({ params, when }) => (when ? `${params.spell} if ${when}` : params.spell));
const summaryOf = ({ changes }) => changes.map(({ title, text, gain }) => [title, text, gain.mean]);

test.each(["priority", "actionList"])("in a %s, a spell that the character knows is added", async (type) => {
  const found = await search(drill([row("Jab")], [JAB, SMASH, hit("Secret", 900, { listedOnly: true })], { type }));
  expect(summaryOf(found)).toEqual([["Cast Smash", "Add this row above “Cast Jab”.", 7 * 300]]);
  expect(rowsIn(found.winner)).toEqual(["Smash", "Jab"]);
});

test("a damage over time is added for when it is missing", async () => {
  const found = await search(drill([row("Jab")], [JAB, putsOn("Burn")], { auras: [BURN] }));
  expect(found.changes).toMatchObject([
    {
      kind: "add",
      text: expect.stringMatching(/^Add this row above “Cast Jab”, for when the target lacks Burn/),
      after: expect.stringContaining("!target.debuff('Burn', player)"),
      gain: { verdict: "better" },
    },
  ]);
});

test("a row that does harm is removed", async () => {
  const found = await search(drill([row("Tickle"), row("Jab")], [JAB, hit("Tickle", 10, { cooldown: 6 })]));
  expect(summaryOf(found)).toEqual([["Cast Tickle", "Remove this row.", 5 * 90]]);
});

test.each([
  ["up", "Bolt (Rank 1)", 10_000, "Bolt"],
  ["down when mana runs out", "Bolt", 200, "Bolt (Rank 1)"],
])("a rank goes %s", async (_, given, max, wanted) => {
  const bolt = hit("Bolt", "100 + 50 * rank", { ranks: [1, 2], ...mana("rank == 1 ? 10 : 100") });
  const found = await search(drill([row(given)], [bolt], { hero: { powers: { mana: { max } } } }));
  expect([found.changes.map(({ text }) => text), rowsIn(found.winner)]).toEqual([
    [`Cast ${wanted} instead.`],
    [wanted],
  ]);
});

test("a condition on an aura is added", async () => {
  const found = await search(drill([row("Burn"), row("Jab")], [JAB, putsOn("Burn")], { auras: [BURN] }));
  expect(found.changes.map(({ text }) => text)).toEqual([expect.stringMatching(/only when the target lacks Burn/)]);
});

test("a condition on the time left is added", async () => {
  const slow = { ...BURN, duration: 12, tick: { ...BURN.tick, every: 12, effects: [{ type: "damage", amount: 900 }] } };
  const rows = [row("Burn", "!target.debuff('Burn', player)"), row("Jab")];
  const found = await search(drill(rows, [JAB, putsOn("Burn")], { auras: [slow] }));
  expect(summaryOf(found)).toEqual([["Cast Burn", "Also require that the fight has over 9 s left.", 100]]);
});

test("a condition on a resource is added", async () => {
  const builder = {
    name: "Jab",
    effects: [...JAB.effects, { type: "power", power: "points", amount: 1, to: "caster" }],
  };
  const hero = { powers: { points: { max: 5, start: 0 } } };
  const finish = {
    name: "Finish",
    finisher: "points",
    cooldown: 7,
    effects: [{ type: "damage", amount: 0, perPoint: 90 }],
  };
  const found = await search(drill([row("Jab")], [builder, finish], { hero }));
  expect(found.changes.map(({ text }) => text)).toEqual([expect.stringMatching(/the player has at least \d points/)]);
});

test("a condition on a cooldown is added", async () => {
  const spells = [JAB, hit("Smash", 400, { cooldown: 6 }), hit("Heave", 230, { castTime: 3 })];
  const found = await search(drill([row("Smash"), row("Heave"), row("Jab")], spells));
  expect(rowsIn(found.winner)).toEqual(["Smash", "Heave if spell('Smash').cooldown > 1.5", "Jab"]);
});

test("the clause that holds a row back is dropped, and the one that it needs stays", async () => {
  const rows = [row("Burn", "!target.debuff('Burn') && spell('Jab').cooldown > time"), row("Jab")];
  const found = await search(drill(rows, [JAB, putsOn("Burn")], { auras: [BURN] }));
  expect(rowsIn(found.winner)).toEqual([expect.stringMatching(/^Burn if !target.debuff\('Burn'\)(?!.*Jab)/), "Jab"]);
});

test("no gain is claimed for a graph that cannot be improved, however lucky some variants are", async () => {
  const spells = ["Jab", "Poke", "Prod", "Nudge"].map((name) => hit(name, [0, 200]));
  for (const seed of [1, 2, 3]) {
    const found = await search(drill([row("Jab")], spells), { seed, fights: 100 });
    expect([found.winner, found.changes, found.endedBy]).toEqual([null, [], "convergence"]);
  }
});

test("of two equal graphs the simpler is preferred, but what another scenario may need is kept", async () => {
  const rows = [
    row("Sweep", "enemies.count > 2"),
    row("Smash", "time >= 0 && target.alive"),
    row("Jab"),
    row("Tickle"),
  ];
  const found = await search(drill(rows, [JAB, SMASH, hit("Tickle", 10), hit("Sweep", 50)]));
  expect(rowsIn(found.winner)).toEqual(["Sweep if enemies.count > 2", "Smash if target.alive", "Jab"]);
  expect(conclusionOf(found)).toBe("Simpler, and equal within noise: Damage 0 over 8 fresh fights.");
});

test("the gains add up to the whole, and a change that needs an earlier one says so", async () => {
  const boosts = [{ aura: "Burn", on: "target", damage: 5 }];
  const graph = drill([row("Jab")], [JAB, putsOn("Burn"), hit("Fan", 30, { boosts })], { auras: [BURN] });
  const found = await search(graph);
  const [burn, ...later] = found.changes;
  expect(found.changes.reduce((sum, { gain }) => sum + gain.mean, 0)).toBe(found.proof.difference.mean);
  expect([burn.title, dependencyOf(burn)]).toEqual(["Cast Burn", undefined]);
  expect(dependencyOf(later.find(({ title }) => title === "Cast Fan"))).toMatch(/^It needs the changes above it/);
  expect(withChanges(variantOf(graph), found, found.changes)).toEqual(found.winner);
  expect(withChanges(variantOf(graph), found, []).graph).toBe(graph);
});

test("any choice of edits can be made, and each row keeps its place among the settled ones", () => {
  const [before, after] = ["abcde", "xeacyb"].map((ids) =>
    variantOf(
      drill(
        [...ids].map((id) => row(id)),
        [],
      ),
    ),
  );
  const edits = editsBetween(before, after, new Set(["e", "b"]));
  const orderWith = (names) =>
    rowsIn(
      withEdits(
        before,
        after,
        edits,
        edits.filter(({ name }) => names.includes(name)),
      ),
    ).join("");
  expect(["", "d", "x", "y", "e", "b", "yb", "xe", "xeybd"].map(orderWith)).toEqual([
    "abcde",
    "abce",
    "xabcde",
    "abcyde",
    "eabcd",
    "acbde",
    "acybde",
    "xeabcd",
    "xeacyb",
  ]);
});

test("clauses are dropped and joined with the right parentheses", () => {
  expect(reductionsOf("a && (b || c)").map(({ rest }) => rest)).toEqual([undefined, "b || c", "a", "a && c", "a && b"]);
  expect([withClause("a || b", "&&", "c"), withClause("a && b", "||", "c"), withClause("", "&&", "a || b")]).toEqual([
    "(a || b) && c",
    "a && b || c",
    "a || b",
  ]);
});

/** A pool, and a clock on which each of its fights takes a millisecond. */
function timedPool() {
  const [pool, clock] = [poolOf(), { ms: 0 }];
  const play = pool.play.bind(pool);
  pool.play = async function* (...args) {
    for await (const outcomes of play(...args)) {
      clock.ms += outcomes.length;
      yield outcomes;
    }
  };
  return { pool, clock, now: () => clock.ms };
}
const noisy = () =>
  drill([row("Jab")], [hit("Jab", [0, 200]), hit("Poke", [0, 200]), SMASH, putsOn("Burn")], { auras: [BURN] });

test("the budget holds, with the proof inside it, and progress only rises", async () => {
  const { pool, clock, now } = timedPool();
  const progress = [];
  const found = await search(
    noisy(),
    { budget: 2, fights: 5000, now },
    (partial) => progress.push(partial().progress),
    pool,
  );
  expect([found.endedBy, found.proof.difference.verdict]).toEqual(["budget", "better"]);
  expect(clock.ms).toBeLessThanOrEqual(2000 + 1 + found.changes.length);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
});

test("a search that is stopped still measures what it has found", async () => {
  const stop = new AbortController();
  const found = await search(noisy(), { signal: stop.signal, now: () => 0 }, (partial) => {
    if (partial().changes.length > 0) stop.abort();
  });
  expect(found).toMatchObject({ stage: "done", endedBy: "user", changes: [{ gain: { verdict: "better" } }] });
  expect(found.winner).toBe(found.changed);
});

test("a search whose pool is terminated keeps its changes, and claims nothing", async () => {
  const pool = poolOf();
  const found = await search(noisy(), {}, (partial) => partial().changes.length > 0 && pool.terminate(), pool);
  expect(found).toMatchObject({ endedBy: "user", winner: null, proof: null, changes: [{ gain: null }] });
  expect(conclusionOf(found)).toBe("The search was stopped before anything was confirmed.");
});

test("the pack is linked once for the search and once for each worker", async () => {
  vi.mocked(readRulebook).mockClear();
  const { tried } = await search(noisy(), {}, undefined, poolOf(2));
  expect([tried > 50, vi.mocked(readRulebook).mock.calls.length]).toEqual([true, 3]);
});

test("on the built-in pack, the suggested graph exports to wowsims with no row lost", async () => {
  const poor = { ...sample("frost-mage"), scenario: { base: "training-dummy", duration: 10 } };
  poor.trees.main.root.children = [row("Frostbolt")];
  const { winner, changes } = await search(poor, { goal: "dps", fights: 18 });
  const { losses } = await convertGraph(winner.graph, "wowsims-rotation");
  expect([changes.length > 1, losses.filter(({ nodeId }) => nodeId)]).toEqual([true, []]);
});
