import { findNamed, type Named, namedAs } from "../named.ts";
import { didYouMean, nameKey } from "../names.ts";
import type { Unbound } from "./environment.ts";
import { constantTerm, type Evaluate, type Term } from "./term.ts";
import { ExpressionError } from "./tokens.ts";
import { describeType, type ElementType, isListType, type Value } from "./value.ts";
import type { Vocabulary } from "./vocabulary.ts";

type Written = string | number;

/** A known set of things that text can name. */
export interface NameSet {
  /** What a name turns into in an expression. */
  type: ElementType;
  /** Such as "a zone's name". */
  expected: string;
  all: readonly Named[];
  /** What the name stands for, if anything. */
  find(written: Written): unknown;
  unknown(written: Written): string;
}

/** A name gives the item itself, or its id if `type` is text. */
export function nameSet(noun: string, all: readonly Named[], type: ElementType = "text"): NameSet {
  const names = () => all.map(({ name }) => name);
  return {
    type,
    expected: type === "text" ? `${describeType(noun)}'s name` : describeType(noun),
    all,
    find: (written) => (type === "text" ? findNamed(all, written)?.id : findNamed(all, written)),
    unknown: (written) => `There is no ${noun} "${written}".${didYouMean(String(written), names())}`,
  };
}

export function namesAmong(options: readonly string[]): NameSet {
  const find = (written: Written) => options.find((option) => nameKey(option) === nameKey(String(written)));
  const hint = (written: Written) =>
    didYouMean(String(written), options) || (options.length > 0 ? ` There is: ${options.join(", ")}.` : "");
  return {
    type: "text",
    expected: "text",
    all: namedAs(options),
    find,
    unknown: (text) => `"${text}" is not known.${hint(text)}`,
  };
}

/** Turns a term that gives a name, or with `several` a list of names, into one that gives what is named. */
export function lookUp(term: Term, names: NameSet, vocabulary: Vocabulary, several = false): Term {
  const type = several ? (`${names.type}[]` as const) : names.type;
  if (term.type === type && names.type !== "text") return term;
  if (isListType(term.type) !== several || !/^(text|number)/.test(term.type)) {
    const wanted = several ? describeType(type) : names.expected;
    throw new ExpressionError(`Expected ${wanted}, but this is ${describeType(term.type)}.`, term);
  }
  const findOne = (written: Value): Value => {
    const found = names.find(written as Written);
    if (found === undefined) throw new ExpressionError(names.unknown(written as Written), term);
    return found as Value;
  };
  const find = (written: Value) => (several ? (written as Value[]).map(findOne) : findOne(written));
  const unboundIn = (written: Value): Unbound[] =>
    [written].flat().flatMap((one) => {
      const unbound = findNamed(names.all, one as Written)?.unbound;
      return unbound ? vocabulary.noteUnbound(unbound) : [];
    });
  if (term.constant !== undefined) {
    const found = find(term.constant);
    const unbound = unboundIn(term.constant);
    const fixed = constantTerm(term, type, found);
    const read: Evaluate = ({ run }) => {
      run.noteUnbound(unbound);
      return found;
    };
    return unbound.length === 0 ? fixed : { ...fixed, impure: true, build: () => read };
  }
  const build = (parts: Evaluate[]): Evaluate => {
    const written = term.build(parts);
    return (scope) => {
      const value = written(scope);
      scope.run.noteUnbound(unboundIn(value));
      return find(value);
    };
  };
  return { ...term, type, impure: true, build };
}

/** A warning for a comparison with text that its other side can never give. */
export function neverEqual([a, b]: readonly Term[]): ExpressionError | undefined {
  const [open, fixed] = (a?.gives ?? a?.mayGive) ? [a, b] : [b, a];
  const known = open?.gives ?? open?.mayGive ?? [];
  const text = fixed?.constant;
  if (known.length === 0 || !fixed || typeof text !== "string") return undefined;
  if (text === "" || known.some((one) => one.toLowerCase() === text.toLowerCase())) return undefined;
  const suggestion = didYouMean(text, known);
  if (open?.gives) return new ExpressionError(`This is never "${text}" here.${suggestion}`, fixed);
  return suggestion ? new ExpressionError(`Nothing is known by the name "${text}".${suggestion}`, fixed) : undefined;
}
