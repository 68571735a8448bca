import type { Scope } from "../engine/run.ts";
import { limits } from "../limits.ts";
import { findNamed } from "../named.ts";
import { callEntry } from "./call.ts";
import { type Entry, type ExpectedType, signatureOf } from "./entry.ts";
import type { Environment } from "./environment.ts";
import { habitRepairs } from "./habits.ts";
import { lookUp, type NameSet, namesAmong, neverEqual } from "./look-up.ts";
import { nameRepairs } from "./name-repairs.ts";
import { chainTerm, requireType, unaryTerm } from "./operators.ts";
import { parseExpression, TOO_DEEP } from "./parse.ts";
import { withRepair } from "./repair.ts";
import type { Syntax, SyntaxOf } from "./syntax.ts";
import { constantTerm, type Evaluate, type Term } from "./term.ts";
import { ExpressionError, tryExpression } from "./tokens.ts";
import { unknownEntry } from "./unknown-entry.ts";
import {
  describeType,
  type ElementType,
  elementTypeOf,
  isListType,
  missingValue,
  type Value,
  type ValueType,
} from "./value.ts";
import type { Vocabulary } from "./vocabulary.ts";

const LITERAL_TYPES: Record<string, ValueType> = { number: "number", boolean: "boolean", string: "text" };
const EITHER: Partial<Record<ExpectedType, ValueType[]>> = {
  place: ["unit", "point"],
  places: ["unit", "point", "unit[]", "point[]"],
  units: ["unit", "unit[]"],
  scalar: ["number", "text", "boolean"],
};

class Checker {
  /** The most levels that a named expression used here adds. */
  borrowedDepth = 0;
  readonly warnings: ExpressionError[] = [];

  constructor(private names: Vocabulary) {}

  /** `item` is what a filter would be handed at this place. */
  expect(syntax: Syntax, wanted: ExpectedType | undefined, item: ElementType = "unit"): Term {
    if (wanted === undefined) return this.infer(syntax);
    if (wanted === "test" || wanted === "score") return this.lambda(syntax, wanted, item);
    const { environment } = this.names;
    const names = environment.namesOf(wanted);
    if (names) return this.named(syntax, names);
    const element = isListType(wanted) ? elementTypeOf(wanted) : undefined;
    if (syntax.kind === "list" && element) return this.list(syntax, element);
    const term = this.infer(syntax);
    const elementNames = element && environment.namesOf(element);
    return elementNames ? lookUp(term, elementNames, this.names, true) : this.require(term, wanted);
  }

  private require(term: Term, wanted: ExpectedType): Term {
    const fits = wanted === "list" ? isListType(term.type) : EITHER[wanted]?.includes(term.type);
    const hints: Environment["testHints"] =
      wanted === "boolean" ? { number: "Compare it, as in > 0.", ...this.names.environment.testHints } : {};
    if (!fits)
      requireType(
        term,
        wanted,
        /^(place|point)$/.test(wanted) ? "A point is written as in point(10, 0)." : hints[term.type],
      );
    return term;
  }

  private infer(syntax: Syntax): Term {
    switch (syntax.kind) {
      case "literal":
        return constantTerm(syntax, LITERAL_TYPES[typeof syntax.value] as ValueType, syntax.value);
      case "list":
        return this.list(syntax, undefined);
      case "read":
        return this.read(syntax);
      case "index":
        return this.index(syntax);
      case "unary":
        return unaryTerm(syntax, this.expect(syntax.operand, syntax.operator.value === "!" ? "boolean" : "number"));
      case "chain":
        return this.chain(syntax);
      case "choice":
        return this.choice(syntax);
      case "lambda":
        throw new ExpressionError("A filter belongs inside a list method, such as enemies.count(…).", syntax);
    }
  }

  private chain(syntax: SyntaxOf<"chain">): Term {
    const [first] = syntax.operands;
    const negated = first?.kind === "unary" && first.operator.value === "!" && !first.parenthesised;
    if (negated && /^[<>]=?$/.test(syntax.operators[0]?.value ?? "")) {
      throw new ExpressionError('"Not" applies to the first value alone. Write !(a < b), with brackets.', syntax);
    }
    const operands = syntax.operands.map((operand) => this.infer(operand));
    const warning = /^[=!]=$/.test(syntax.operators[0]?.value ?? "") && neverEqual(operands);
    if (warning) this.warnings.push(warning);
    if (/^(&&|\|\|)$/.test(syntax.operators[0]?.value ?? ""))
      for (const term of operands) this.require(term, "boolean");
    return chainTerm(syntax, operands);
  }

  private choice({ test, yes, no, start, end }: SyntaxOf<"choice">): Term {
    const condition = this.expect(test, "boolean");
    const first = this.infer(yes);
    const operands = [condition, first, this.expect(no, first.type)];
    const build = (parts: Evaluate[]): Evaluate => {
      const [holds, a, b] = parts as [Evaluate, Evaluate, Evaluate];
      return (scope) => (holds(scope) ? a(scope) : b(scope));
    };
    return { start, end, type: first.type, role: "value", operands, build };
  }

  private list({ items, start, end }: SyntaxOf<"list">, wanted: ElementType | undefined): Term {
    let type: ValueType | undefined = wanted;
    const operands = items.map((item) => {
      const term = this.expect(item, type);
      if (isListType(term.type)) throw new ExpressionError("A list cannot hold another list.", term);
      type = term.type;
      return term;
    });
    const build = (parts: Evaluate[]): Evaluate => {
      // Leaving missing units out spares every list method from meeting one.
      return (scope) => parts.map((part) => part(scope)).filter((value) => value !== null);
    };
    const listType = `${elementTypeOf(type ?? "unit")}[]` as const;
    const values = operands.map(({ constant }) => constant);
    if (values.every((value) => value !== undefined)) return constantTerm({ start, end }, listType, values);
    return { start, end, type: listType, role: "value", operands, build };
  }

  private index(syntax: SyntaxOf<"index">): Term {
    const list = this.infer(syntax.list);
    if (!isListType(list.type)) {
      throw new ExpressionError(`Only a list has numbered items, and this is ${describeType(list.type)}.`, list);
    }
    const type = elementTypeOf(list.type);
    const build = (parts: Evaluate[]): Evaluate => {
      const [items, at] = parts as [Evaluate<readonly Value[]>, Evaluate<number>];
      return (scope) => items(scope)[at(scope)] ?? missingValue(type);
    };
    const operands = [list, this.expect(syntax.index, "number")];
    return { start: syntax.start, end: syntax.end, type, role: "value", operands, build };
  }

  /** One of a known set, such as the triggers. A name written out is looked up now; a computed one, at each use. */
  private named(syntax: Syntax, names: NameSet): Term {
    if (syntax.kind === "read" && syntax.owner === null && !this.names.has(syntax.name.value)) {
      const meant = findNamed(names.all, syntax.name.value)?.name;
      if (meant) throw new ExpressionError(`Put the name in quotes: '${meant}'.`, syntax);
    }
    return lookUp(this.infer(syntax), names, this.names);
  }

  private lambda(syntax: Syntax, wanted: "test" | "score", item: ElementType): Term {
    if (syntax.kind !== "lambda") throw new ExpressionError(`Expected ${describeType(wanted)}.`, syntax);
    let current: Value = null;
    const outer = this.names;
    this.names = outer.layer([{ name: syntax.parameter.value, returns: item, help: "", read: () => current }]);
    const body = this.expect(syntax.body, wanted === "test" ? "boolean" : "number");
    this.names = outer;

    const build = (parts: Evaluate[]): Evaluate => {
      const evaluate = parts[0] as Evaluate;
      let caller: Scope;
      const apply = (value: Value) => {
        caller.run.spend(1);
        current = value;
        return evaluate(caller);
      };
      return (scope) => {
        caller = scope;
        // Only a list method is ever handed this, and it is typed to expect a function.
        return apply as unknown as Value;
      };
    };
    return { start: syntax.start, end: syntax.end, type: body.type, role: "hidden", operands: [body], build };
  }

  private resolve({ owner, name }: SyntaxOf<"read">): { entry: Entry; self?: Term } {
    const { names } = this;
    const inGroup = owner?.kind === "read" && !owner.owner && !owner.args && names.isGroup(owner.name.value);
    const self = owner === null || inGroup ? undefined : this.infer(owner);
    const full = inGroup ? `${owner.name.value}.${name.value}` : name.value;
    let entry: Entry | undefined;
    try {
      entry = names.find(self?.type, full);
    } catch (thrown) {
      throw thrown instanceof ExpressionError ? new ExpressionError(thrown.message, name) : thrown;
    }
    if (entry) return { entry, self };
    throw new ExpressionError(unknownEntry(names, self?.type, full), name);
  }

  private read(syntax: SyntaxOf<"read">): Term {
    const { entry, self } = this.resolve(syntax);
    this.names.used.add(entry);
    if (entry.unbound) this.names.noteUnbound(entry.unbound);
    const { environment } = this.names;
    const missing = entry.needs && environment.lacks(entry.needs);
    if (missing) throw new ExpressionError(`"${entry.name}" needs a game that has ${missing}.`, syntax.name);
    this.borrowedDepth = Math.max(this.borrowedDepth, entry.depth ?? 0);
    const params = entry.params ?? [];
    const args = syntax.args ?? [];
    const lacking = params.find((param, index) => !param.optional && index >= args.length);
    if (lacking) throw new ExpressionError(`"${lacking.name}" is missing. Write ${signatureOf(entry)}.`, syntax);
    const extra = entry.variadic ? undefined : args[params.length];
    if (extra) throw new ExpressionError(`This is one value too many. Write ${signatureOf(entry)}.`, extra);

    const item = self && elementTypeOf(self.type);
    const given = args.map((arg, index) => {
      const { type, options, warning } = params[index] ?? params.at(-1) ?? {};
      const term = options ? this.named(arg, namesAmong(options)) : this.expect(arg, type, item);
      const message = term.constant !== undefined && warning?.(term.constant as never);
      if (message) this.warnings.push(new ExpressionError(message, term));
      return term;
    });
    const follows = { element: item, list: self?.type }[entry.returns as string];
    const type = follows ?? (entry.returns as ValueType);
    const operands = self ? [self, ...given] : given;
    const { start, end } = syntax;
    const { constant, gives: texts } = entry;
    const gives = typeof texts === "string" ? environment.namesOf(texts)?.all.map(({ name }) => name) : texts;
    const mayGive = entry.mayGive?.(environment);
    const build = (parts: Evaluate[]) => callEntry(entry, type, parts);
    return { start, end, type, role: "value", operands, constant, gives, mayGive, entry, impure: entry.impure, build };
  }
}

type CheckedTerm = Term & { depth: number; warnings: ExpressionError[] };

function parseAndCheck(text: string, names: Vocabulary, wanted?: ExpectedType, item?: ElementType): CheckedTerm {
  const parsed = parseExpression(text);
  const checker = new Checker(names);
  const term = checker.expect(parsed.syntax, wanted, item);
  const depth = parsed.depth + checker.borrowedDepth;
  if (depth > limits.expressionDepth + 1) throw new ExpressionError(TOO_DEEP, term);
  return { ...term, depth, warnings: checker.warnings };
}

function mistakeIn(...given: Parameters<typeof parseAndCheck>): ExpressionError | undefined {
  const outcome = tryExpression(() => parseAndCheck(...given));
  return outcome instanceof ExpressionError ? outcome : undefined;
}

export const isExpression = (...given: Parameters<typeof parseAndCheck>) => mistakeIn(...given) === undefined;

/** In characters. It bounds the cost of looking for what was meant. */
const LONGEST_REPAIRED = 300;

/** Parses and type-checks. Throws an `ExpressionError` that marks the first mistake. `item` is a filter's argument. */
export function checkExpression(
  text: string,
  names: Vocabulary,
  wanted?: ExpectedType,
  item?: ElementType,
): CheckedTerm {
  try {
    return parseAndCheck(text, names, wanted, item);
  } catch (thrown) {
    if (!(thrown instanceof ExpressionError) || text.length > LONGEST_REPAIRED) throw thrown;
    const repairs = [...nameRepairs(text, thrown, names, wanted), ...habitRepairs(text, thrown)];
    throw withRepair(thrown, text, repairs, (repaired) => mistakeIn(repaired, names, wanted, item));
  }
}
