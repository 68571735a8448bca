import type { Embedding } from "../engine/embedding.ts";
import type { CompiledNode, CompiledTree, Outlines, Program } from "../engine/program.ts";
import { checkExpression } from "../expression/check.ts";
import { steadinessOf } from "../expression/drift.ts";
import type { ExpectedType } from "../expression/entry.ts";
import type { Environment, Unbound } from "../expression/environment.ts";
import { linkProbed } from "../expression/probe.ts";
import { type Evaluate, isImpure, link, type Term } from "../expression/term.ts";
import { ExpressionError } from "../expression/tokens.ts";
import { calledTree, callParamOf, type Graph, type GraphNode } from "../graph/graph.ts";
import { findOversize } from "../graph/size.ts";
import { type NodeLocation, pathOf } from "../graph/walk.ts";
import { didYouMean, isRecord, nearestName, own } from "../names.ts";
import { errorAt, isError, type Path, type Problem, type Span } from "../problem.ts";
import { followCalls, type SubtreeCall, withBuiltInTrees } from "./calls.ts";
import type { NodeDefinition } from "./definition.ts";
import { isEnabled, type Library } from "./library.ts";
import { notAnExpression } from "./not-an-expression.ts";
import { type NodeContext, resolveParams } from "./params.ts";
import { resolveScopes, type Scopes, type TreeScope } from "./scopes.ts";

export interface CompileOptions<Env extends Environment = Environment> {
  library: Library;
  environment: Env;
  embedding?: Embedding;
  /** Makes expressions report the values of their parts to the run's inspector. */
  probed?: boolean;
}

/** An expression of a node that has passed its checks. `offset` is where it starts in the field's text. */
export interface Source {
  placed: NodeLocation;
  field: Path;
  term: Term;
  text: string;
  offset: number;
}

export interface Compilation<Env extends Environment = Environment> {
  /** With the built-in trees that it calls. */
  graph: Graph;
  /** Fit to run only when there are no blockers. */
  program: Program;
  scopes: Scopes<Env>;
  /** The trees that only agents besides the main one run. */
  othersTrees: ReadonlySet<string>;
  /** The nodes that were compiled, and their expressions. */
  enabled: NodeLocation[];
  sources: Source[];
  /** The foreign names that those use, and that have only a stand-in. */
  unbound: Unbound[];
  problems: Problem[];
  /** The problems that stop a run. A mistake in a tree that nothing calls does not. */
  blockers: Problem[];
}

const NODE_KEYS = ["id", "type", "label", "note", "disabled", "folded", "case", "weight", "when", "params", "children"];
/** What other formats call them. */
const USUAL_KEYS: Record<string, string> = { if: "when", condition: "when", parameters: "params", child: "children" };

function childCountError({ title, children: { min, max } }: NodeDefinition, count: number): string | undefined {
  const some = (wanted: number) => (wanted === 1 ? "one child" : `${wanted} children`);
  if (count < min) return `${title} needs ${min === max ? "" : "at least "}${some(min)}.`;
  if (count > max) return `${title} takes ${max === 0 ? "no children" : `at most ${some(max)}`}, but has ${count}.`;
  return undefined;
}

function assignmentError({ trees }: Graph, name: string): string | undefined {
  const tree = own(trees, name);
  if (tree === undefined) return `There is no tree named "${name}".${didYouMean(name, Object.keys(trees))}`;
  const [param] = tree.params ?? [];
  return param && `"${name}" takes "${param.name}", and nothing can give it that here. Assign a tree that calls it.`;
}

class Compiler {
  readonly found: { problem: Problem; tree: string; blocks: boolean }[] = [];
  readonly calls = new Map<string, SubtreeCall[]>();
  /** By tree: those that its nodes assign to what they spawn. */
  readonly spawns = new Map<string, string[]>();
  readonly outlines: Outlines = [];
  readonly enabled: NodeLocation[] = [];
  readonly sources: Source[] = [];
  private readonly impure = new Set<GraphNode>();

  constructor(
    private readonly graph: Graph,
    private readonly options: CompileOptions,
    private readonly scopes: Scopes,
  ) {}

  tree(name: string, root: GraphNode): CompiledTree {
    const placed = { node: root, tree: name, parent: null, index: 0, loose: false, depth: 1 };
    this.calls.set(name, []);
    this.spawns.set(name, []);
    const { slots } = this.scopes.trees.get(name) as TreeScope;
    return { root: isEnabled(root, this.options.library) ? this.node(placed) : null, slots };
  }

  report(placed: NodeLocation, field: Path, message: string, kind = "error", span?: Span): void {
    const severity = kind === "error" ? "error" : "warning";
    const problem: Problem = { severity, message, path: [...pathOf(placed), ...field], nodeId: placed.node.id, span };
    this.found.push({ problem, tree: placed.tree, blocks: kind !== "warning" });
  }

  private context(placed: NodeLocation): NodeContext {
    const { embedding = {}, probed } = this.options;
    const scope = this.scopes.trees.get(placed.tree) as TreeScope;
    const expression: NodeContext["expression"] = (field, written, wanted, { offset = 0, item } = {}) => {
      if (typeof written === "object")
        return void this.report(placed, field, notAnExpression(field.at(-1) ?? "", written, scope.names, wanted));
      const shifted = ({ start, end }: Span) => ({ start: start + offset, end: end + offset });
      try {
        const text = String(written);
        const term = checkExpression(text, scope.names, wanted, item);
        for (const { message, span } of term.warnings) this.report(placed, field, message, "warning", shifted(span));
        if (isImpure(term)) this.impure.add(placed.node);
        this.sources.push({ placed, field, term, text, offset });
        const name = field.filter((step) => step !== "params").join(".");
        // A parent reads its children's marks, so their values would be filed under the wrong node.
        const isMark = field.length === 1 && name !== "when";
        const plain = term.role === "literal" && name !== "when";
        if (!probed || plain || isMark || offset > 0) return { evaluate: link(term), type: term.type };
        const { evaluate, parts } = linkProbed(term, name);
        this.outlines.push([placed.node.id, name, text, parts]);
        return { evaluate, type: term.type };
      } catch (thrown) {
        if (!(thrown instanceof ExpressionError)) throw thrown;
        return void this.report(placed, field, thrown.message, "error", shifted(thrown.span));
      }
    };
    const report: NodeContext["report"] = (field, message, kind) => this.report(placed, field, message, kind);
    return { graph: this.graph, embedding, scope, expression, report };
  }

  private definitionOf(placed: NodeLocation): NodeDefinition | undefined {
    const { library, environment } = this.options;
    const { type } = placed.node;
    const definition = library.nodes.get(type);
    const missing = definition?.needs && environment.lacks(definition.needs);
    if (definition === undefined) {
      const where = environment.isBare ? " that runs without a game" : "";
      const suggestion = didYouMean(type, library.nodes.keys());
      this.report(placed, ["type"], `There is no node type "${type}"${where}.${suggestion}`);
    } else if (missing) {
      const other = library.nodes.get(definition.simpler ?? "");
      const hint = other?.needs && !environment.lacks(other.needs) ? ` ${other.title} works without.` : "";
      this.report(placed, ["type"], `${definition.title} needs a game that has ${missing}.${hint}`);
      return undefined;
    }
    return definition;
  }

  /** Unknown keys are kept in silence, unless one looks like a typo that would change the run. */
  private warnOfTypos(placed: NodeLocation, definition: NodeDefinition): void {
    for (const key of Object.keys(placed.node)) {
      if (NODE_KEYS.includes(key)) continue;
      const meant = own(USUAL_KEYS, key) ?? nearestName(key, ["when", "disabled", "params", "children"]);
      const hint = own(definition.params, key) ? 'It belongs inside "params".' : meant && `Did you mean "${meant}"?`;
      if (hint) this.report(placed, [key], `"${key}" means nothing here and is ignored. ${hint}`, "warning");
    }
  }

  /** A node's condition, which also tells the run of the stand-ins that the node goes on to ask. */
  private gate(placed: NodeLocation, values: Record<string, unknown>, when: Evaluate<boolean> | null) {
    const { node } = placed;
    const asked = Object.values(values).flatMap((value) =>
      isRecord(value) && value.unbound ? [value.unbound as Unbound] : [],
    );
    if (node.type === "unbound")
      asked.push({ kind: "nodes", name: String(values.name), path: pathOf(placed), nodeId: node.id });
    if (asked.length === 0) return when;
    const unbound = asked.map((one) => this.scopes.names.noteUnbound(one));
    this.impure.add(node);
    const gate: Evaluate<boolean> = (scope) => {
      if (when !== null && !when(scope)) return false;
      scope.run.noteUnbound(unbound);
      return true;
    };
    return gate;
  }

  private node(
    placed: NodeLocation,
    mark?: { key: "case" | "weight"; type: ExpectedType | undefined },
  ): CompiledNode | null {
    const { node } = placed;
    this.enabled.push(placed);
    const context = this.context(placed);
    const definition = this.definitionOf(placed);
    const firstSource = this.sources.length;
    const when = node.when?.trim() ? context.expression(["when"], node.when, "boolean") : undefined;
    const marked = mark && (node[mark.key] ?? "") !== "" && context.expression([mark.key], node[mark.key], mark.type);
    const params = definition && resolveParams(node, definition, context);
    const sources = this.sources.slice(firstSource);
    const steadiness = (key: string) =>
      steadinessOf(sources.flatMap(({ field, term }) => (field[0] === key ? [term] : [])));

    const childMark = definition?.branchKey;
    const markType = typeof childMark?.type === "object" ? params?.types[childMark.type.sameAs] : childMark?.type;
    const children = (node.children ?? []).flatMap((child, index) => {
      if (!isEnabled(child, this.options.library)) return [];
      const below = { ...placed, node: child, parent: placed, index, depth: placed.depth + 1 };
      return [this.node(below, childMark && { key: childMark.key, type: markType })];
    });
    if (definition === undefined) return null;

    this.scopes.names.used.add(definition);
    this.warnOfTypos(placed, definition);
    const error = childCountError(definition, children.length) ?? definition.check?.(node, children.length);
    if (error) this.report(placed, [], error);
    else if (!node.children?.length && definition.children.max > 0 && !definition.optionalChildren) {
      this.report(placed, [], `${definition.title} has no children yet.`, "warning");
    }
    const warning = definition.warning?.(params?.values as never, placed, this.graph);
    if (warning) this.report(placed, [], warning, "warning");
    for (const { path, tree } of this.options.environment.assignments?.(node) ?? []) {
      const error = own(this.graph.trees, tree) && assignmentError(this.graph, tree);
      if (error) this.report(placed, path, error);
      this.spawns.get(placed.tree)?.push(tree);
    }
    const called = calledTree(node);
    if (called !== undefined) this.calls.get(placed.tree)?.push({ placed, called });
    return {
      source: node,
      behaviour: definition,
      params: params?.values,
      when: this.gate(placed, params?.values ?? {}, (when?.evaluate as Evaluate<boolean> | undefined) ?? null),
      branchValue: marked ? marked.evaluate : null,
      steadyFor: this.impure.has(node) ? null : { when: steadiness("when"), params: steadiness("params") },
      children: children.filter((child) => child !== null),
    };
  }
}

/** Resolves every name in a graph and lists its problems. Disabled and loose nodes are passed over. */
export function compileGraph<Env extends Environment>(given: Graph, options: CompileOptions<Env>): Compilation<Env> {
  const { library, environment } = options;
  const graph = withBuiltInTrees(given, library, environment);
  const scopes = resolveScopes(graph, library, environment);
  const compiler = new Compiler(graph, options, scopes);
  const general = [...scopes.problems, ...(environment.problems ?? [])];
  const trees = new Map<string, CompiledTree>();

  // A graph built in code has not been through the parser's checks.
  const oversize = findOversize(given);
  if (oversize) general.push(oversize);
  if (!own(graph.trees, graph.main)) general.push(errorAt(["main"], `There is no tree named "${graph.main}".`));
  for (const [name, tree] of oversize ? [] : Object.entries(graph.trees))
    trees.set(name, compiler.tree(name, tree.root));
  own(graph.trees, graph.main)?.params?.forEach(({ name }, index) => {
    const message = `Nothing calls the main tree, so nothing can give it "${name}". Make it a variable.`;
    general.push(errorAt(["trees", graph.main, "params", index], message));
  });

  const assigned = environment.assignments?.() ?? [];
  for (const { path, tree } of assigned) {
    const error = assignmentError(graph, tree);
    if (error) general.push(errorAt(path, error));
  }
  const roots = [graph.main, ...assigned.map(({ tree }) => tree)];
  const { played, reached, circles } = followCalls(roots, compiler.calls, compiler.spawns);
  for (const { placed, trees: circle } of circles) {
    const param = callParamOf(placed.node) ?? "";
    const hint = param === "recovery" ? " In a recovery, use Move Direct, or turn this node's own recovery off." : "";
    compiler.report(placed, ["params", param], `A tree cannot call itself: ${circle.join(" → ")}.${hint}`);
  }
  const blocking = compiler.found.filter(({ tree, blocks }) => blocks && reached.has(tree));
  return {
    graph,
    unbound: [...scopes.names.unbound.values()],
    program: {
      main: graph.main,
      hasActors: assigned.length > 0 || [...reached].some((tree) => compiler.spawns.get(tree)?.length),
      trees,
      variables: scopes.variables,
      controls: graph.controls ?? [],
      environment,
      observers: library.observers,
      uses: scopes.names.used,
      outlines: compiler.outlines,
    },
    scopes,
    othersTrees: new Set([...reached].filter((tree) => !played.has(tree))),
    enabled: compiler.enabled,
    sources: compiler.sources,
    problems: [...general, ...compiler.found.map(({ problem }) => problem)],
    blockers: [...general.filter(isError), ...blocking.map(({ problem }) => problem)],
  };
}
