import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mirrorUnit } from "../../../adapters/live/mirror.ts";
import { frameSchema } from "../../../adapters/live/protocol/frame.ts";
import { mockDebugTarget } from "../../../adapters/mock/debug-target.ts";
import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { RecordedRun } from "../../../debugger/recorded-run.ts";
import { recordSchema } from "../../../debugger/recording/schema.ts";
import { EMPTY_CATALOG } from "../../../game/catalog.ts";
import { library } from "../../../nodes/index.ts";
import { cast, graphOf, idle, messagesOf, node, play } from "../graphs.ts";
import { all, at } from "../nodes/encounter/fields.ts";
import { aura, damage } from "./arena.ts";

await loadMesher();

const instant = (name, effects, more = {}) => ({ name, gcd: false, range: 200, effects, ...more });
const SPELLS = [
  instant("Jab", [damage(10)]),
  instant("Smash", [damage(100)]),
  instant("Sunder", [damage(10), { type: "threat", amount: "4 * outcome.damage" }]),
  instant("Growl", [{ type: "taunt" }]),
  instant("Fade", [{ type: "threat", percent: -90 }], { target: "self" }),
  instant("Mend", [{ type: "heal", amount: 300 }], { target: "friend" }),
  instant("Stance", [aura("Stance")], { target: "self" }),
  instant("Rot", [aura("Rot")]),
  instant("Net", [aura("Net")]),
  instant("Plant", [{ type: "summon", unit: "Spire" }], { target: "self" }),
];
const AURAS = [
  { name: "Stance", modifiers: { threat: 50 } },
  { name: "Rot", kind: "debuff", duration: 60, tick: { every: 1, effects: [damage(1)] } },
  { name: "Net", kind: "debuff", duration: 8, control: "root" },
];
const troll = (more = {}) => ({ name: "Troll", position: [20, 0], heading: 90, ...more });
const on = (spell, target = "unit('Troll')") => node("cast", { spell, target, face: true });
const times = (count, spell) => Array.from({ length: count }, () => on(spell));
const put = (x, y = 0) => node("teleport", { units: "player", to: `point(${x}, ${y})` });

/** The player stands at the origin, and the tank beside the troll. */
function fightGraph(rules, main, tank = idle(), { units = [troll()], type = {}, ...scenario } = {}) {
  const types = [
    { name: "Hero", health: 1e6 },
    { name: "Tank", health: 1e6 },
    { name: "Troll", health: 1e4, aggro: 0, melee: { damage: 1, miss: 0 }, ...type },
    { name: "Spire", kind: "totem", uses: ["Jab"] },
    { name: "Rat", kind: "pet", melee: { damage: 1, miss: 0 } },
  ];
  const friend = { name: "Tank", side: "friend", position: [22, 0], tree: "tank", passive: true, health: 1000 };
  return graphOf(main, {
    trees: tank ? { tank: { root: tank } } : {},
    pack: { player: "Hero", rules, spells: SPELLS, auras: AURAS, units: types },
    scenario: {
      duration: 60,
      player: { target: "Troll" },
      units: [...units, ...(tank ? [{ ...friend, healthMax: 1e6 }] : [])],
      ...scenario,
    },
  });
}

const fight = (...given) => play(fightGraph(...given));
const THREAT = { threat: {} };
const victimAt = (run, time) => run.until(time).value("unit('Troll').target.name");
const signals = (run, topic) => run.events.filter((event) => event.topic === topic).map(({ time }) => time);
const opening = all(at(0, on("Smash")));

test("without the rule there is no threat, and a taunt just changes the target", () => {
  const run = fight({}, all(at(1, ...times(5, "Smash")), at(3, on("Growl"))), opening);
  expect([victimAt(run, 2), run.value("player.threat"), victimAt(run, 10)]).toEqual(["Tank", 0, "Hero"]);
  expect(messagesOf(fightGraph({}, idle()))).toEqual([expect.stringContaining('Add "threat": {}')]);
  expect(messagesOf(fightGraph(THREAT, idle()))).toEqual([]);
});

test.each([
  ["at range", 0, 13],
  ["in melee", 18, 11],
])("a foe %s takes over only once it is past its share of the target's threat", (_, x, jabs) => {
  const main = all(at(1, ...times(jabs, "Jab")), at(3, on("Jab")));
  const run = fight(THREAT, main, opening, { player: { target: "Troll", position: [x, 0] } });
  expect([victimAt(run, 2.9), run.value("[player.threat, player.threatPct]")]).toEqual([
    "Tank",
    [10 * jabs, 10 * jabs],
  ]);
  expect(run.value("target.topThreat == player && unit('Tank').hasAggro && !player.hasAggro(target)")).toBe(true);
  expect([victimAt(run, 3.1), signals(run, "threat.switched")]).toEqual(["Hero", [3.05]]);
});

test("a taunt holds for its time, and gives the highest threat", () => {
  const main = all(at(0, on("Smash")), at(2, on("Smash")), at(10, on("Growl")));
  const run = fight(THREAT, main, all(at(1, on("Growl"))));
  expect([victimAt(run, 3.9), run.value("target.taunted"), run.value("unit('Tank').threat")]).toEqual([
    "Tank",
    true,
    100,
  ]);
  expect([victimAt(run, 4.1), run.value("target.taunted")]).toEqual(["Hero", false]);
  expect(run.until(11).value("player.threat")).toBe(200);
});

test("auras, effects and totems add to threat, and a fade takes it away", () => {
  const main = all(at(1, cast("Stance"), on("Sunder"), on("Smash")), at(2, cast("Fade")), at(3, cast("Plant")));
  const run = fight(THREAT, main, opening);
  expect([victimAt(run, 1.9), run.value("player.threat")]).toEqual(["Hero", 1.5 * (10 + 40 + 100)]);
  expect([victimAt(run, 2.9), run.value("player.threat")]).toEqual(["Tank", 22.5]);
  expect([victimAt(run, 4), run.value("unit('Spire').threat")]).toEqual(["Hero", 0]);
});

test("healing is shared among the enemies of the one healed, and overhealing counts for nothing", () => {
  const units = [
    troll(),
    troll({ name: "Twin", type: "Troll" }),
    troll({ name: "Stranger", type: "Troll", position: [60, 0] }),
  ];
  const tank = all(at(0, on("Jab"), on("Smash", "unit('Twin')")));
  const run = fight(THREAT, all(at(1, on("Mend", "unit('Tank')"), on("Mend", "player"))), tank, { units }).until(1.5);
  const threats = ["Troll", "Twin", "Stranger"].map((name) => run.value(`player.threat(unit('${name}'))`));
  expect([threats, victimAt(run, 1.5), run.value("unit('Twin').target.name")]).toEqual([[75, 75, 0], "Hero", "Tank"]);
});

test("the dead are forgotten, and forget", () => {
  const kill = (name) => node("damage", { units: `unit('${name}')`, amount: 1e7 });
  const run = fight(THREAT, all(at(1, on("Jab")), at(2, kill("Tank")), at(3, kill("Troll"))), opening);
  expect([victimAt(run, 2.5), run.value("[unit('Tank').threat, player.threatPct]")]).toEqual(["Hero", [0, 100]]);
  expect(run.until(4).value("target.topThreat.exists")).toBe(false);
});

const LEASH = { threat: {}, leash: { range: 14 } };
const isReset = "target.position == point(20, 0) && target.heading == 90 && !target.evading && !target.combat";

test("at the end of its leash a creature goes back, untouchable, and is whole again", () => {
  const main = all(at(0, on("Smash"), on("Rot")), at(2.5, on("Smash"), on("Net")), at(10, on("Jab")));
  const run = fight(LEASH, main, null, { type: { pet: "Rat" } });
  expect(run.until(2.6).value("target.evading && !player.combat && !target.debuff('Rot') && target.moving")).toBe(true);
  expect([run.of("miss").map(({ how }) => how), run.value("player.threat")]).toEqual([["evade"], 0]);
  expect(run.until(9).value(`${isReset} && target.hp == 100 && !player.combat`)).toBe(true);
  expect([signals(run, "leash.evading").length, signals(run, "leash.reset").length]).toEqual([1, 1]);
  expect(run.until(10.5).value("target.combat && player.hasAggro(target)")).toBe(true);
});

test("a type can have a longer leash, and the rule can leave it wounded", () => {
  expect(signals(fight(LEASH, opening, null, { type: { leash: 99 } }).until(20), "leash.evading")).toEqual([]);
  const run = fight({ leash: { range: 14, heals: false } }, opening, null).until(9);
  expect(run.value(`${isReset} && target.hp == 99`)).toBe(true);
});

const perch = {
  terrain: { walls: [{ from: [-5, -5], to: [5, 5], height: 8 }] },
  player: { target: "Troll", position: [4.9, 0, 8] },
};

test("it gives up on a target that it cannot get at, for another if there is one, but not for being rooted", () => {
  const rules = { threat: {}, leash: {} };
  const alone = fight(rules, opening, null, perch).until(20);
  expect([signals(alone, "leash.evading").map(Math.round), alone.value(isReset)]).toEqual([[7], true]);
  const helped = fight(rules, opening, all(at(1, on("Jab"))), perch);
  expect([victimAt(helped, 6), victimAt(helped, 20), signals(helped, "leash.evading")]).toEqual(["Hero", "Tank", []]);
  expect(signals(fight(rules, all(at(0, on("Net"))), null).until(20), "leash.evading")).toEqual([]);
});

test("it goes back when its foes are dead, and is put there if there is no way", () => {
  const terrain = { walls: [{ from: [15, -5], to: [25, 5], height: 3 }] };
  const main = all(at(0, on("Smash")), at(5, node("damage", { units: "player", amount: 1e7 })));
  const run = fight({ leash: {} }, main, null, { terrain, units: [troll({ position: [20, 0, 3] })] });
  expect([run.until(4).value("target.position.z"), run.until(12).value("target.position")]).toEqual([
    0,
    { x: 20, y: 0, z: 3 },
  ]);
});

test("whatever the player does, the recording holds it, skipping frames changes nothing, and the fight ends at home", () => {
  const wait = fc.integer({ min: 1, max: 40 }).map((tenths) => node("wait", { seconds: tenths / 10 }));
  const spell = fc.constantFrom("Jab", "Growl", "Rot", "Net", "Sunder").map((name) => node("succeed", {}, [on(name)]));
  const jump = fc.constantFrom([0, 0], [12, 9], [30, -4], [-40, 0]).map(([x, y]) => put(x, y));
  const room = [
    [-3, -3, 3, -2],
    [-3, 2, 3, 3],
    [-3, -3, -2, 3],
    [2, -3, 3, 3],
  ];
  const terrain = { walls: room.map(([a, b, c, d]) => ({ from: [a, b], to: [c, d], height: 1.2 })) };
  const steps = fc.array(fc.oneof(wait, spell, jump), { maxLength: 10, size: "max" });
  const property = fc.property(
    steps,
    fc.constantFrom(0, 0.3),
    fc.constantFrom("frames", "events"),
    (drawn, latency, decisions) => {
      const main = node("sequence", {}, [...drawn, node("wait", { seconds: 1 }), put(-200), idle()]);
      const graph = fightGraph({ threat: {}, leash: { range: 25 }, decisions }, main, null, {
        terrain,
        latency,
        duration: 45,
      });
      const recorded = new RecordedRun(mockDebugTarget(library), graph, { seed: 1 });
      while (recorded.canStep) recorded.step();
      const { recording, host } = recorded;
      const fast = play(graph);
      expect(fast.host.finish()).toEqual(host.result());
      expect(fast.value("target.position == point(20, 0) && target.hp == 100 && !player.combat")).toBe(true);
      for (const time of [1, 4, 8]) recordSchema.parse(recording.moment(recording.tickAt(time)).record);
      expect(recording.moment(recording.lastTick).record.frame.units[1]).not.toHaveProperty("threat");
    },
  );
  fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? 15) });
});

test("the manual's example has no problems", () => {
  const [, text] = readFileSync("docs/threat.md", "utf8").match(/```json\n([^`]*)```/);
  expect(messagesOf(graphOf(idle(), { pack: JSON.parse(text) }))).toEqual([]);
});

test("a live game's threat is sorted, and goes when a frame leaves it out", () => {
  const read = (more, before?) => {
    const units = [{ id: "troll", position: [0, 0], ...more }];
    const [wire] = frameSchema.parse({ type: "frame", link: "a", seq: 1, time: 0, player: "me", units }).units;
    return mirrorUnit(wire, before, { now: 5, playerId: "me", catalog: EMPTY_CATALOG });
  };
  const threat = [10, 30].map((amount) => ({ unit: `u${amount}`, amount }));
  const unit = read({ threat, taunt: { unit: "me", left: 2 }, evading: true });
  expect(unit).toMatchObject({ threat: [{ unitId: "u30" }, { unitId: "u10" }], taunt: { endsAt: 7 }, evading: true });
  expect(read({}, unit)).toMatchObject({ threat: undefined, taunt: undefined, evading: undefined });
});
