import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { protocolJsonSchema } from "../../adapters/live/protocol/read.ts";
import * as client from "../../api/client.ts";
import * as api from "../../api/index.ts";
import { program } from "../../cli/program.ts";
import { library } from "../../nodes/index.ts";
import manifest from "../../package.json" with { type: "json" };
import { graphOf, node, sample } from "./graphs.ts";

const FILE = "test/fixtures/public-surface.txt";

const under = (stem, names) => names.map((name) => `${stem} ${name}`);

function commandLines() {
  return program.commands.flatMap((command) => {
    const operands = command.registeredArguments.map(
      (one) => `${one.name()}${one.variadic ? "..." : ""}${one.required ? "" : "?"}`,
    );
    const options = command.options.flatMap(({ flags, argChoices = [] }) => [flags, ...under(flags, argChoices)]);
    return under(`bough ${command.name()}`, [`(${operands.join(" ")})`, ...options]);
  });
}

/** Every key of a JSON Schema's objects, by its path. */
function keysIn(schema, path = "") {
  if (typeof schema !== "object" || schema === null) return [];
  const { properties = {}, ...rest } = schema;
  const here = path + (properties.type?.const ? `(${properties.type.const})` : "");
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => [`${here}.${key}`, ...keysIn(inner, `${here}.${key}`)]),
    ...Object.values(rest).flatMap((inner) => keysIn(inner, here)),
  ];
}

async function surface() {
  const result = await api.runGraph(sample("frost-mage"));
  const runner = api.createRunner(graphOf(node("sequence")));
  const lines = [
    ...under("package", Object.keys(manifest.exports)),
    ...under("export", Object.keys(api)),
    ...under("client", Object.keys(client)),
    ...under("runner", Object.keys(runner)),
    ...under("result", [...Object.keys(result), ...under("metrics", Object.keys(result.metrics))]),
    ...commandLines(),
    ...under("protocol", keysIn(protocolJsonSchema())),
    ...[...library.nodes.values()].flatMap(({ type, params = {} }) => [
      `node ${type}`,
      ...under(`node ${type}`, Object.keys(params)),
    ]),
    ...library.entries.flatMap(({ on, name, aliases = [] }) =>
      under(
        "name",
        [name, ...aliases].map((one) => (on ? `${on}.${one}` : one)),
      ),
    ),
  ];
  return [...new Set(lines)].sort();
}

// The types are held by test/package/consumer.ts.
test("all that programs and graphs could use in a release is still there, and what is new is written down", async () => {
  const [released, present] = [readFileSync(FILE, "utf8").trim().split("\n"), await surface()];
  const without = (lines, others) => lines.filter((line) => !others.includes(line));
  expect(without(released, present), "These have been released, and must keep working").toEqual([]);
  expect(without(present, released), `Add these lines to ${FILE}`).toEqual([]);
});
