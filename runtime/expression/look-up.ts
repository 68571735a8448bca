import { type CatalogKind, findNamed, isOpen, listOf, unknownName } from "../../game/catalog.ts";
import type { Unbound } from "../graph/foreign.ts";
import { didYouMean, nameKey } from "../names.ts";
import { constantTerm, type Evaluate, type Term } from "./term.ts";
import { ExpressionError } from "./tokens.ts";
import { describeType, type ElementType, isListType, type Value } from "./value.ts";
import type { Vocabulary } from "./vocabulary.ts";

type Written = string | number;

/** A known set of things that text can name. */
export interface NameSet {
  /** What a name turns into, and what is said to be expected. */
  type: ElementType;
  wanted: string;
  find(written: Written): Value | undefined;
  spelling(written: Written): string | undefined;
  unknown(written: Written): string;
  /** Notes the use of a name that has only a stand-in. */
  noteUnbound?(written: Written): Unbound | undefined;
}

export function namesInCatalog(vocabulary: Vocabulary, kind: CatalogKind): NameSet {
  const list = listOf(vocabulary.game.catalog, kind);
  const type = kind === "spell" || kind === "aura" || kind === "item" ? kind : "text";
  const takesAny = isOpen(vocabulary.game.catalog, kind);
  return {
    type,
    wanted: kind,
    find(written) {
      const found = findNamed(list, written);
      return takesAny ? String(written) : type === "text" ? found?.id : (found as Value | undefined);
    },
    spelling: (written) => findNamed(list, written)?.name,
    unknown: (written) => unknownName(kind, written, list),
    noteUnbound(written) {
      const unbound = findNamed(list, written)?.unbound;
      return unbound && vocabulary.noteUnbound(unbound);
    },
  };
}

export function namesAmong(options: readonly string[]): NameSet {
  const find = (written: Written) => options.find((option) => nameKey(option) === nameKey(String(written)));
  const hint = (written: Written) =>
    didYouMean(String(written), options) || (options.length > 0 ? ` There is: ${options.join(", ")}.` : "");
  return {
    type: "text",
    wanted: "text",
    find,
    spelling: find,
    unknown: (text) => `"${text}" is not known.${hint(text)}`,
  };
}

/** Turns a term that gives a name, or with `several` a list of names, into one that gives what is named. */
export function lookUp(term: Term, names: NameSet, several = false): Term {
  const type = several ? (`${names.type}[]` as const) : names.type;
  if (term.type === type && names.type !== "text") return term;
  if (isListType(term.type) !== several || !/^(text|number)/.test(term.type)) {
    const wanted = describeType(several ? type : names.wanted);
    throw new ExpressionError(`Expected ${wanted}, but this is ${describeType(term.type)}.`, term);
  }
  const findOne = (written: Value): Value => {
    const found = names.find(written as Written);
    if (found === undefined) throw new ExpressionError(names.unknown(written as Written), term);
    return found;
  };
  const find = (written: Value) => (several ? (written as Value[]).map(findOne) : findOne(written));
  const unboundIn = (written: Value) => [written].flat().flatMap((one) => names.noteUnbound?.(one as Written) ?? []);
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
