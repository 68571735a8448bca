import { readdirSync } from "node:fs";
import { freeze } from "immer";
import { expect, test } from "vitest";
import { CLASS_PACKS, loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { declarationsOf } from "../../../web/checking/declarations.ts";
import { diagnose } from "../../../web/checking/diagnose.ts";
import { prepare } from "../../../web/checking/prepare.ts";
import { setField, setParam } from "../../../web/edits/reshape.ts";
import { bigGraph } from "../../big-graph.ts";
import { cast, graphOf, node, sample } from "../graphs.ts";

await Promise.all(CLASS_PACKS.map(loadPack));

function namesIn(graph) {
  const { scopes, catalog, mockSetup } = prepare(graph, null);
  const slots = (list) => list.map(({ name, type, owner }) => `${name} ${type} ${owner}`).sort();
  const trees = Array.from(scopes.trees, ([name, scope]) => [name, slots(scope.slots)]);
  return {
    variables: slots(scopes.variables),
    trees,
    routes: scopes.names.environment.routes,
    catalog,
    scenario: mockSetup.scenario,
  };
}

const samples = readdirSync("samples").flatMap((file) => /(.*)\.bough\.json$/.exec(file)?.[1] ?? []);
const set = (name, value) => node("setVariable", { name, value }, undefined, { id: name });
const declaring = freeze(
  graphOf(node("sequence", {}, [set("foe", "target"), set("same", "vars.foe"), cast("Hex", { id: "hex" })])),
  true,
);

test.each([...samples.map((name) => [name, sample(name)]), ["a chain of variables", declaring]])(
  "names mean in the gist of %s what they mean in the whole",
  (_, graph) => expect(namesIn(declarationsOf(graph))).toEqual(namesIn(graph)),
);

test("the gist stays the same object until an edit declares something", () => {
  const declarations = declarationsOf(declaring);
  expect(declarationsOf({ ...setField(declaring, "hex", "when", "time > 1").graph, name: "Other" })).toBe(declarations);
  expect(namesIn(declarationsOf(setParam(declaring, "foe", "value", "'text'").graph)).variables).toEqual([
    "foe text graph",
    "same text graph",
  ]);
  expect(declarationsOf(bigGraph(5000)).trees.main.root.children).toEqual([]);
});

test("findings can be sent from a worker, with unbound names among them", () => {
  const findings = diagnose({ ...declaring, foreign: { spells: ["hex"] } }, null, new Map());
  expect(structuredClone(findings)).toEqual(findings);
  expect([...findings.unboundByNode.keys()]).toEqual(["hex"]);
});
