import type { Catalog } from "../../../game/catalog.ts";
import { library } from "../../../nodes/index.ts";
import type { Syntax, SyntaxOf } from "../../../runtime/expression/syntax.ts";
import { type Graph, isUnbound, type Parameter } from "../../../runtime/graph/graph.ts";
import { limits } from "../../../runtime/limits.ts";
import { nameKey, own } from "../../../runtime/names.ts";
import { syntaxOf, UnsupportedError } from "../converting/unsupported.ts";
import { fieldsOf } from "./ids.ts";
import { keptValue } from "./kept.ts";
import { COMPARISONS } from "./operand-table.ts";
import { EXECUTE_PHASES } from "./read-encounter.ts";
import { OPERAND_KEY } from "./read-rotation.ts";
import { OperandWriter, type Read, term, textOfRead } from "./write-operands.ts";
import {
  allOrAny,
  calculated,
  compared,
  extreme,
  negated,
  numberTerm,
  type Term,
  truthTerm,
  wholeQuotient,
} from "./write-operators.ts";

/** What the parameters of a named expression or of a called tree stand for, by key. */
export type Bindings = ReadonlyMap<string, Bound>;

interface Bound {
  syntax: Syntax;
  bindings: Bindings;
}

export const NO_BINDINGS: Bindings = new Map();

/** Named expressions that use each other can make a short text a huge value. */
const MAX_TERMS = 200_000;

const CANONICAL_NAMES = new Map(
  library.entries.flatMap(({ name, aliases = [] }) => {
    const last = name.split(".").at(-1) as string;
    return [last, ...aliases].map((exportAs) => [nameKey(exportAs), last] as const);
  }),
);

const TIME_SHARES = {
  "time/(time+fightremains)": "currentTimePercent",
  "fightremains/(time+fightremains)": "remainingTimePercent",
};

/** The text of arithmetic on plain names, with no spaces. */
function shapeOf(syntax: Syntax): string {
  if (syntax.kind === "read" && !syntax.owner && !syntax.args?.length) return nameKey(syntax.name.value);
  if (syntax.kind !== "chain") return "?";
  const parts = syntax.operands.map(
    (one, index) =>
      (syntax.operators[index - 1]?.value ?? "") + (one.kind === "chain" ? `(${shapeOf(one)})` : shapeOf(one)),
  );
  return parts.join("");
}

export function bind(
  params: readonly Parameter[],
  given: (param: Parameter, index: number) => Syntax | undefined,
  outer: Bindings,
  prefix = "",
): Bindings {
  return new Map(
    params.map((param, index) => [
      prefix + nameKey(param.name),
      { syntax: given(param, index) ?? syntaxOf(param.default ?? ""), bindings: outer },
    ]),
  );
}

/** Writes a graph's expressions as wowsims' values. Named expressions and parameters are put in place. */
export class ValueWriter {
  private readonly operands: OperandWriter;
  private readonly expressions;
  private depth = 0;
  private written = 0;

  constructor(
    private readonly graph: Graph,
    catalog: Catalog,
    private readonly onCaveat: (text: string) => void,
  ) {
    this.operands = new OperandWriter(catalog, onCaveat);
    this.expressions = new Map(Object.entries(graph.expressions ?? {}).map(([name, one]) => [nameKey(name), one]));
  }

  /** Throws `UnsupportedError`. */
  write(expression: unknown, bindings: Bindings): Term {
    this.depth = 0;
    return this.term(syntaxOf(expression), bindings);
  }

  /** As `unitReference` takes it. */
  unit(expression: unknown, bindings: Bindings): string {
    this.depth = 0;
    return textOfRead(this.read(syntaxOf(expression), bindings));
  }

  /** What a name stands for, if it is a parameter, a control or a named expression. */
  private resolve(syntax: Syntax, bindings: Bindings): Bound | undefined {
    if (syntax.kind !== "read") return undefined;
    const { owner, name, args } = syntax;
    const key = nameKey(name.value);
    const family = owner?.kind === "read" && !owner.owner ? nameKey(owner.name.value) : undefined;
    if (family === "vars") return bindings.get(`vars.${key}`);
    const control = family === "settings" && this.graph.controls?.find((one) => nameKey(one.name) === key);
    if (control) {
      const value = control.default;
      this.onCaveat(`The control ${control.name} is written as its default, ${value}.`);
      return { syntax: { ...syntax, kind: "literal", value }, bindings };
    }
    const named = owner ? undefined : this.expressions.get(key);
    if (owner || bindings.has(key) || !named || isUnbound(named)) return owner ? undefined : bindings.get(key);
    return { syntax: syntaxOf(named.body), bindings: bind(named.params ?? [], (_, index) => args?.[index], bindings) };
  }

  private deeper<T>(work: () => T): T {
    if (++this.depth > limits.expressionDepth || ++this.written > MAX_TERMS)
      throw new UnsupportedError("an expression as large as this");
    const result = work();
    this.depth--;
    return result;
  }

  private read(syntax: Syntax, bindings: Bindings): Read {
    const resolved = this.resolve(syntax, bindings);
    if (resolved) return this.deeper(() => this.read(resolved.syntax, resolved.bindings));
    if (syntax.kind === "index")
      return {
        name: `${textOfRead(this.read(syntax.list, bindings))}[${this.argument(syntax.index, bindings)}]`,
        args: [],
      };
    if (syntax.kind !== "read")
      throw new UnsupportedError(
        syntax.kind === "lambda" ? "a test of each unit of a list" : "a name that is worked out",
      );
    return {
      owner: syntax.owner ? this.read(syntax.owner, bindings) : undefined,
      name: CANONICAL_NAMES.get(nameKey(syntax.name.value)) ?? syntax.name.value,
      args: (syntax.args ?? []).map((one) => this.argument(one, bindings)),
    };
  }

  private argument(syntax: Syntax, bindings: Bindings): Read["args"][number] {
    const resolved = this.resolve(syntax, bindings);
    if (resolved) return this.deeper(() => this.argument(resolved.syntax, resolved.bindings));
    return syntax.kind === "literal" ? syntax.value : textOfRead(this.read(syntax, bindings));
  }

  private term(syntax: Syntax, bindings: Bindings): Term {
    return this.deeper(() => {
      const resolved = this.resolve(syntax, bindings);
      const inner = (one: Syntax) => this.term(one, bindings);
      if (resolved) return this.term(resolved.syntax, resolved.bindings);
      if (syntax.kind === "chain") return this.chain(syntax, bindings);
      if (syntax.kind === "read") return this.name(syntax, bindings);
      if (syntax.kind === "literal" && typeof syntax.value !== "string")
        return typeof syntax.value === "number" ? numberTerm(syntax.value) : truthTerm(syntax.value);
      if (syntax.kind === "unary") {
        const { value } = syntax.operator;
        return value === "!" ? negated(inner(syntax.operand)) : calculated(numberTerm(0), value, inner(syntax.operand));
      }
      if (syntax.kind !== "choice") throw new UnsupportedError(syntax.kind === "literal" ? "text" : "lists");
      const [test, yes, no] = [syntax.test, syntax.yes, syntax.no].map(inner) as [Term, Term, Term];
      if (yes.type !== "boolean") throw new UnsupportedError("a choice between two numbers");
      return allOrAny("or", [allOrAny("and", [test, yes]), allOrAny("and", [negated(test), no])]);
    });
  }

  private name(syntax: SyntaxOf<"read">, bindings: Bindings): Term {
    const key = syntax.owner ? "" : nameKey(syntax.name.value);
    const args = syntax.args ?? [];
    const inner = (one: Syntax) => this.term(one, bindings);
    const named = this.expressions.get(key);
    const original = named && keptValue(this.graph, OPERAND_KEY + named.foreign);
    if (original) return { json: fieldsOf(original), type: named.returns === "boolean" ? "boolean" : "fraction" };
    if (key === "min" || key === "max") return extreme(key, args.map(inner));
    const [first] = args;
    const family = /^((?:de)?buff)from$/.exec(nameKey(syntax.name.value))?.[1];
    if (family && first?.kind === "list" && first.items.length > 0) {
      const ofOne = (aura: Syntax) =>
        inner({ ...syntax, name: { ...syntax.name, value: family }, args: [aura, ...args.slice(1)] });
      return allOrAny("or", first.items.map(ofOne));
    }
    if (key === "floor" && first?.kind === "chain" && first.operators.at(-1)?.value === "/") {
      const dividend = { ...first, operators: first.operators.slice(0, -1), operands: first.operands.slice(0, -1) };
      return wholeQuotient(inner(dividend), inner(first.operands.at(-1) as Syntax));
    }
    if (["floor", "ceil", "abs", "bin"].includes(key)) throw new UnsupportedError(syntax.name.value);
    return this.operands.write(this.read(syntax, bindings));
  }

  /** A comparison for which wowsims has a value of its own. */
  private ownComparison(
    { operators, operands: [left, right] }: SyntaxOf<"chain">,
    bindings: Bindings,
  ): Term | undefined {
    if (operators.length !== 1 || left?.kind !== "read" || !left.owner || right?.kind !== "literal") return undefined;
    const [text, symbol] = [textOfRead(this.read(left, bindings)), operators[0]?.value ?? ""];
    if (text === "gcd.remains" && symbol === "==" && right.value === 0) return term("gcdIsReady", {}, "boolean");
    if (text !== "target.hp" || !/^[<>]=?$/.test(symbol) || !EXECUTE_PHASES.some((hp) => hp === right.value))
      return undefined;
    const phase = term("isExecutePhase", { threshold: `E${right.value}` }, "boolean");
    return symbol.startsWith("<") ? phase : negated(phase);
  }

  private chain(syntax: SyntaxOf<"chain">, bindings: Bindings): Term {
    const share = own(TIME_SHARES, shapeOf(syntax));
    const whole = share ? term(share, {}, "fraction") : this.ownComparison(syntax, bindings);
    if (whole) return whole;
    const terms = syntax.operands.map((one) => this.term(one, bindings));
    const symbols = syntax.operators.map(({ value }) => value);
    if (symbols[0] === "&&" || symbols[0] === "||") return allOrAny(symbols[0] === "&&" ? "and" : "or", terms);
    return terms.reduce((left, right, index) => {
      const symbol = symbols[index - 1] as string;
      return Object.values<string>(COMPARISONS).includes(symbol)
        ? compared(left, symbol, right)
        : calculated(left, symbol, right);
    });
  }
}
