import { expect, test } from "vitest";
import { cast, idle, node } from "../graphs.ts";
import { arena, aura, damage } from "./arena.ts";

const rot = {
  name: "Rot",
  kind: "debuff",
  duration: 12,
  tick: { every: 3, effects: [damage(100, { coefficient: 1 })] },
};
const applying = (name, more = {}) => ({ name, gcd: false, effects: [aura(name)], ...more });
const at = (time, spell) => [node("waitUntil", { condition: `time >= ${time}` }), cast(spell)];
const script = (...steps) => node("sequence", {}, [...steps.flat(), idle()]);

test("damage over time ticks to its end, and the last tick is not lost", () => {
  const run = arena(script(at(0, "Rot")), { spells: [applying("Rot")], auras: [rot] }).until(20);
  expect([run.times("damage"), run.times("auraLost")]).toEqual([[3, 6, 9, 12], [12]]);
});

test.each([
  [10, 14],
  [2, 15.6],
])("a refresh at %i s leaves %f s", (time, remains) => {
  const run = arena(script(at(0, "Rot"), at(time, "Rot")), { spells: [applying("Rot")], auras: [rot] });
  expect(run.until(time).value("target.debuffRemains('Rot')")).toBe(remains);
});

test("it is refreshable from 30% of its duration", () => {
  const run = arena(script(at(0, "Rot")), { spells: [applying("Rot")], auras: [rot] });
  expect([8.35, 8.4].map((time) => run.until(time).value("target.refreshable('Rot')"))).toEqual([false, true]);
});

test("a last partial tick is scaled by its length", () => {
  const run = arena(script(at(0, "Rot")), { spells: [applying("Rot")], auras: [{ ...rot, duration: 7.5 }] });
  expect(run.until(20).amounts("damage")).toEqual([100, 100, 50]);
});

test("ticks keep the power they were cast with, until a recast", () => {
  const might = { name: "Might", modifiers: { spellPower: 50 } };
  const spells = [applying("Rot"), applying("Might", { target: "self" })];
  const run = arena(script(at(0, "Rot"), at(1, "Might"), at(7, "Rot")), { spells, auras: [rot, might] });
  expect(run.until(12).amounts("damage")).toEqual([100, 100, 150, 150]);
});

test("stacks multiply ticks, up to the most there can be", () => {
  const steps = [0, 4, 4.5, 5].map((time) => at(time, "Rot"));
  const run = arena(script(...steps), { spells: [applying("Rot")], auras: [{ ...rot, maxStacks: 3 }] });
  expect(run.until(6).amounts("damage")).toEqual([100, 300]);
});

test("healing over time stops at full health", () => {
  const mend = { name: "Mend", duration: 3, tick: { every: 1, effects: [{ type: "heal", amount: 40 }] } };
  const settings = {
    spells: [applying("Mend", { target: "friend" })],
    auras: [mend],
    scenario: { player: { health: 900 } },
  };
  expect(
    arena(script(at(0, "Mend")), settings)
      .until(5)
      .amounts("heal"),
  ).toEqual([40, 40, 20]);
});

test("a proc keeps its own cooldown, and its damage sets off no proc", () => {
  const echo = { name: "Echo", procs: [{ on: "hit", cooldown: 4, effects: [damage(1)] }] };
  const run = arena(cast("Zap"), {
    spells: [{ name: "Zap", effects: [damage(10)] }],
    auras: [echo],
    hero: { auras: ["Echo"] },
  });
  expect(run.until(10).times("damage", "Echo")).toEqual([0, 4.5, 9]);
});

test("a proc comes at its chance, and only from its own spells", () => {
  const echo = { name: "Echo", procs: [{ on: "cast", of: ["Zap"], chance: 30, effects: [damage(1)] }] };
  const root = node("roundRobin", {}, [cast("Zap"), cast("Other")]);
  const run = arena(root, {
    spells: [{ name: "Zap" }, { name: "Other" }],
    auras: [echo],
    hero: { auras: ["Echo"] },
  }).until(3600);
  expect(Math.abs(run.of("damage").length / 1200 - 0.3)).toBeLessThan(0.04);
});
