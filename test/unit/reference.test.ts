import { expect, test } from "vitest";
import { library } from "../../nodes/index.ts";
import { signatureOf } from "../../runtime/expression/entry.ts";
import { describeType } from "../../runtime/expression/value.ts";

const NOTICE = "<!-- Made from the definitions in nodes/ by `npm run docs`. -->";
const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
const table = (heads, rows) => [row(...heads), `|${"---|".repeat(heads.length)}`, ...rows].join("\n");

function childrenOf({ children: { min, max } }) {
  return max === 0 ? "none" : max === Number.POSITIVE_INFINITY ? "any" : min === max ? String(min) : `${min} to ${max}`;
}

function paramOf([name, spec]) {
  const kinds = {
    expression: `an expression${spec.type ? ` for ${describeType(spec.type)}` : ""}`,
    choice: spec.options?.join(" or "),
    count: "a whole number",
    boolean: "true or false",
    template: "text",
    arguments: "an expression for each parameter",
  };
  const fallback = spec.default === undefined ? (spec.optional ? ", optional" : "") : `, default \`${spec.default}\``;
  return `\`${name}\`: ${kinds[spec.kind] ?? "a name"}${fallback}. ${spec.help ?? ""}`.trim();
}

test("the node reference is up to date", async () => {
  const sections = Object.entries({
    combat: "Combat",
    flow: "Flow",
    decorator: "Decorators",
    logic: "Logic",
    navigation: "Navigation",
  }).map(([category, heading]) => {
    const rows = [...library.nodes.values()]
      .filter((definition) => definition.category === category)
      .map((definition) => {
        const { title, type, help, params = {}, childMark } = definition;
        const mark = childMark ? [`On each child, \`${childMark.key}\`: ${childMark.help}`] : [];
        return row(
          `${title}<br>\`${type}\``,
          childrenOf(definition),
          help,
          [...Object.entries(params).map(paramOf), ...mark].join("<br>"),
        );
      });
    return `## ${heading}\n\n${table(["Node", "Children", "Does", "Parameters"], rows)}`;
  });
  await expect(`${[NOTICE, "# Nodes", ...sections].join("\n\n")}\n`).toMatchFileSnapshot("../../docs/nodes.md");
});

test("the vocabulary reference is up to date", async () => {
  const owners = {
    "On their own": undefined,
    "Of a unit": "unit",
    "Of a spell": "spell",
    "Of any list": "list",
    "Of a list of units": "unit[]",
    "Of a point": "point",
  };
  const sections = Object.entries(owners).map(([heading, on]) => {
    const rows = library.entries
      .filter((entry) => entry.on === on)
      .map((entry) =>
        row(
          [signatureOf(entry), ...(entry.aliases ?? [])].map((name) => `\`${name}\``).join(", "),
          entry.help,
          `\`${entry.example}\``,
        ),
      );
    return `## ${heading}\n\n${table(["Name", "Gives", "Example"], rows)}`;
  });
  const lead =
    "The names that [expressions](expressions.md) can use. Each example is true in the scene of `test/unit/nodes/vocabulary.test.ts`.";
  expect(library.entries.filter(({ on }) => !Object.values(owners).includes(on))).toEqual([]);
  await expect(`${[NOTICE, "# Vocabulary", lead, ...sections].join("\n\n")}\n`).toMatchFileSnapshot(
    "../../docs/vocabulary.md",
  );
});
