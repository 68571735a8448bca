import { expect, test } from "vitest";
import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { deathEntries } from "../../../nodes/death/index.ts";
import { encounterEntries } from "../../../nodes/encounter/index.ts";
import { library } from "../../../nodes/index.ts";
import { verdictOn } from "../../../nodes/loot/sorting.ts";
import { travelEntries } from "../../../nodes/navigation/index.ts";
import { findNamed } from "../../../runtime/named.ts";
import { cast, graphOf, idle, node, play } from "../graphs.ts";
import { battlefieldGraph } from "./battlefield.ts";
import { deathGraph, emptyScene, NOW, sceneGraph, terrainGraph } from "./scene.ts";

await loadMesher();
const scene = play(sceneGraph()).until(NOW);
const battlefield = play(battlefieldGraph()).until(NOW);
const country = play(terrainGraph()).until(NOW);
const graveyard = play(deathGraph()).until(NOW);

/** As if under On Event for the first hit, and under Sort Loot for the fur. */
function valueInScene(text) {
  const { run } = scene.host.engine;
  let value: unknown;
  [run.event] = scene.of("damage");
  verdictOn(run, findNamed(run.game.catalog.items, "Fur"), () => {
    value = scene.value(text);
  });
  return value;
}

test.each(library.entries.map((entry) => [entry.name, entry.example, entry]))(
  "the example of %s holds: %s",
  (name, example, entry) => {
    const value = travelEntries.includes(entry)
      ? country.value
      : encounterEntries.includes(entry)
        ? battlefield.value
        : deathEntries.includes(entry)
          ? graveyard.value
          : valueInScene;
    expect(example).toContain(name);
    expect(example.split(" && ").filter((part) => value(part) !== true)).toEqual([]);
  },
);

const ARGUMENTS = {
  number: "1",
  boolean: "true",
  unit: "player",
  place: "player",
  spell: "'Flurry'",
  aura: "'Icy Veins'",
  "aura[]": "['Icy Veins']",
  power: "'mana'",
  talent: "'Shatter'",
  tag: "'demon'",
  text: "'fireTotem'",
  side: "'enemy'",
  zone: "'Here'",
};
const argumentFor = ({ type, options }) => (options ? `'${options[0]}'` : ARGUMENTS[type]);
const DISTANCES = ["distance", "distanceTo", "distanceToLiteral", "predictDistance"];

function ofMissing({ name, returns }) {
  if (returns !== "number")
    return { boolean: false, text: "", unit: null, point: null, "item[]": [], "unit[]": [] }[returns];
  if (DISTANCES.includes(name)) return 9999;
  return /buff|^(cc|immune|dr|taggedAura)Remains/.test(name) ? 0 : Number.NaN;
}

test.each(library.entries.filter(({ on }) => on === "unit"))(
  "a missing unit's $name, and its $name of one",
  (entry) => {
    const nobody = play(emptyScene()).until(0);
    const { name, params = [] } = entry;
    const given = params.map(argumentFor);
    expect(nobody.value(`focus.${name}(${given})`)).toEqual(ofMissing(entry));
    params.forEach(({ type }, index) => {
      if (type === "unit" || type === "place")
        expect(nobody.value(`player.${name}(${given.with(index, "pet.target")})`)).toEqual(ofMissing(entry));
    });
  },
);

test("with no one there, the handles are missing, the lists empty, and there is no event", () => {
  const nobody = play(graphOf(idle(), { scenario: {} })).until(0);
  const lists = "enemies allEnemies friends group dead pets players totems objects triggers vendors".split(" ");
  expect(nobody.value("[target, focus, pet, healer, unit('Wolf'), event.source, event.target].count")).toBe(0);
  expect(nobody.value(lists.map((list) => `${list}.count`).join(" + "))).toBe(0);
  expect(nobody.value("event.spell.exists || loot.item.exists || event.amount >= 0 || event.type != ''")).toBe(false);
});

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
