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
import type { Guesses } from "./guesses.ts";
import { Identifiers, tokenOf } from "./identifiers.ts";
import { atom, type Phrase } from "./phrase.ts";
import { type Finding, GRADES, type Grade } from "./report.ts";

/** A node that has no id yet. */
export type Sketch = Omit<GraphNode, "id" | "children"> & { children?: Sketch[] };
export type TreeSketch = Omit<Tree, "root"> & { root: Sketch };

export interface Imported {
  graph: Graph;
  findings: Finding[];
  /** Uses of operands, and how many of them Bough has words for. */
  operands: { all: number; mapped: number };
  /** What could change the result and has no effect here, in plain words. */
  notModelled?: string[];
}

/** Leaves out what says nothing, as the editor does. */
export function tidy<T extends object>(value: T): T {
  const isEmpty = (one: unknown) =>
    one === undefined || (typeof one === "object" && Object.keys(one ?? {}).length === 0);
  return Object.fromEntries(Object.entries(value).filter(([, one]) => !isEmpty(one))) as T;
}

export const sketch = (type: string, params: object = {}, children?: Sketch[]): Sketch =>
  tidy({ type, params: tidy({ ...params }), children });

export function withKept(node: Sketch, tool: string, kept: Iterable<readonly [string, string]>): Sketch {
  return tidy({ ...node, kept: tidy({ [tool]: { ...node.kept?.[tool], ...Object.fromEntries(kept) } }) });
}

/** The names that importers give to the items of a list, and those that an operand's would hide. */
export const RESERVED = [
  "u",
  "e",
  "settings",
  "route",
  ...library.entries.flatMap(({ on, name }) => (on ? [] : (name.split(".")[0] ?? []))),
];

const LONGEST_SAID = 100;

/** What one pass over another tool's file gathers: its report, and the names that the game lacks. */
export class Draft {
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
    readonly guesses: Guesses,
  ) {}

  say(grade: Grade, text: string, line = this.line): void {
    this.findings.set(`${line} ${text}`, { line, grade, text });
  }

  converted(node: Sketch): void {
    const sentence = sentenceOf({ ...node, id: "", children: undefined }, library, this.catalog);
    if (!node.disabled)
      this.say("converted", sentence.length > LONGEST_SAID ? `${sentence.slice(0, LONGEST_SAID)}…` : sentence);
  }

  /** How the graph is to write a name. One that the game lacks is noted as foreign. */
  name(kind: ForeignList, name: string): string {
    const { auras, unitNames, actions, conditions, ...lists } = this.catalog;
    const others = { buffs: auras, debuffs: auras, units: unitNames, actions: [], conditions: [] };
    const list: readonly Named[] = { ...lists, ...others }[kind];
    if (findNamed(list, name)) return name;
    const spelt = list.find((one) => tokenOf(one.name) === name);
    if (spelt) return spelt.name;
    this.foreign.set(kind, (this.foreign.get(kind) ?? new Set<string>()).add(name));
    this.needs(kind, name);
    return name;
  }

  /** A named expression with no body. It is a condition unless something uses it as a number. */
  operand(foreign: string, wish = foreign): Phrase {
    const name = this.identifiers.for(foreign, wish);
    const key = `operand ${foreign}`;
    const returns = this.guesses.typeOf(key, "boolean");
    this.expressions.set(name, { foreign, returns, body: "" });
    this.needs("operands", foreign);
    return { ...atom(name, returns), usedAs: (type) => this.guesses.learn(key, type) };
  }

  /** A named expression that the file itself defines. */
  define(wish: string, phrase: Phrase): Phrase {
    const name = this.identifiers.for(`defined ${this.expressions.size}`, wish);
    this.expressions.set(name, { body: this.text(phrase) });
    return { ...atom(name, phrase.type), usedAs: phrase.usedAs };
  }

  node(name: string, params: object = {}, children?: Sketch[]): Sketch {
    this.needs("nodes", name);
    return sketch("unbound", { ...params, name }, children);
  }

  /** The text of an expression, unless it is past a limit. */
  text({ text }: Phrase): string {
    const mistake = text.length > limits.expressionDepth && tryExpression(() => parseExpression(text));
    return mistake instanceof ExpressionError ? refuseAt(this.line, `Once converted: ${mistake.message}`) : text;
  }

  requireRoom(nodes: number): void {
    if (nodes > limits.nodes) refuseAt(this.line, `There are more nodes than the limit of ${grouped(limits.nodes)}.`);
  }

  /** Ids follow from the finished trees alone, so the same trees always get the same ones. */
  finish(trees: ReadonlyMap<string, TreeSketch>, rest: Pick<Graph, "main"> & Partial<Graph>): Imported {
    const counts = new Map<string, number>();
    const identified = ({ children, ...node }: Sketch): GraphNode => {
      const { spell, item, name, tree } = node.params ?? {};
      const stem = tokenOf(String(spell ?? item ?? name ?? tree ?? "")).slice(0, 40) || node.type;
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      return tidy({ id: `${stem}-${counts.get(stem)}`, ...node, children: children?.map(identified) });
    };
    // One aura cannot be both.
    for (const name of this.foreign.get("debuffs") ?? []) this.foreign.get("buffs")?.delete(name);
    const sorted = [...trees].sort(([a], [b]) => (a < b ? -1 : 1));
    const graph: Graph = tidy({
      format: "bough",
      version: FORMAT_VERSION,
      ...rest,
      expressions: Object.fromEntries(this.expressions),
      trees: Object.fromEntries(sorted.map(([name, tree]) => [name, tidy({ ...tree, root: identified(tree.root) })])),
      foreign: tidy(Object.fromEntries(Array.from(this.foreign, ([kind, names]) => [kind, [...names].sort()]))),
    });
    const oversize = findOversize(graph);
    if (oversize) throw new InputError([{ ...oversize, path: [] }]);
    for (const [line, names] of this.unboundByLine) this.say("needs you", `Bind the ${[...names].join(", ")}.`, line);
    const rank = ({ grade }: Finding) => GRADES.indexOf(grade);
    const findings = [...this.findings.values()].sort((a, b) => a.line - b.line || rank(a) - rank(b));
    return { graph, findings, operands: this.operands };
  }

  private needs(kind: Unbound["kind"], name: string): void {
    const names = this.unboundByLine.get(this.line) ?? new Set();
    this.unboundByLine.set(this.line, names.add(describeUnbound({ kind, name })));
  }
}
