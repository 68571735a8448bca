import { parseExpression } from "../../../../runtime/expression/parse.ts";
import type { Syntax, SyntaxOf } from "../../../../runtime/expression/syntax.ts";
import { ExpressionError, tryExpression } from "../../../../runtime/expression/tokens.ts";
import { didYouMean, own } from "../../../../runtime/names.ts";
import { grouped } from "../../../../runtime/wording.ts";
import { TIMINGS, type Timing } from "./fields.ts";
import { type ArgumentKind, IMPACT_NAMES, type ImpactName, UNIT_NAMES, UNITS, type UnitName } from "./names.ts";
import { BINARY, binaryTerm, choiceTerm, FUNCTIONS, UNARY } from "./operators.ts";
import { combine, constantTerm, type FormulaContext, type FormulaTerm, liveValueOf } from "./term.ts";

type Read = SyntaxOf<"read">;

/** With its named formulas written out. This bounds both the time that it takes and how deep it nests. */
const MAX_PARTS = 1000;

export const BUILT_IN_NAMES = [
  ...["rank", "talent", "option", "race", "carries"],
  ...[FUNCTIONS, IMPACT_NAMES, UNIT_NAMES, UNITS].flatMap(Object.keys),
];

const WHEN: Record<Timing, string> = {
  constant: "before the fight",
  cached: "only when auras change",
  live: "at each use",
};

function pathOf({ owner, name }: Read): string[] {
  if (owner === null) return [name.value];
  if (owner.kind !== "read" || owner.args) throw new ExpressionError(`This has no "${name.value}".`, name);
  return [...pathOf(owner), name.value];
}

function orThrow<T>(found: T | Error, at: Syntax): T {
  if (found instanceof Error) throw new ExpressionError(found.message, at);
  return found;
}

class Compiler {
  private parts = 0;
  /** The named formulas that are being written out. */
  private readonly open: string[] = [];

  constructor(
    private readonly context: FormulaContext,
    private readonly timing: Timing,
  ) {}

  term(syntax: Syntax): FormulaTerm {
    if (++this.parts > MAX_PARTS)
      throw new ExpressionError(`This formula has more parts than the limit of ${grouped(MAX_PARTS)}.`, syntax);
    switch (syntax.kind) {
      case "literal":
        if (typeof syntax.value === "string") throw new ExpressionError("Expected a number, not text.", syntax);
        return constantTerm(Number(syntax.value));
      case "unary":
        return combine([this.term(syntax.operand)], this.operator(UNARY, syntax.operator));
      case "chain":
        return this.chain(syntax);
      case "choice":
        return choiceTerm(this.term(syntax.test), this.term(syntax.yes), this.term(syntax.no));
      case "read":
        return this.timed(this.read(syntax), syntax);
      default:
        throw new ExpressionError("A formula has no lists. Use byRank(…) or pick(…).", syntax);
    }
  }

  private operator<T>(operators: Record<string, T>, word: Read["name"]): T {
    const found = own(operators, word.value);
    if (found === undefined) throw new ExpressionError(`A formula has no operator "${word.value}".`, word);
    return found;
  }

  private chain({ operands, operators }: SyntaxOf<"chain">): FormulaTerm {
    for (const operator of operators) this.operator(BINARY, operator);
    const terms = operands.map((operand) => this.term(operand));
    return terms.reduce((left, right, index) => binaryTerm(operators[index - 1]?.value ?? "", left, right));
  }

  private timed(term: FormulaTerm, syntax: Read): FormulaTerm {
    if (TIMINGS.indexOf(term.timing) <= TIMINGS.indexOf(this.timing)) return term;
    const name = pathOf(syntax).join(".");
    throw new ExpressionError(`"${name}" cannot be read here: this is worked out ${WHEN[this.timing]}.`, syntax);
  }

  private texts(syntax: Read, count: number): string[] {
    const args = syntax.args ?? [];
    const texts = args.flatMap((arg) => (arg.kind === "literal" && typeof arg.value !== "boolean" ? [arg.value] : []));
    if (args.length === count && texts.length === count) return texts.map(String);
    const wanted = ["no values", "one name in quotes", "two names in quotes"][count];
    throw new ExpressionError(`"${syntax.name.value}" takes ${wanted}.`, syntax);
  }

  private ids(syntax: Read, { takes = [], reads }: ImpactName | UnitName): string[] {
    const ids = this.texts(syntax, takes.length).map((text, index) =>
      orThrow(this.context.find(takes[index] as ArgumentKind, text), syntax),
    );
    if (reads) this.context.onRead(reads, ids[0]);
    return ids;
  }

  private read(syntax: Read): FormulaTerm {
    const { context } = this;
    const path = pathOf(syntax);
    const full = path.join(".");
    if (full === "rank") return constantTerm(context.rank);
    if (full === "talent" || full === "option" || full === "race" || full === "carries")
      return constantTerm(orThrow(context.rankOf(full, this.texts(syntax, 1)[0] ?? ""), syntax));
    const term = this.call(full, syntax) ?? this.ofImpact(full, syntax) ?? this.named(full, syntax);
    const found = term ?? this.ofUnit(path, syntax);
    if (found) return found;
    const names = [...BUILT_IN_NAMES, ...context.stats.map(({ name }) => name), ...Object.keys(context.formulas)];
    throw new ExpressionError(`A formula has no name "${full}".${didYouMean(syntax.name.value, names)}`, syntax);
  }

  private call(name: string, syntax: Read): FormulaTerm | undefined {
    const called = own(FUNCTIONS, name);
    if (called === undefined) return undefined;
    const args = (syntax.args ?? []).map((arg) => this.term(arg));
    const [least, most] = called.arity;
    if (args.length < least || args.length > most)
      throw new ExpressionError(`"${name}" takes ${least === most ? least : `${least} to ${most}`} values.`, syntax);
    return called.term(args, this.context.rank);
  }

  private ofImpact(name: string, syntax: Read): FormulaTerm | undefined {
    const entry = own(IMPACT_NAMES, name);
    if (entry === undefined) return undefined;
    const [id = ""] = this.ids(syntax, entry);
    const { timing, read } = entry;
    return { timing, isOfStats: entry.isOfStats, value: (impact) => Number(read(impact, id)) };
  }

  private named(name: string, syntax: Read): FormulaTerm | undefined {
    const text = own(this.context.formulas, name);
    if (text === undefined) return undefined;
    this.texts(syntax, 0);
    if (this.open.includes(name)) throw new ExpressionError(`"${name}" is defined by itself.`, syntax);
    this.open.push(name);
    const term = tryExpression(() => this.term(parseExpression(text).syntax));
    this.open.pop();
    if (term instanceof ExpressionError) throw new ExpressionError(`In "${name}": ${term.message}`, syntax);
    return term;
  }

  private ofUnit(path: string[], syntax: Read): FormulaTerm | undefined {
    const other = path.length === 2 ? own(UNITS, path[0] ?? "") : undefined;
    if (path.length > 1 && other === undefined) return undefined;
    const name = syntax.name.value;
    const isOfStats = path[0] === "target" || !other;
    // The stat cache knows of a pet or an owner only that there is one, and the kind of a pet.
    const isCached = isOfStats || name === "exists" || (name === "is" && path[0] === "pet");
    const index = this.context.stats.findIndex((stat) => stat.name === name);
    if (index >= 0) {
      this.texts(syntax, 0);
      if (other)
        return {
          timing: isCached ? "cached" : "live",
          isOfStats,
          value: (impact) => other(impact)?.statValues[index] ?? 0,
        };
      if (index >= this.context.statsReady) {
        const rule = "a stat can read only those above it in the pack's list";
        throw new ExpressionError(`"${name}" is not worked out yet: ${rule}.`, syntax);
      }
      return { timing: "cached", isOfStats, value: ({ castStats }) => castStats.values[index] ?? 0 };
    }
    const entry = own(UNIT_NAMES, name);
    if (entry === undefined) return undefined;
    const [id = "", second = ""] = this.ids(syntax, entry);
    const { timing, read } = entry;
    return {
      timing: isCached ? timing : "live",
      isOfStats: isOfStats && entry.isOfStats,
      value(impact) {
        const unit = other ? other(impact) : impact.caster;
        return unit === null ? 0 : Number(read(unit, id, impact, second));
      },
    };
  }
}

/** Returns the mistake, with its place in the text, if there is one. */
export function compileFormula(text: string, timing: Timing, context: FormulaContext): FormulaTerm | ExpressionError {
  const term = tryExpression(() => new Compiler(context, timing).term(parseExpression(text).syntax));
  return term instanceof ExpressionError || timing !== "live" ? term : { ...term, value: liveValueOf(term) };
}
