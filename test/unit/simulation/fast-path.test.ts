import fc from "fast-check";
import { expect, test } from "vitest";
import { mockDebugTarget } from "../../../adapters/mock/debug-target.ts";
import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { loadFor, startMock } from "../../../adapters/mock/start.ts";
import { RecordedRun } from "../../../debugger/recorded-run.ts";
import { library } from "../../../nodes/index.ts";
import starter from "../../../samples/packs/starter.pack.json" with { type: "json" };
import { playFight } from "../../../tools/simulation/fight.ts";
import { graphOf, node, sample } from "../graphs.ts";

await loadMesher();

const damage = (amount) => ({ type: "damage", amount });
const pack = {
  ...starter,
  spells: [
    ...starter.spells,
    { name: "Spark", whileCasting: true, cooldown: 3.33, effects: [damage([5, 50])] },
    { name: "Shield", target: "self", gcd: false, whileCasting: true, cooldown: 7.77, effects: [] },
    { name: "Kick", range: 50, cooldown: 9, effects: [{ type: "interrupt", lockout: 2.13 }] },
    { name: "Shove", cooldown: 11, effects: [{ type: "knockback", yards: 4 }] },
    { name: "Scare", cooldown: 13, effects: [{ type: "aura", aura: "Scared" }] },
  ],
  auras: [...starter.auras, { name: "Scared", kind: "debuff", duration: 1.7, control: "fear" }],
  items: [
    {
      name: "Potion",
      stack: 9,
      use: { cooldown: 6.1, gcd: true, effects: [{ type: "power", power: "mana", amount: [100, 900] }] },
    },
  ],
  units: [
    ...starter.units.map((unit, index) => (index === 0 ? { ...unit, melee: { damage: [10, 30], every: 1.73 } } : unit)),
    { name: "Rogue", health: 2500, uses: ["Kick"], melee: { damage: 20 } },
    { name: "Keeper", health: 2500, pet: "Wolf" },
  ],
};

const amount = (most) => fc.integer({ min: 0, max: 100 * most }).map((hundredths) => hundredths / 100);
const condition = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      "player.buff('Fingers of Frost')",
      "target.refreshable('Frost Bomb')",
      "!target.alive",
      "spell('Spark').castable",
      "spell('Frostbolt').castable",
      "item('Potion').ready",
      "player.casting",
      "lastSpell == spell('Frostbolt')",
      "[true, false, false].random",
      "coin",
      "target.los",
      "settings.burst",
      "enemies.count(u => u.hp < 50) > 0",
      "target.movingToward(player, 30, 1)",
    ),
    fc
      .tuple(
        fc.constantFrom(
          "time % 7",
          "gcd.remains * 4",
          "player.castRemains * 2",
          "target.debuffRemains('Frost Bomb')",
          "spell('Flurry').chargesFractional * 3",
          "player.powerPct / 10",
          "target.timeToDie",
          "fightRemains",
          "player.nextSwing * 4",
          "vars.count % 8",
        ),
        fc.constantFrom("<", ">"),
        amount(8),
      )
      .map((parts) => parts.join(" ")),
    fc
      .tuple(tie("any"), fc.constantFrom("&&", "||", "&& !"), tie("any"))
      .map(([a, join, b]) => `(${a}) ${join} (${b})`),
  ),
})).any;

const when = fc.option(condition, { nil: undefined, freq: 3 });
const of = (type, params = {}, children = fc.constant(undefined)) =>
  fc.record({ type: fc.oneof(...[type].flat().map(fc.constant)), when, params: fc.record(params), children });
const seldom = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 6 }, value);
const { row } = fc.letrec((tie) => ({
  row: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 30,
      arbitrary: of("cast", {
        spell: fc.constantFrom(...pack.spells.map(({ name }) => name)),
        early: seldom(amount(0.5)),
        pool: seldom(fc.constant(true)),
        clipIf: seldom(condition),
        target: seldom(fc.constantFrom("enemies.random", "enemies.nearest")),
      }),
    },
    { weight: 3, arbitrary: of("useItem", { item: fc.constant("Potion"), casting: fc.boolean(), gcd: fc.boolean() }) },
    { weight: 3, arbitrary: of(["setTarget", "autoAttack", "stopCasting"]) },
    { weight: 2, arbitrary: of("check", { condition }) },
    {
      weight: 2,
      arbitrary: of("setVariable", {
        name: fc.constant("count"),
        value: fc.constantFrom("vars.count + 1", "3", "floor(time)"),
      }),
    },
    of("wait", { seconds: amount(2) }),
    of("moveDirect", { to: fc.constantFrom("point(3, 3)", "point(0, 0)") }),
    of("subtree", { tree: fc.constant("other") }),
    {
      weight: 6,
      arbitrary: of(
        ["priority", "fallback", "sequence", "reactiveSequence", "random", "ifElse", "whileElse"],
        {},
        fc.array(tie("row"), { minLength: 2, maxLength: 3 }),
      ),
    },
    { weight: 4, arbitrary: of(["fail", "invert", "untilFailure", "runOnce", "defensive"], {}, fc.tuple(tie("row"))) },
    of("guard", { condition }, fc.tuple(tie("row"))),
    of("cooldown", { seconds: amount(5) }, fc.tuple(tie("row"))),
  ),
}));

const scenario = fc.record({
  duration: fc.constantFrom(20, 23.33),
  vary: fc.constantFrom(0, 3),
  latency: fc.constantFrom(0, 0, 0.13),
  stopWhen: seldom(fc.constantFrom("time > 17.02", "target.hp < 40")),
  terrain: seldom(fc.constant({ walls: [{ from: [1, -9], to: [1.5, 9], closesAt: 4.01, opensAt: 9 }] })),
  player: amount(3000).map((mana) => ({
    target: "Foe",
    powers: { mana },
    bags: { items: [{ item: "Potion", count: 2 }] },
  })),
  units: fc.array(
    fc.record({
      name: fc.constant("Foe"),
      type: fc.constantFrom("Training Dummy", "Training Dummy", "Wolf", "Wolf", "Rogue", "Keeper"),
      position: fc.constantFrom([3, 0], [25, 0], [4, 4]),
      passive: fc.boolean(),
      combat: fc.boolean(),
      appearsAt: fc.constantFrom(0, 0, 0, 6.01),
    }),
    { minLength: 1, maxLength: 2 },
  ),
  inputs: fc.array(
    fc.oneof(
      fc.record({ type: fc.constant("set"), at: amount(15), control: fc.constant("burst"), value: fc.boolean() }),
      fc.record({ type: fc.constant("jump"), at: amount(15) }),
    ),
    { maxLength: 2 },
  ),
  expect: fc.array(fc.record({ at: amount(16), that: condition }), { maxLength: 3 }),
});

const rotation = fc.tuple(fc.array(row, { minLength: 1, maxLength: 6 }), scenario).map(([rows, drawn]) => {
  let lastId = 0;
  const numbered = (node) => ({ ...node, id: `n${++lastId}`, children: node.children?.map(numbered) });
  const bolt = { type: "cast", params: { spell: "Frostbolt" } };
  const graph = graphOf(numbered({ type: "priority", children: [...rows, bolt] }), {
    trees: { other: { root: numbered({ type: "cast", when: "time % 5 < 1", params: { spell: "Ice Lance" } }) } },
    variables: { count: { initial: 0 } },
    controls: [{ name: "burst", type: "toggle", default: false }],
    expressions: { coin: { body: "time > 3 && [true, false].random" } },
    scenario: drawn,
    pack,
  });
  return JSON.parse(JSON.stringify(graph));
});

/** Gives the share of the ticks that the fast path left out. */
function compareWithRecording(graph, seed) {
  const recorded = new RecordedRun(mockDebugTarget(library), graph, { seed });
  const events = [];
  recorded.host.engine.onEvent = (event) => events.push(event);
  while (recorded.canStep) recorded.step();
  const { recording, error, host } = recorded;
  expect(error).toBe(null);
  const firings = recording
    .moment(recording.lastTick)
    .counts.flatMap(([key, { fired }]) => (fired > 0 ? [[key, fired]] : []));

  const prepared = prepareMock(graph, { library });
  const fast = startMock(prepared, { seed });
  const heard = [];
  let ticks = 0;
  fast.engine.onEvent = (event) => heard.push(event);
  expect(fast.finish(() => ticks++)).toEqual(host.result());
  // Nothing but the debugger hears of these, in a graph with no node that listens.
  const ofGame = (all) => all.filter(({ topic }) => !topic?.startsWith("combat."));
  expect(ofGame(heard)).toEqual(ofGame(events));
  expect(
    new Map([...fast.engine.nodes].flatMap(([key, one]) => (one.firings > 0 ? [[key, one.firings]] : []))),
  ).toEqual(new Map(firings));
  expect(startMock(prepared, { seed }).finish()).toEqual(host.result());

  // A node that listens keeps every tick in.
  const wakeful = structuredClone(graph);
  const listener = { id: "listener", type: "opener", when: "false", children: [{ id: "never", type: "stopCasting" }] };
  wakeful.trees[graph.main].root = {
    id: "above",
    type: "fallback",
    children: [listener, graph.trees[graph.main].root],
  };
  if (graph.trees[graph.main].root.type.match(/priority|actionList/))
    expect(playFight(prepared, seed, {}, false)).toEqual(playFight(prepareMock(wakeful, { library }), seed, {}, false));
  return 1 - ticks / (recording.lastTick + 1);
}

test(
  "leaving ticks out gives exactly the recorded run: its result, its events and each node's firings",
  () => {
    const skipped = [];
    fc.assert(
      fc.property(rotation, fc.integer(), (graph, seed) => void skipped.push(compareWithRecording(graph, seed))),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 150) },
    );
    expect(skipped.filter((share) => share > 0.25).length / skipped.length).toBeGreaterThan(0.15);
  },
  1e3 * Number(process.env.PROPERTY_RUNS ?? 150),
);

const listRow = fc.oneof(
  { weight: 6, arbitrary: row },
  of(["stepSequence", "strictSequence"], {}, fc.array(row, { minLength: 1, maxLength: 2 })),
  of("schedule", { times: fc.constant("1.33, 9") }, fc.tuple(row)),
  of("prepull", { seconds: amount(3) }, fc.tuple(row)),
  of("useCooldowns"),
);

test(
  "so it does for an action list, and where the tree is read at events",
  () => {
    const rules = fc.record({ decisions: fc.constantFrom("events", "events", "frames"), idleHoldsGcd: fc.boolean() });
    const rows = fc.array(listRow, { minLength: 1, maxLength: 4 });
    const skipped = [];
    const compare = (graph, children, drawn, seed) => {
      let lastId = 0;
      const numbered = (node) => ({ ...node, id: `m${++lastId}`, children: node.children?.map(numbered) });
      const root = JSON.parse(JSON.stringify(numbered({ type: "actionList", children })));
      const listed = { ...graph, pack: { ...pack, rules: drawn }, trees: { ...graph.trees, main: { root } } };
      skipped.push(compareWithRecording(listed, seed));
    };
    fc.assert(fc.property(rotation, rows, rules, fc.integer(), compare), {
      numRuns: Number(process.env.PROPERTY_RUNS ?? 60),
    });
    expect(skipped.filter((share) => share > 0.25).length / skipped.length).toBeGreaterThan(0.05);
  },
  2e3 * Number(process.env.PROPERTY_RUNS ?? 60),
);

const still = (more = {}) => ({ base: "training-dummy", duration: 15, ...more });
const casting = (spell, more = {}) => node("cast", { spell, ...more });
const setting = (name, value) => node("fail", {}, [node("setVariable", { name, value })]);

test.each([
  ["a cast that is queued early", [casting("Flurry", { early: 0.33 }), casting("Spark", { early: 0.21 })], still()],
  [
    "variables that take some ticks to settle",
    [setting("count", "min(9, vars.count + 1)"), { ...casting("Flurry"), when: "vars.count == 9" }],
    still(),
  ],
  [
    "a friend that joins a fight one beat after it has begun",
    [node("stopCasting")],
    still({
      units: [
        { name: "Wolf", side: "friend", position: [4, 1] },
        { name: "Training Dummy", position: [3, 0] },
      ],
    }),
  ],
])("so it does for %s", (_, rows, drawn) => {
  compareWithRecording(graphOf(node("priority", {}, rows), { pack, scenario: drawn }), 1);
});

test.each(["events", "frames"])(
  "so it does for a swing and a unit's spell that wait for the clock, read at %s",
  (decisions) => {
    const late = (name, time) => ({
      name,
      cooldown: 1,
      requires: [{ that: `time > ${time}`, why: "it is early" }],
      effects: [damage(9)],
    });
    const timed = {
      ...pack,
      rules: { decisions, autoAttack: true },
      spells: [
        ...pack.spells,
        { ...late("Late Swing", 3.31), cooldown: 0, triggered: true },
        { ...late("Late Bite", 7.13), autocast: { if: "time > 1" } },
      ],
      units: [
        { ...pack.units[0], attacks: { mainHand: "Late Swing" } },
        ...pack.units.slice(1),
        { name: "Biter", uses: ["Late Bite"] },
      ],
    };
    const units = [
      { name: "Training Dummy", position: [3, 0], passive: true },
      { name: "Biter", position: [0, 9], combat: true },
    ];
    const graph = graphOf(node("priority", {}, [{ ...casting("Flurry"), when: "false" }]), {
      pack: timed,
      scenario: still({ units }),
    });
    compareWithRecording(graph, 1);
    expect(startMock(prepareMock(graph, { library }), { seed: 1 }).finish().metrics.damage).toBeGreaterThan(0);
  },
);

test.each([
  "frost-mage",
  "reference-frost-mage",
  "melee-weaving",
  "multi-dot",
  "healer",
  "pvp-hunter",
  "auto-loot",
  "kiting",
])("so it does for the %s sample", async (name) => {
  await loadFor(sample(name), library);
  const skipped = compareWithRecording(sample(name), 7);
  if (name.endsWith("frost-mage")) expect(skipped).toBeGreaterThan(0.8);
});

test("a mage that is out of mana skips frames, though a row that it cannot pay for has a condition on the clock", () => {
  const graph = sample("frost-mage");
  expect(compareWithRecording({ ...graph, scenario: { ...graph.scenario, duration: 400 } }, 7)).toBeGreaterThan(0.7);
});

test.each(["fury-warrior", "combat-rogue", "marksman-hunter", "shadow-priest", "balance-druid", "warlock"])(
  "so it does for the Classic %s",
  async (name) => {
    const graph = sample(`classic-${name}`);
    await loadFor(graph, library);
    compareWithRecording({ ...graph, scenario: { ...graph.scenario, duration: 90 } }, 7);
  },
);
