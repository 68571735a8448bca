import { expect, test } from "vitest";
import { describeKind } from "../../game/catalog.ts";
import { CATEGORY_TITLES } from "../../nodes/categories.ts";
import { library } from "../../nodes/index.ts";
import { signatureOf } from "../../runtime/expression/entry.ts";
import { graphJsonSchema } from "../../tools/sharing/json-schema.ts";
import { nodeExamples, writtenOut } from "./nodes/examples.ts";

const NOTICE = "<!-- Made from the definitions in nodes/ by `npm run docs`. -->";
const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
const table = (heads, rows) => [row(...heads), `|${"---|".repeat(heads.length)}`, ...rows].join("\n");

function childrenOf({ children: { min, max } }) {
  return max === 0 ? "none" : max === Number.POSITIVE_INFINITY ? "any" : min === max ? String(min) : `${min} to ${max}`;
}

function paramOf([name, spec]) {
  const kinds = {
    expression: `an expression${spec.type ? ` for ${describeKind(spec.type)}` : ""}`,
    choice: spec.options?.join(", "),
    count: "a whole number",
    boolean: "true or false",
    template: "text",
    text: "text",
    hotkey: "a key, such as `Q` or `Shift+1`",
    arguments: "an expression for each parameter",
  };
  const fallback = (spec.default ?? "") === "" ? (spec.optional ? ", optional" : "") : `, default \`${spec.default}\``;
  return `\`${name}\` (${spec.label}): ${kinds[spec.kind] ?? "a name"}${fallback}. ${spec.help ?? ""}`.trim();
}

function exampleOf(type) {
  const { after, gives, logs, shows, again, press, parent, travelling, inBattle, dead } = nodeExamples[type];
  const how = [
    parent && `Under \`${parent}\``,
    again && "Started again on every tick",
    press && "Pressed",
    dead && `As a ${dead}`,
    inBattle && "On the battlefield",
    travelling && "On the way to (40, 0)",
  ].find(Boolean);
  const outcome = after
    ? `\`${after}\``
    : gives
      ? `it gives ${gives}`
      : logs
        ? `it logs “${logs}”`
        : `it shows \`${JSON.stringify(shows)}\``;
  return `Example: \`${JSON.stringify(writtenOut(type))}\`. ${how ? `${how}, then` : "Then"} ${outcome}.`;
}

const NODES_LEAD =
  "Each example is run as a test. It starts at 3.5 s in the scene of `test/unit/nodes/scene.ts` or `battlefield.ts`, with `vars.n` at 0, and its outcome is read at 5 s. Ids are left out.";

test("the node reference is up to date", async () => {
  const sections = Object.entries(CATEGORY_TITLES).map(([category, heading]) => {
    const rows = [...library.nodes.values()]
      .filter((definition) => definition.category === category)
      .map((definition) => {
        const { title, type, help, params = {}, branchKey } = definition;
        const mark = branchKey ? [`On each child, \`${branchKey.key}\`: ${branchKey.help}`] : [];
        const settings = [...Object.entries(params).map(paramOf), ...mark].map((line) => `- ${line}`);
        const heading = `### ${title}: \`${type}\``;
        return [heading, `${help} Children: ${childrenOf(definition)}.`, settings.join("\n"), exampleOf(type)]
          .filter(Boolean)
          .join("\n\n");
      });
    return [`## ${heading}`, ...rows].join("\n\n");
  });
  await expect(`${[NOTICE, "# Nodes", NODES_LEAD, ...sections].join("\n\n")}\n`).toMatchFileSnapshot(
    "../../docs/nodes.md",
  );
});

test("the vocabulary reference is up to date", async () => {
  const owners = {
    "On their own": undefined,
    "Of a unit": "unit",
    "Of a spell": "spell",
    "Of an item": "item",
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
    "The names that [expressions](expressions.md) can use. Each example is run as a test: it is true at 3.5 s in the scene of `test/unit/nodes/scene.ts` or, for encounters, `battlefield.ts`.";
  expect(library.entries.filter(({ on }) => !Object.values(owners).includes(on))).toEqual([]);
  await expect(`${[NOTICE, "# Vocabulary", lead, ...sections].join("\n\n")}\n`).toMatchFileSnapshot(
    "../../docs/vocabulary.md",
  );
});

test("the JSON Schema of a graph is up to date", async () => {
  await expect(`${JSON.stringify(graphJsonSchema(), null, 1)}\n`).toMatchFileSnapshot("../../docs/graph.schema.json");
});
