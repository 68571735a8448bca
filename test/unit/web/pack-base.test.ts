import { beforeAll, expect, test } from "vitest";
import { loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { library } from "../../../nodes/index.ts";
import type { Graph } from "../../../runtime/graph/graph.ts";
import { isError } from "../../../runtime/problem.ts";
import { sheetOf } from "../../../web/character/sheet.ts";
import { sortByAvailability } from "../../../web/checking/availability.ts";
import { setClass, setInCharacter, setRanks } from "../../../web/edits/character.ts";
import { listAt, setAt, valueAt } from "../../../web/edits/pack-and-scenario.ts";
import { mergedPath, packOf, writtenPath } from "../../../web/edits/pack-base.ts";
import { renamePart, renamePower, renameStatOrFormula } from "../../../web/edits/pack-renaming.ts";
import { emptyGraph } from "../../../web/edits/trees.ts";
import { addPart, originOf, revertPart } from "../../../web/pack/parts.ts";

beforeAll(() => loadPack("classic-warrior"));

const base = "classic-warrior";
const warrior = (pack: Graph["pack"] = base): Graph => ({ ...emptyGraph("Trial"), pack, scenario: "boss" });
const errorsOf = (graph: Graph) => prepareMock(graph, { library }).problems.filter(isError);
const placeOf = (graph: Graph, list: string, name: string) =>
  listAt(packOf(graph), [list]).findIndex((one) => one.name === name);

test("the first change of an inherited spell copies that spell alone, and can be taken back", () => {
  const index = placeOf(warrior(), "spells", "Bloodthirst");
  const { graph } = setAt(warrior(), ["pack", "spells", index, "cooldown"], 5);
  expect(graph.pack).toEqual({ base, spells: [{ ...listAt(packOf(warrior()), ["spells"])[index], cooldown: 5 }] });
  expect([originOf(graph, "spells", index), originOf(graph, "spells", index + 1)]).toEqual(["changed", "inherited"]);
  expect(revertPart(graph, "spells", index).graph.pack).toEqual({ base });
});

test("a changed rule, a changed formula and a new aura are all that the graph holds", () => {
  const ruled = setAt(warrior(), ["pack", "rules", "gcd"], 1).graph;
  const { graph } = addPart(setAt(ruled, ["pack", "formulas", "baseAttackPower"], "200").graph, "auras");
  expect(graph.pack).toEqual({
    base,
    rules: { gcd: 1 },
    formulas: { baseAttackPower: "200" },
    auras: [{ name: "New aura", duration: 10 }],
  });
  expect(errorsOf(graph)).toEqual([]);
});

test("a mistake in a copied spell is found at that spell's place among the inherited ones", () => {
  const place = ["pack", "spells", placeOf(warrior(), "spells", "Bloodthirst"), "cooldown"];
  const { graph } = setAt(warrior(), place, "6 - nonsense");
  const paths = errorsOf(graph).map(({ path }) => path);
  expect(paths).toEqual([writtenPath(graph, place)]);
  expect(paths.map((path) => mergedPath(graph, path))).toEqual([place]);
});

test("renaming what the graph has added follows it into formulas, tags and the character", () => {
  const start = warrior({
    base,
    character: { talents: { Knack: 1 }, stats: { luck: 2 } },
    stats: [{ name: "luck" }],
    formulas: { bonus: "luck + talent('Knack') + has('Glow') + is('Jab')" },
    talents: [{ name: "Knack", spellModifiers: [{ tags: ["Jab"], crit: 1 }] }],
    auras: [{ name: "Glow", stats: { luck: 1 } }],
    spells: [{ name: "Jab", effects: [{ type: "damage", amount: "bonus" }] }],
  });
  const steps = [
    (graph: Graph) => renamePart(graph, "talent", placeOf(graph, "talents", "Knack"), "Flair"),
    (graph: Graph) => renamePart(graph, "aura", placeOf(graph, "auras", "Glow"), "Shine"),
    (graph: Graph) => renamePart(graph, "spell", placeOf(graph, "spells", "Jab"), "Poke"),
    (graph: Graph) => renameStatOrFormula(graph, "luck", "fortune"),
    (graph: Graph) => renameStatOrFormula(graph, "bonus", "extra"),
  ];
  const graph = steps.reduce((sofar, step) => step(sofar).graph, start);
  expect(graph.pack).toEqual({
    base,
    character: { talents: { Flair: 1 }, stats: { fortune: 2 } },
    stats: [{ name: "fortune" }],
    formulas: { extra: "fortune + talent('Flair') + has('Shine') + is('Poke')" },
    talents: [{ name: "Flair", spellModifiers: [{ tags: ["Poke"], crit: 1 }] }],
    auras: [{ name: "Shine", stats: { fortune: 1 } }],
    spells: [{ name: "Poke", effects: [{ type: "damage", amount: "extra" }] }],
  });
  expect(errorsOf(graph)).toEqual([]);
});

test("what is inherited keeps its name", () => {
  const reason = /comes from the built-in pack/;
  expect(() => renamePart(warrior(), "spell", placeOf(warrior(), "spells", "Execute"), "Finish")).toThrow(reason);
  expect(() => renamePower(warrior(), "rage", "anger")).toThrow(reason);
  expect(() => renameStatOrFormula(warrior(), "strength", "might")).toThrow(reason);
});

test("the first change of a character starts from the first preset, and copies nothing else", () => {
  const { graph } = setInCharacter(warrior(), ["race"], "Orc");
  const preset = valueAt(packOf(warrior()), ["presets", 0, "character"]) as object;
  expect(graph.pack).toEqual({ base, character: { ...preset, race: "Orc" } });
});

test("an option that the character names by its id is replaced, not listed twice", () => {
  const start = warrior({ base, character: { options: { battleShout: 1, wowsims: 1 } } });
  const ranks = new Map([
    ["battleShout", 2],
    ["wowsims", 0],
  ]);
  const { graph } = setRanks(start, "options", sheetOf(start.pack)?.options ?? [], ranks);
  expect(valueAt(graph, ["pack", "character", "options"])).toEqual({ "Battle Shout": 2 });
});

test("a class brings the boss at its preset's distance, and leaves a scenario of the graph's own", () => {
  const { scenario } = prepareMock(setClass(emptyGraph("Trial"), base).graph, { library }).mockSetup ?? {};
  expect(Number(scenario?.units[0]?.position[0]) - Number(scenario?.player.position[0])).toBe(5);
  const own = { units: [{ name: "Wolf" }] };
  expect(setClass({ ...emptyGraph("Trial"), scenario: own }, base).graph.scenario).toBe(own);
});

test("what the character has is offered first, and lower ranks last", () => {
  const spells = [
    { name: "Jab (Rank 1)", available: true },
    { name: "Kick", available: false },
    { name: "Jab", available: true },
  ];
  expect(sortByAvailability(spells).map(({ name }) => name)).toEqual(["Jab", "Kick", "Jab (Rank 1)"]);
});
