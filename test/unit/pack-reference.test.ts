import { expect, test } from "vitest";
import * as z from "zod";
import { IMPACT_NAMES, UNIT_NAMES } from "../../adapters/mock/pack/formula/names.ts";
import { FUNCTIONS } from "../../adapters/mock/pack/formula/operators.ts";
import { packSchema } from "../../adapters/mock/pack/pack.ts";
import { scenarioSchema } from "../../adapters/mock/scenario.ts";

const NOTICE = "<!-- Made from the schemas by `npm run docs`. Do not edit. -->";
const PLAIN_TYPES = { string: "text", number: "number", integer: "whole number", boolean: "`true` or `false`" };
/** Shapes that many keys have, each described once under this heading. */
const SHARED = { effects: "effect", onEnd: "effect", interact: "effect", procs: "proc", character: "character" };
const code = (value) => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;
const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
const tableOf = (heads, rows) =>
  [heads, heads.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

/** A section for each object of a schema, with a row for each key. An object that comes again is only linked. */
function sectionsOf(schema, rootTitle) {
  const titles = new Map();
  const sections = [];

  const linkTo = (shape, title) => {
    const { description: _description, default: _default, ...essence } = shape;
    const key = JSON.stringify(essence);
    if (!titles.has(key)) {
      titles.set(key, title);
      const place = sections.push("") - 1;
      sections[place] = sectionOf(shape, title);
    }
    return `[${titles.get(key)}](#${anchorOf(titles.get(key))})`;
  };

  const typeOf = (shape, title) => {
    if (shape.refers) return `name of: ${shape.refers === "placed" ? "a unit in the scenario" : shape.refers}`;
    if (shape.formula)
      return `${typeOf(shape.anyOf?.[0] ?? { type: shape.type[0] }, title)}, or a ${shape.formula} formula`;
    if (shape.enum || shape.const) return (shape.enum ?? [shape.const]).map(code).join(", ");
    if (shape.oneOf || shape.properties) return linkTo(shape, title);
    if (shape.anyOf) return shape.anyOf.map((one) => typeOf(one, title)).join(" or ");
    if (shape.prefixItems) return `[${shape.prefixItems.map((one) => typeOf(one, title)).join(", ")}]`;
    if (shape.type === "array") return `list of ${typeOf(shape.items, title)}`;
    if (shape.type === "object") return `by name: ${typeOf(shape.additionalProperties, title)}`;
    return [shape.type]
      .flat()
      .map((type) => PLAIN_TYPES[type])
      .join(" or ");
  };

  const rowsOf = ({ properties, required = [] }, title, skipped = []) =>
    Object.entries(properties)
      .filter(([key]) => !skipped.includes(key))
      .map(([key, shape]) => {
        const inner = SHARED[key] ?? (title === rootTitle ? key : `${title}.${key}`);
        const isEmpty = ["[]", "{}", '""', undefined].includes(JSON.stringify(shape.default));
        const fallback = required.includes(key) ? "required" : isEmpty ? "" : code(shape.default);
        return [code(key), typeOf(shape, inner), fallback, shape.description ?? ""];
      });

  const keysTable = (rows) => (rows.length > 0 ? [tableOf(["Key", "Shape", "Default", "Meaning"], rows)] : []);

  function sectionOf(shape, title) {
    if (!shape.oneOf) return [`## ${title}`, ...keysTable(rowsOf(shape, title))].join("\n\n");
    const [first] = shape.oneOf;
    const [tag] = Object.keys(first.properties);
    const isCommon = (key) =>
      shape.oneOf.every(({ properties }) => JSON.stringify(properties[key]) === JSON.stringify(first.properties[key]));
    const common = Object.keys(first.properties).filter(isCommon);
    const others = Object.keys(first.properties).filter((key) => !common.includes(key));
    const variants = shape.oneOf.flatMap((variant) => [
      `**${code(tag)}: ${typeOf(variant.properties[tag], title)}.** ${variant.description ?? ""}`.trim(),
      ...keysTable(rowsOf(variant, title, [tag, ...common])),
    ]);
    return [`## ${title}`, ...keysTable(rowsOf(first, title, others)), ...variants].join("\n\n");
  }

  linkTo(z.toJSONSchema(schema, { io: "input" }), rootTitle);
  return sections;
}

function namesTable(names, prefix = "") {
  const call = (takes = []) => (takes.length > 0 ? `(${takes.map((kind) => `'${kind}'`).join(", ")})` : "");
  const rows = Object.entries(names).map(([name, { takes, timing, help }]) => [
    code(prefix + name + call(takes)),
    timing,
    help,
  ]);
  return tableOf(["Name", "Timing", "Gives"], rows);
}

const page = (...parts) => `${[NOTICE, ...parts].join("\n\n")}\n`;

test("the pack reference is up to date", async () => {
  const lead =
    "Every key of a pack. [Packs and scenarios](packs.md) and [Describing a real class](class-packs.md) explain them with examples.";
  const formulas = [
    "## Names in formulas",
    "A formula can also read `rank`, `talent('name')`, `option('name')`, `race('name')`, `carries('hand')` for whether the character has a weapon there, the pack's `stats` and its named `formulas`.",
    tableOf(
      ["Function", "Gives"],
      Object.entries(FUNCTIONS).map(([name, { help }]) => [code(`${name}(…)`), help]),
    ),
    namesTable(IMPACT_NAMES),
    "These, and the pack's stats, tell of the caster. With `target.`, `pet.` or `owner.` in front they tell of that unit, and give 0 if there is none. Of a pet or an owner, only `exists` and `pet.is` are cached.",
    namesTable(UNIT_NAMES),
  ];
  await expect(page("# Pack reference", lead, ...sectionsOf(packSchema, "pack"), ...formulas)).toMatchFileSnapshot(
    "../../docs/pack-reference.md",
  );
});

test("the scenario reference is up to date", async () => {
  const lead = "Every key of a scenario. [Packs and scenarios](packs.md#scenarios) explains them with an example.";
  await expect(page("# Scenario reference", lead, ...sectionsOf(scenarioSchema, "scenario"))).toMatchFileSnapshot(
    "../../docs/scenario-reference.md",
  );
});
