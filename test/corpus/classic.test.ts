import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { loadPackOf } from "../../adapters/mock/built-in-packs.ts";
import { rulebookOf } from "../../adapters/mock/read-pack.ts";
import { runGraph } from "../../api/index.ts";
import { findNamed } from "../../runtime/named.ts";
import { convertGraph } from "../../tools/sharing/convert-graph.ts";
import { importGraph, readDatabase } from "../../tools/sharing/import-graph.ts";
import { outputOf, write } from "../unit/cli/bough.ts";

const FOLDER = resolve("../shared/corpus/classic");
const DATABASE = `${FOLDER}/db.json`;
/** The seed is fixed. This many fights keep the standard error of a DPS to about a fifth of its limit. */
const FIGHTS = { case: Number(process.env.CLASSIC_FIGHTS ?? 500), random: Number(process.env.CLASSIC_FIGHTS ?? 200) };
const LIMITS = { plain: 0.02, spell: 0.05, raid: 0.03, mostRandom: 0.03, anyRandom: 0.08 };
/** A spell with less of the damage is not held to a limit. */
const LEAST_SHARE = 0.05;
/** In milliseconds. */
const LONGEST_CASE = 600_000;

const read = (file) => readFileSync(`${FOLDER}/${file}`, "utf8");
const cases = readdirSync(FOLDER, { recursive: true })
  .filter((file) => file.endsWith(".request.json"))
  .sort()
  .map((file) => {
    const name = file.replace(".request.json", "");
    const [spec, stem] = name.split("/");
    return {
      name,
      spec,
      kind: stem === "raid" || stem === "geared" ? stem : "plain",
      text: read(file),
      result: JSON.parse(read(`${name}.result.json`)),
    };
  });
const generated = read("random.jsonl")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const ofKind = (kind) => cases.filter((one) => one.kind === kind).map((one) => [one.name, one]);

/** By spec and column of the table. */
const errors = new Map();
function noted(spec, column, got, wanted) {
  const error = got / wanted - 1;
  errors.set(`${spec} ${column}`, [...(errors.get(`${spec} ${column}`) ?? []), error]);
  return Math.abs(error);
}

let files = 0;

/** Cases run side by side on a core each, which spares every one the start of its workers. */
async function simulate(text, fights, ...options) {
  const stem = `case-${++files}`;
  const imported = await outputOf(LONGEST_CASE, "import", write(`${stem}.json`, text), ...options);
  const sim = ["sim", write(`${stem}.bough.json`, imported), "--iterations", String(fights), "--jobs", "1", "--json"];
  const report = JSON.parse(await outputOf(LONGEST_CASE, ...sim));
  expect(report.unbound ?? []).toEqual([]);
  return { graph: JSON.parse(imported), report, dps: report.metrics.dps.mean };
}

/** wowsims' damage by the pack's names, a pet's included. Its extra attacks count as swings of the main hand. */
async function damageByName(graph, { spells, pets = [] }) {
  await loadPackOf(graph);
  const rulebook = rulebookOf(graph, []);
  const pet = findNamed(rulebook.units, rulebook.chosen.options.find((option) => option.pet)?.pet ?? "");
  const named = (id) => (rulebook.spells.get(id) ?? rulebook.auras.get(id))?.name;
  const nameOf = (id, unit) =>
    named(/^attack\/[13]$/.test(id) ? String(unit?.attacks.mainHand) : id) ?? named(id.split("/")[0]) ?? id;
  const rows = [
    ...spells.map((row) => [row, rulebook.player]),
    ...pets.flatMap((one) => one.spells.map((row) => [row, pet])),
  ];
  const damage = new Map();
  for (const [row, unit] of rows)
    damage.set(nameOf(row.id, unit), (damage.get(nameOf(row.id, unit)) ?? 0) + row.damage);
  return damage;
}

test("the corpus is whole", () => {
  expect([...["plain", "raid", "geared"].map((kind) => ofKind(kind).length), generated.length]).toEqual([59, 9, 9, 54]);
});

test.concurrent.each(ofKind("plain"))(
  "plain: %s",
  async (_, { spec, text, result }) => {
    const { graph, report, dps } = await simulate(text, FIGHTS.case);
    expect(noted(spec, "plain", dps, result.dps.mean), "DPS").toBeLessThanOrEqual(LIMITS.plain);
    for (const [name, wanted] of await damageByName(graph, result)) {
      if (wanted <= LEAST_SHARE * result.dps.mean * result.seconds) continue;
      const got = report.spells.find((spell) => spell.name === name)?.damage ?? 0;
      expect(noted(spec, "spell", got, wanted), name).toBeLessThanOrEqual(LIMITS.spell);
    }
  },
  LONGEST_CASE,
);

test.concurrent.each(ofKind("raid"))(
  "raid: %s",
  async (_, { spec, text, result }) => {
    expect(noted(spec, "raid", (await simulate(text, FIGHTS.case)).dps, result.dps.mean)).toBeLessThanOrEqual(
      LIMITS.raid,
    );
  },
  LONGEST_CASE,
);

test.concurrent.each(ofKind("geared"))(
  "geared: %s",
  async (name, { spec, text, result }) => {
    const { graph, report, dps } = await simulate(text, FIGHTS.case, "--database", DATABASE);
    const { notModelled = [] } = graph.pack.character;
    const error = noted(spec, "geared", dps, result.dps.mean);
    expect(report.caveats?.find(({ kind }) => kind === "notModelled")?.names ?? []).toEqual(notModelled);
    // One that names nothing has no excuse.
    if (notModelled.length === 0) expect(error).toBeLessThanOrEqual(LIMITS.raid);
    else console.log(`${name} leaves out: ${notModelled.join("; ")}`);
  },
  LONGEST_CASE,
);

const randomErrors = [];

test.concurrent.each(generated.map((one, index) => [index + 1, one]))(
  "random: line %s is within 8%",
  async (_, { spec, request, dps }) => {
    const error = noted(spec, "random", (await simulate(JSON.stringify(request), FIGHTS.random)).dps, dps);
    randomErrors.push(error);
    expect(error).toBeLessThanOrEqual(LIMITS.anyRandom);
  },
  LONGEST_CASE,
);

test("random: nine in ten are within 3%", () => {
  const within = randomErrors.filter((error) => error <= LIMITS.mostRandom);
  expect(within.length).toBeGreaterThanOrEqual(0.9 * generated.length);
});

const database = readDatabase(readFileSync(DATABASE, "utf8"));

test.each([
  ...cases.map(({ name, text }) => [name, text]),
  ...generated.map(({ request }, index) => [`random ${index + 1}`, JSON.stringify(request)]),
])("import, export and import again: %s", async (_, text) => {
  const { graph } = await importGraph(text, "case", { database });
  const { text: exported, losses } = await convertGraph(graph, "wowsims");
  const again = (await importGraph(exported, "case")).graph;
  expect([losses, (await runGraph(again)).metrics]).toEqual([[], (await runGraph(graph)).metrics]);
});

afterAll(() => {
  const columns = {
    plain: "Plain, worst",
    spell: "One spell, worst",
    raid: "Raid",
    geared: "Geared",
    random: "Random, worst",
  };
  const worst = (list = []) => list.toSorted((a, b) => Math.abs(b) - Math.abs(a))[0];
  const cell = (error) => (error === undefined ? "" : `${error < 0 ? "−" : "+"}${Math.abs(100 * error).toFixed(1)}%`);
  const rows = [...new Set(cases.map(({ spec }) => spec))].map((spec) => [
    spec,
    ...Object.keys(columns).map((column) => cell(worst(errors.get(`${spec} ${column}`)))),
  ]);
  const heads = ["Spec", ...Object.values(columns)];
  console.log([heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n"));
});
