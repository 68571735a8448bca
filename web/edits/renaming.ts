import { nameError } from "../../runtime/compile/declarations.ts";
import { calledTree, type Graph, type Parameter, type Tree } from "../../runtime/graph/graph.ts";
import { nodesOfGraph, nodesOfTree } from "../../runtime/graph/walk.ts";
import { isRecord, nameKey } from "../../runtime/names.ts";
import { type Rewrite, referencesIn, rewriteAt, rewriteNode } from "../../tools/sharing/references.ts";
import { applyRecipe, type EditResult, refuseIf, treeIn } from "./change.ts";
import { listAt } from "./pack-and-scenario.ts";

/** Something that the user has named. `tree` and `expression` say whose it is, if not the whole graph's. */
export type Declared =
  | { kind: "expression" }
  | { kind: "variable"; tree?: string }
  | { kind: "parameter"; tree: string }
  | { kind: "parameter"; expression: string };

function renameKey<T>(record: Record<string, T> | undefined, from: string, to: string): void {
  if (record === undefined || !Object.hasOwn(record, from)) return;
  const entries = Object.entries(record);
  // All are put back, so that the renamed one keeps its place in the form.
  for (const [name] of entries) delete record[name];
  for (const [name, value] of entries) record[name === from ? to : name] = value;
}

function rewriteTree(tree: Tree, rewrite: Rewrite): void {
  for (const { node } of nodesOfTree("", tree)) rewriteNode(node, rewrite);
}

function keysDeclaredIn({ params = [], variables = {} }: { params?: Parameter[]; variables?: object }): string[] {
  return [...params.map(({ name }) => nameKey(name)), ...Object.keys(variables).map((name) => `vars.${nameKey(name)}`)];
}

/** Rewrites every expression of the graph that does not have a `key` of its own in the way. */
function rewriteGraph(draft: Graph, key: string, rewrite: Rewrite): void {
  for (const tree of Object.values(draft.trees)) {
    if (!keysDeclaredIn(tree).includes(key)) rewriteTree(tree, rewrite);
    for (const param of tree.params ?? []) rewriteAt(param, "default", rewrite);
  }
  for (const named of Object.values(draft.expressions ?? {})) {
    if (!keysDeclaredIn(named).includes(key)) rewriteAt(named, "body", rewrite);
  }
  rewriteScenario(draft, rewrite);
}

export function rewriteScenario(draft: Graph, rewrite: Rewrite): void {
  if (!isRecord(draft.scenario)) return;
  const { expect } = draft.scenario;
  rewriteAt(draft.scenario, "stopWhen", rewrite);
  for (const expectation of Array.isArray(expect) ? expect.filter(isRecord) : [])
    rewriteAt(expectation, "that", rewrite);
}

const renaming =
  (key: string, to: string): Rewrite =>
  (expression) =>
    referencesIn(expression)
      .filter((mention) => mention.key === key)
      .reduceRight((text, { start, end }) => text.slice(0, start) + to + text.slice(end), expression);

/** Renames a control, in expressions and in the scenario's inputs too. */
export function renameControl(graph: Graph, index: number, to: string): EditResult {
  const { controls = [] } = graph;
  const from = nameKey(controls[index]?.name ?? "");
  refuseIf(nameError(to, new Set(controls.toSpliced(index, 1).map(({ name }) => nameKey(name)))));
  return applyRecipe(graph, (draft) => {
    Object.assign(draft.controls?.[index] ?? {}, { name: to });
    rewriteGraph(draft, `settings.${from}`, renaming(`settings.${from}`, to));
    for (const input of listAt(draft, ["scenario", "inputs"]))
      if (nameKey(String(input.control)) === from) input.control = to;
  });
}

/** Renames a variable, a named expression or a parameter, together with its uses. */
export function renameDeclared(graph: Graph, what: Declared, from: string, to: string): EditResult {
  const key = (what.kind === "variable" ? "vars." : "") + nameKey(from);
  const rewrite = renaming(key, to);
  const renameParameter = (params: Parameter[] = []) =>
    Object.assign(params.find(({ name }) => name === from) ?? {}, { name: to });

  return applyRecipe(graph, (draft) => {
    if ("expression" in what) {
      renameParameter(draft.expressions?.[what.expression]?.params);
      rewriteAt(draft.expressions?.[what.expression], "body", rewrite);
    } else if (what.kind === "expression" || what.tree === undefined) {
      renameKey<unknown>(what.kind === "expression" ? draft.expressions : draft.variables, from, to);
      rewriteGraph(draft, key, rewrite);
    } else {
      const tree = treeIn(draft, what.tree);
      rewriteTree(tree, rewrite);
      if (what.kind === "variable") return renameKey(tree.variables, from, to);
      renameParameter(tree.params);
      for (const { node } of nodesOfGraph(draft)) {
        if (calledTree(node) === what.tree && isRecord(node.params?.args)) renameKey(node.params.args, from, to);
      }
    }
  });
}
