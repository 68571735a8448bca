import type { Catalog } from "../../../game/catalog.ts";
import type { ForeignList } from "../../../game/graph/foreign.ts";
import { parseExpression } from "../../../runtime/expression/parse.ts";
import type { Syntax, SyntaxOf } from "../../../runtime/expression/syntax.ts";
import type { Graph } from "../../../runtime/graph/graph.ts";
import { limits } from "../../../runtime/limits.ts";
import { findNamed, type Named } from "../../../runtime/named.ts";
import { nameKey } from "../../../runtime/names.ts";
import { tokenOf } from "../converting/identifiers.ts";
import { syntaxOf, UnsupportedError } from "../converting/unsupported.ts";
import { NEAR_OPERANDS, OPERANDS, type Operand } from "./operands.ts";
import { OPERATORS } from "./syntax.ts";

interface Printed {
  text: string;
  precedence: number;
  isTest: boolean;
}

const ATOM = OPERATORS.length;
const SYMBOLS: Record<string, string> = { "||": "|", "&&": "&", "==": "=", "/": "%", "%": "%%" };
const precedenceOf = (symbol: string) => OPERATORS.findIndex((symbols) => symbols.includes(symbol));
const parenthesize = ({ text, precedence }: Printed, min: number) => (precedence < min ? `(${text})` : text);
const word = (text: string, isTest = false): Printed => ({ text, precedence: ATOM, isTest });

function join(left: Printed, symbol: string, right: Printed): Printed {
  const precedence = precedenceOf(symbol);
  return {
    text: parenthesize(left, precedence) + symbol + parenthesize(right, precedence + 1),
    precedence,
    isTest: precedence <= precedenceOf("="),
  };
}

/** The dots and names of a read that has no arguments, as keys. */
function pathOf(syntax: Syntax): string | undefined {
  if (syntax.kind !== "read" || syntax.args?.length) return undefined;
  const owner = syntax.owner ? pathOf(syntax.owner) : "";
  return owner === undefined ? undefined : `${owner && `${owner}.`}${nameKey(syntax.name.value)}`;
}

type Captures = { foe: string; name?: string; number?: number };

/** Whether an expression has the shape of a row of the table. What its NAME and N are goes into `captures`. */
function matches(shape: Syntax, given: Syntax, captures: Captures): boolean {
  const all = (shapes: Syntax[], others: Syntax[]) =>
    shapes.length === others.length && shapes.every((one, index) => matches(one, others[index] as Syntax, captures));
  const hole = shape.kind === "read" && !shape.owner ? shape.name.value : "";
  if (hole === "ANY" || hole === "FOE") return hole === "ANY" || pathOf(given) === captures.foe;
  if (hole === "NAME" || hole === "N") {
    if (given.kind === "literal")
      Object.assign(captures, hole === "N" ? { number: given.value } : { name: String(given.value) });
    return given.kind === "literal";
  }
  if (shape.kind === "read" && given.kind === "read") {
    const owners = [shape.owner ?? [], given.owner ?? []].map((owner) => [owner].flat()) as [Syntax[], Syntax[]];
    return (
      nameKey(shape.name.value) === nameKey(given.name.value) &&
      all(...owners) &&
      all(shape.args ?? [], given.args ?? [])
    );
  }
  if (shape.kind === "chain" && given.kind === "chain")
    return shape.operators[0]?.value === given.operators[0]?.value && all(shape.operands, given.operands);
  if (shape.kind === "unary" && given.kind === "unary")
    return given.operator.value === "!" && matches(shape.operand, given.operand, captures);
  if (shape.kind === "choice" && given.kind === "choice")
    return all([shape.test, shape.yes, shape.no], [given.test, given.yes, given.no]);
  if (shape.kind === "lambda" && given.kind === "lambda") return matches(shape.body, given.body, captures);
  return shape.kind === "literal" && given.kind === "literal" && shape.value === given.value;
}

const SHAPES = [
  ...OPERANDS.filter(({ caveat }) => !caveat),
  ...NEAR_OPERANDS,
  ...OPERANDS.filter(({ caveat }) => caveat),
].map((operand) => ({ operand, shape: parseExpression(operand.bough).syntax }));

/** Writes a graph's expressions as SimulationCraft does. */
export class Printer {
  /** Called when the output differs in meaning from the original. */
  onCaveat: (text: string) => void = () => {};
  private readonly expressions;
  private readonly variables;
  private readonly printed = new Map<string, Printed | null>();

  constructor(
    private readonly graph: Graph,
    private readonly catalog: Catalog,
  ) {
    this.expressions = new Map(Object.entries(graph.expressions ?? {}).map(([name, one]) => [nameKey(name), one]));
    this.variables = new Map(
      Object.entries(graph.variables ?? {}).map(([name, one]) => [`vars.${nameKey(name)}`, one]),
    );
  }

  name(kind: ForeignList, written: unknown): string {
    const { spells, auras, items } = this.catalog;
    const list: readonly Named[] =
      kind === "spells" ? spells : kind === "items" ? items : kind.endsWith("buffs") ? auras : [];
    return tokenOf(findNamed(list, String(written))?.name ?? String(written));
  }

  /** `foe` is the expression that the line's target goes by. */
  print(syntax: Syntax, foe = "target"): string {
    return this.part(syntax, pathOf(syntaxOf(foe)) ?? "").text;
  }

  private part(syntax: Syntax, foe: string): Printed {
    if (syntax.kind === "literal" && typeof syntax.value !== "string")
      return word(String(Number(syntax.value)), typeof syntax.value === "boolean");
    for (const { operand, shape } of SHAPES) {
      const captures: Captures = { foe };
      if (shape.kind === syntax.kind && matches(shape, syntax, captures) && this.isOfKind(operand, captures))
        return this.operand(operand, captures);
    }
    if (syntax.kind === "read") return this.read(syntax, foe);
    if (syntax.kind === "chain") return this.chain(syntax, foe);
    if (syntax.kind === "unary" && syntax.operator.value !== "~")
      return word(
        syntax.operator.value + parenthesize(this.part(syntax.operand, foe), ATOM),
        syntax.operator.value === "!",
      );
    if (syntax.kind !== "choice") throw new UnsupportedError(syntax.kind === "literal" ? "text" : "lists or bits");
    const part = (one: Syntax) => this.part(one, foe);
    const [test, yes, no] = [part(syntax.test), part(syntax.yes), part(syntax.no)];
    const [times, plus] = yes.isTest ? ["&", "|"] : ["*", "+"];
    return this.bounded(join(join(test, times, yes), plus, join(word(`!${parenthesize(test, ATOM)}`), times, no)));
  }

  /** Bough asks for any aura's duration in one way, and SimulationCraft in two. */
  private isOfKind({ bough, names }: Operand, { name = "" }: Captures): boolean {
    return !bough.startsWith("auraDuration") || `${findNamed(this.catalog.auras, name)?.kind ?? "buff"}s` === names;
  }

  private bounded(printed: Printed): Printed {
    if (printed.text.length > 2 * limits.expressionCharacters) throw new UnsupportedError("so long an expression");
    return printed;
  }

  private operand({ exportAs, names, type, caveat }: Operand, { name, number }: Captures): Printed {
    const text = exportAs.replace("<n>", String(number)).replace(/<\w+>/, () => this.name(names ?? "spells", name));
    if (caveat && NEAR_OPERANDS.some((near) => near.caveat === caveat)) this.onCaveat(caveat);
    return word(text, type === "boolean");
  }

  private chain({ operators, operands }: SyntaxOf<"chain">, foe: string): Printed {
    const [first, ...rest] = operands.map((operand) => this.part(operand, foe));
    return rest.reduce((left, right, index) => {
      const written = operators[index]?.value ?? "";
      if (left.isTest && /^[=!]=$/.test(written))
        return written === "!=" ? join(left, "^", right) : word(`!(${join(left, "^", right).text})`, true);
      const symbol = SYMBOLS[written] ?? written;
      if (precedenceOf(symbol) < 0 || /^[&|^]$/.test(written)) throw new UnsupportedError(`the operator ${written}`);
      return join(left, symbol, right);
    }, first as Printed);
  }

  private read(syntax: SyntaxOf<"read">, foe: string): Printed {
    const path = pathOf(syntax) ?? "";
    const { value: name } = syntax.name;
    if (/^vars\.[^.]+$/.test(path)) {
      const { type, initial } = this.variables.get(path) ?? {};
      return word(`variable.${name}`, type === "boolean" || typeof initial === "boolean");
    }
    const control = this.graph.controls?.find((one) => path === `settings.${nameKey(one.name)}`);
    if (control && control.type !== "choice") {
      this.onCaveat(`settings.${name} is written as its default.`);
      return word(String(Number(control.default)), control.type === "toggle");
    }
    const named = this.expressions.get(path);
    if (named?.foreign !== undefined)
      return {
        ...word(named.foreign, named.returns === "boolean"),
        precedence: /^[\w.]+$/.test(named.foreign) ? ATOM : 0,
      };
    if (named) return this.inlined(path, named.body, foe);
    const key = syntax.owner === null ? nameKey(name) : "";
    const args = /^(bin|abs|floor|ceil|min|max)$/.test(key)
      ? (syntax.args ?? []).map((arg) => this.part(arg, foe))
      : [];
    const [first, ...rest] = args;
    if (first === undefined) throw new UnsupportedError(name);
    if (key === "min" || key === "max") {
      const symbol = key === "max" ? "<?" : ">?";
      return rest.reduce((left, right) => join(left, symbol, right), word(parenthesize(first, precedenceOf("<?") + 1)));
    }
    if (key === "bin") return { ...first, isTest: false };
    return word(key === "abs" ? `@${parenthesize(first, ATOM)}` : `${key}(${first.text})`);
  }

  private inlined(name: string, body: string, foe: string): Printed {
    const key = `${name} ${foe}`;
    const known = this.printed.get(key);
    if (known === null) throw new UnsupportedError(name);
    if (known) return known;
    this.printed.set(key, null);
    const printed = this.bounded(this.part(syntaxOf(body), foe));
    this.printed.set(key, printed);
    return printed;
  }
}
