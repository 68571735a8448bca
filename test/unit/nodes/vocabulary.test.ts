import { expect, test } from "vitest";
import { library } from "../../../nodes/index.ts";
import { cast, graphOf, idle, node, play } from "../graphs.ts";

const scenario = {
  player: { target: "Ogre", powers: { mana: 1500 }, auras: ["Icy Veins"] },
  units: [
    {
      name: "Ogre",
      position: [30, 0],
      health: 500,
      healthMax: 2000,
      passive: true,
      combat: true,
      auras: ["Frost Bomb"],
    },
    { name: "Imp", position: [36, 0], passive: true },
    { name: "Squire", side: "friend", position: [0, 5], passive: true },
    { name: "Rat", position: [5, 5], health: 0 },
  ],
};
const scene = play(graphOf(idle(), { scenario })).until(0);

test.each(library.entries.map((entry) => [entry.name, entry.example]))(
  "the example of %s holds: %s",
  (name, example) => {
    expect(example).toContain(name);
    expect(scene.value(example)).toBe(true);
  },
);

test.each([
  ["target.exists || target.alive || target.dead || target.los || target.buff('Icy Veins')", false],
  ["target.refreshable('Frost Bomb') || player.facing(target) || target.isUnit(target)", false],
  ["target.distance + player.distanceTo(target) + target.distanceToLiteral(point(0, 0))", 3 * 9999],
  ["target.debuffRemains('Chilled') + target.debuffStacks('Chilled') + target.buffUptime('Icy Veins')", 0],
  ["player.buffRemains('Frost Mastery', target)", 0],
  ["target.target.target.exists", false],
  ["target.hp < 50 || target.hp >= 50 || target.hp == target.hp || target.hp != 50", false],
  ["min(target.health, 5) <= 5 || target.power + 1 > 0 || target.position.x != 0", false],
  ["target.hp ?? 100", 100],
  ["(target ?? player).name", "Frost Mage"],
  ["[target, player].count + enemies.around(target, 8)", 1],
  ["enemies.lowest(u => u.hp).exists || enemies.nearest.exists || enemies.random.exists", false],
  ["spell('Frostbolt').inRange || spell('Frostbolt').castable(target)", false],
])("with no target, %s is %s", (text, expected) => {
  expect(
    play(graphOf(idle(), { scenario: {} }))
      .until(0)
      .value(text),
  ).toBe(expected);
});

test("timings follow a cast through to its landing", () => {
  const run = play(graphOf(node("sequence", {}, [cast("Flurry"), cast("Flurry"), cast("Frostbolt"), idle()])));
  const flurry = "spell('Flurry')";
  expect(
    run.until(2).value(`[${flurry}.charges, ${flurry}.cooldown, ${flurry}.fullRechargeTime, gcd.remains]`),
  ).toEqual([0, 18, 38, 1]);
  expect(run.until(5).value(`[${flurry}.chargesFractional, player.castRemains, combatTime, fightRemains]`)).toEqual([
    0.25, 0.5, 5, 55,
  ]);
  expect(run.value(`player.casting && !${flurry}.ready`)).toBe(true);
  expect(run.until(6).value("spell('Frostbolt').inFlight")).toBe(true);
  expect(run.until(6.5).value("spell('Frostbolt').inFlight")).toBe(false);
});
