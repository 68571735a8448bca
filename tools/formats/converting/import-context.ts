import type { Catalog } from "../../../game/catalog.ts";
import { sentenceOf } from "../../../game/compile/sentence.ts";
import { describeUnbound, type ForeignList } from "../../../game/graph/foreign.ts";
import { library } from "../../../nodes/index.ts";
import type { Unbound } from "../../../runtime/expression/environment.ts";
import { parseExpression } from "../../../runtime/expression/parse.ts";
import { ExpressionError, tryExpression } from "../../../runtime/expression/tokens.ts";
import {
  FORMAT_VERSION,
  type Graph,
  type GraphNode,
  type NamedExpression,
  type Tree,
} from "../../../runtime/graph/graph.ts";
import { findOversize } from "../../../runtime/graph/size.ts";
import { limits } from "../../../runtime/limits.ts";
import { findNamed, type Named } from "../../../runtime/named.ts";
import { InputError, refuseAt } from "../../../runtime/problem.ts";
import { grouped } from "../../../runtime/wording.ts";
import { atom, type ExpressionFragment } from "./fragment.ts";
import { Identifiers, tokenOf } from "./identifiers.ts";
import { compareFindings, type Finding, type Grade } from "./report.ts";
import type { TypeInference } from "./type-inference.ts";

/** A node that has no id yet. */
export type DraftNode = Omit<GraphNode, "id" | "children"> & { children?: DraftNode[] };
export type DraftTree = Omit<Tree, "root"> & { root: DraftNode };

export interface Imported {
  graph: Graph;
  findings: Finding[];
  /** Uses of operands, and how many of them Bough supports. */
  operands: { all: number; mapped: number };
  /** What could change the result and has no effect here, in plain words. */
  notModelled?: string[];
}

/** Drops undefined and empty values, as the editor does. */
export function omitEmpty<T extends object>(value: T): T {
  const isEmpty = (one: unknown) =>
    one === undefined || (typeof one === "object" && Object.keys(one ?? {}).length === 0);
  return Object.fromEntries(Object.entries(value).filter(([, one]) => !isEmpty(one))) as T;
}

export const draftNode = (type: string, params: object = {}, children?: DraftNode[]): DraftNode =>
  omitEmpty({ type, params: omitEmpty({ ...params }), children });

export function withKept(node: DraftNode, tool: string, kept: Iterable<readonly [string, string]>): DraftNode {
  return omitEmpty({ ...node, kept: omitEmpty({ [tool]: { ...node.kept?.[tool], ...Object.fromEntries(kept) } }) });
}

/** The names that importers give to the items of a list, and those that an operand's would hide. */
export const RESERVED = [
  "u",
  "e",
  "settings",
  "route",
  ...library.entries.flatMap(({ on, name }) => (on ? [] : (name.split(".")[0] ?? []))),
];

const MAX_SENTENCE_LENGTH = 100;

/** What one pass over another tool's file gathers: its report, and the names that the game lacks. */
export class ImportContext {
  /** The source line that is being converted. */
  line = 1;
  readonly operands = { all: 0, mapped: 0 };
  private readonly findings = new Map<string, Finding>();
  private readonly foreign = new Map<ForeignList, Set<string>>();
  private readonly expressions = new Map<string, NamedExpression>();
  private readonly identifiers = new Identifiers(RESERVED);
  private readonly unboundByLine = new Map<number, Set<string>>();

  constructor(
    private readonly catalog: Catalog,
    readonly inference: TypeInference,
  ) {}

  report(grade: Grade, text: string, line = this.line): void {
    this.findings.set(`${line} ${text}`, { line, grade, text });
  }

  converted(node: DraftNode): void {
    const sentence = sentenceOf({ ...node, id: "", children: undefined }, library, this.catalog);
    const shown = sentence.length > MAX_SENTENCE_LENGTH ? `${sentence.slice(0, MAX_SENTENCE_LENGTH)}…` : sentence;
    if (!node.disabled) this.report("converted", shown);
  }

  /** How the graph is to write a name. One that the game lacks is noted as foreign. */
  name(kind: ForeignList, name: string): string {
    const { auras, unitNames, actions, conditions, ...lists } = this.catalog;
    const others = { buffs: auras, debuffs: auras, units: unitNames, actions: [], conditions: [] };
    const list: readonly Named[] = { ...lists, ...others }[kind];
    if (findNamed(list, name)) return name;
    const printed = list.find((one) => tokenOf(one.name) === name);
    if (printed) return printed.name;
    this.foreign.set(kind, (this.foreign.get(kind) ?? new Set<string>()).add(name));
    this.needs(kind, name);
    return name;
  }

  /** A named expression with no body. It is a condition unless something uses it as a number. */
  operand(foreign: string, preferred = foreign): ExpressionFragment {
    const name = this.identifiers.for(foreign, preferred);
    const key = `operand ${foreign}`;
    const returns = this.inference.typeOf(key, "boolean");
    this.expressions.set(name, { foreign, returns, body: "" });
    this.needs("operands", foreign);
    return { ...atom(name, returns), usedAs: (type) => this.inference.learn(key, type) };
  }

  /** A named expression that the file itself defines. */
  define(preferred: string, fragment: ExpressionFragment): ExpressionFragment {
    const name = this.identifiers.for(`defined ${this.expressions.size}`, preferred);
    this.expressions.set(name, { body: this.text(fragment) });
    return { ...atom(name, fragment.type), usedAs: fragment.usedAs };
  }

  node(name: string, params: object = {}, children?: DraftNode[]): DraftNode {
    this.needs("nodes", name);
    return draftNode("unbound", { ...params, name }, children);
  }

  /** The text of an expression, unless it is past a limit. */
  text({ text }: ExpressionFragment): string {
    const error = text.length > limits.expressionDepth && tryExpression(() => parseExpression(text));
    return error instanceof ExpressionError ? refuseAt(this.line, `Once converted: ${error.message}`) : text;
  }

  requireRoom(nodes: number): void {
    if (nodes > limits.nodes) refuseAt(this.line, `There are more nodes than the limit of ${grouped(limits.nodes)}.`);
  }

  /** Ids follow from the finished trees alone, so the same trees always get the same ones. */
  finish(trees: ReadonlyMap<string, DraftTree>, rest: Pick<Graph, "main"> & Partial<Graph>): Imported {
    const counts = new Map<string, number>();
    const identified = ({ children, ...node }: DraftNode): GraphNode => {
      const { spell, item, name, tree } = node.params ?? {};
      const stem = tokenOf(String(spell ?? item ?? name ?? tree ?? "")).slice(0, 40) || node.type;
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      return omitEmpty({ id: `${stem}-${counts.get(stem)}`, ...node, children: children?.map(identified) });
    };
    // One aura cannot be both.
    for (const name of this.foreign.get("debuffs") ?? []) this.foreign.get("buffs")?.delete(name);
    const sorted = [...trees].sort(([a], [b]) => (a < b ? -1 : 1));
    const graph: Graph = omitEmpty({
      format: "bough",
      version: FORMAT_VERSION,
      ...rest,
      expressions: Object.fromEntries(this.expressions),
      trees: Object.fromEntries(
        sorted.map(([name, tree]) => [name, omitEmpty({ ...tree, root: identified(tree.root) })]),
      ),
      foreign: omitEmpty(Object.fromEntries(Array.from(this.foreign, ([kind, names]) => [kind, [...names].sort()]))),
    });
    const oversize = findOversize(graph);
    if (oversize) throw new InputError([{ ...oversize, path: [] }]);
    for (const [line, names] of this.unboundByLine)
      this.report("needs you", `Bind the ${[...names].join(", ")}.`, line);
    const findings = [...this.findings.values()].sort(compareFindings);
    return { graph, findings, operands: this.operands };
  }

  private needs(kind: Unbound["kind"], name: string): void {
    const names = this.unboundByLine.get(this.line) ?? new Set();
    this.unboundByLine.set(this.line, names.add(describeUnbound({ kind, name })));
  }
}
