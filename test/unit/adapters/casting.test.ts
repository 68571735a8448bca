import { expect, test } from "vitest";
import { castRefusal } from "../../../game/refusal.ts";
import { refusalDetail } from "../../../game/refusal-detail.ts";
import { cast, idle, node } from "../graphs.ts";
import { arena, aura, damage, dummy } from "./arena.ts";

const bolt = { name: "Bolt", castTime: 2.5, effects: [damage(100)] };
const zap = { name: "Zap", effects: [damage(10)] };
const inTurn = (...steps) => node("sequence", {}, [...steps, idle()]);
const haste = (percent) => ({ stats: { haste: percent } });

test("casts follow each other with no gap, even between two frames", () => {
  expect(
    arena(cast("Bolt"), { spells: [bolt], hero: haste(60) })
      .until(5)
      .times("cast"),
  ).toEqual([0, 1.5625, 3.125, 4.6875]);
});

test.each([
  [0, 1.5],
  [50, 1],
  [200, 0.75],
])("with %i% haste the global cooldown is %f s", (percent, length) => {
  expect(
    arena(cast("Zap"), { spells: [zap], hero: haste(percent) })
      .until(2)
      .times("cast")[1],
  ).toBe(length);
});

test("a spell is paid for when its cast ends, and lands after its flight", () => {
  const run = arena(inTurn(cast("Bolt")), { spells: [{ ...bolt, speed: 10, cost: { power: "mana", amount: 300 } }] });
  expect([run.until(2.45).value("player.power"), run.until(2.5).value("player.power")]).toEqual([1000, 700]);
  expect(run.until(9).times("damage")).toEqual([4.5]);
});

test("a channel ticks evenly, shortened by haste", () => {
  const beam = { name: "Beam", channel: { seconds: 6, ticks: 3 }, effects: [damage(5)] };
  const run = arena(inTurn(cast("Beam")), { spells: [beam], hero: haste(100) });
  expect(run.until(1).value("player.channeling && !player.casting")).toBe(true);
  expect(run.until(9).times("damage")).toEqual([1, 2, 3]);
});

test("charges come back one at a time", () => {
  expect(
    arena(cast("Zap"), { spells: [{ ...zap, cooldown: 10, charges: 2 }] })
      .until(25)
      .times("cast"),
  ).toEqual([0, 1.5, 10, 20]);
});

test("an effect can give a charge back", () => {
  const snap = { name: "Snap", target: "self", effects: [{ type: "resetCooldown", spell: "Zap" }] };
  const run = arena(inTurn(cast("Zap"), cast("Snap"), cast("Zap")), { spells: [{ ...zap, cooldown: 60 }, snap] });
  expect(run.until(9).times("cast", "Zap")).toEqual([0, 3]);
});

test("a cast sent early starts the moment it can, and no earlier than the game's window allows", () => {
  const early = (seconds) => node("cast", { spell: "Bolt", early: seconds });
  const run = arena(inTurn(early(5), early(5)), { spells: [bolt] });
  const first = [...run.host.engine.nodes.values()][1];
  expect([run.until(2.05) && first.running, run.until(2.1) && first.running]).toEqual([true, false]);
  expect(run.until(9).times("cast")).toEqual([0, 2.5]);
  expect(run.times("damage")).toEqual([2.5, 5]);
});

test("a halt stops a cast, which then costs nothing", () => {
  const root = inTurn(node("succeed", {}, [node("timeout", { seconds: 1 }, [cast("Bolt")])]));
  const run = arena(root, { spells: [{ ...bolt, cost: { power: "mana", amount: 300 } }] }).until(9);
  expect([run.times("interrupted"), run.times("damage"), run.value("player.power")]).toEqual([[1], [], 1000]);
});

test("a higher row that casts during a cast does not spoil it", () => {
  const weave = { ...zap, gcd: false, whileCasting: true, cooldown: 60 };
  const run = arena(node("priority", {}, [cast("Zap", { when: "time >= 1" }), cast("Bolt")]), {
    spells: [bolt, weave],
  }).until(3);
  expect([run.times("damage"), run.times("cast", "Bolt")]).toEqual([
    [1, 2.5],
    [0, 2.5],
  ]);
});

test("a spell with no cooldown of any kind cannot stop the clock", () => {
  expect(
    arena(cast("Zap"), { spells: [{ ...zap, gcd: false }] })
      .until(1)
      .value("time"),
  ).toBe(1);
});

test("mana ticks, with more after five seconds of not spending", () => {
  const mana = { max: 1000, regen: { every: 2, amount: 10, rested: 100 } };
  const run = arena(inTurn(cast("Zap")), {
    spells: [{ ...zap, cost: { power: "mana", amount: 500 } }],
    hero: { powers: { mana } },
  });
  expect([2, 4, 6, 20].map((time) => run.until(time).value("player.power"))).toEqual([510, 520, 630, 1000]);
});

test.each([
  [true, 15],
  [false, 10],
])("with 50%% haste, regeneration marked hasted: %s gives %i a tick", (hasted, gained) => {
  const mana = { max: 1000, start: 0, regen: { every: 2, amount: 10, hasted } };
  const run = arena(idle(), { hero: { ...haste(50), powers: { mana } } });
  expect(run.until(2).value("player.power")).toBe(gained);
});

test("hits and crits come at their rates, and a crit doubles", () => {
  const run = arena(cast("Zap"), {
    spells: [{ name: "Zap", effects: [damage(100, { coefficient: 0.5 })] }],
    hero: { stats: { hit: 80, crit: 25, spellPower: 200 } },
  }).until(3600);
  const hits = run.amounts("damage");
  expect(new Set(hits)).toEqual(new Set([200, 400]));
  expect(Math.abs(hits.length / 2400 - 0.8)).toBeLessThan(0.025);
  expect(Math.abs(hits.filter((amount) => amount === 400).length / hits.length - 0.25)).toBeLessThan(0.03);
});

test("an area spell takes the nearest enemies in its radius and spares friends", () => {
  const units = [
    dummy(),
    ...[24, 26, 27, 40].map((x) => dummy({ name: `At ${x}`, position: [x, 0] })),
    dummy({ name: "Pal", side: "friend" }),
  ];
  const struck = (more) =>
    arena(inTurn(cast("Zap")), { spells: [{ ...zap, target: "ground", radius: 5, ...more }], scenario: { units } })
      .until(1)
      .of("damage");
  expect(struck({}).map(({ targetId }) => targetId)).toEqual(["unit-1", "unit-2", "unit-3"]);
  expect(struck({ maxTargets: 2 })).toHaveLength(2);
});

test("a boost is used up a stack at a time", () => {
  const spells = [
    { name: "Prime", target: "self", effects: [aura("Primed", { stacks: 2 })] },
    { ...bolt, boosts: [{ aura: "Primed", damage: 3, castTime: 0, consume: true }] },
  ];
  const run = arena(inTurn(cast("Prime"), cast("Bolt"), cast("Bolt"), cast("Bolt")), {
    spells,
    auras: [{ name: "Primed", maxStacks: 2 }],
  }).until(20);
  expect([run.amounts("damage"), run.times("damage")]).toEqual([
    [300, 300, 100],
    [1.5, 3, 7],
  ]);
});

const wall = { grid: ["..@"] };
test.each([
  ["unknown spell", idle(), { hero: { spells: [] } }],
  ["no target: the unit is missing", idle(), { scenario: { player: {} } }],
  ["no target: the unit is a friend", idle(), { scenario: { units: [dummy({ side: "friend" })] } }],
  ["global cooldown: 0.5 s left", cast("Zap"), {}],
  ["busy: casting Slow, 8 s left", cast("Slow"), {}],
  ["moving", node("moveTo", { to: "point(19, 0)" }), {}],
  ["cannot afford: 99 of 100 mana", idle(), { scenario: { player: { target: "Dummy", powers: { mana: 99 } } } }],
  ["out of range: 41.2 of 40 yd", idle(), { scenario: { units: [dummy({ position: [44.2, 0] })] } }],
  ["not facing", idle(), { scenario: { player: { target: "Dummy", heading: 100 } } }],
  ["no line of sight", idle(), { scenario: { terrain: wall } }],
])("a refusal names its cause: %s", (expected, root, settings) => {
  const spells = [{ ...bolt, cost: { power: "mana", amount: 100 } }, zap, { name: "Slow", castTime: 9, gcd: false }];
  const { game } = arena(root, { spells, ...settings }).until(1).host;
  const asked = [game, game.catalog.spells[0], game.unit(game.frame.player.targetId)];
  const refusal = castRefusal(...asked);
  expect([refusal, refusalDetail(...asked, refusal)].filter(Boolean).join(": ")).toBe(expected);
});
