import { isCatalogKind, listOf } from "../../game/catalog.ts";
import type { GameVocabulary } from "../../game/compile/compile.ts";
import type { Entry, EntryParam } from "../../runtime/expression/entry.ts";
import { parseExpression } from "../../runtime/expression/parse.ts";
import type { Syntax } from "../../runtime/expression/syntax.ts";
import { quote } from "../../runtime/expression/tokens.ts";
import type { ValueType } from "../../runtime/expression/value.ts";
import { findNamed } from "../../runtime/named.ts";
import { nameKey } from "../../runtime/names.ts";
import { capitalised } from "../../runtime/wording.ts";
import { textsFor } from "./suggestions.ts";
import { attempt } from "./token-reader.ts";

export const COMPARISONS = ["<", "<=", "==", "!=", ">=", ">"];

/** What a predicate can be about. The one with no type is the fight as a whole. */
export interface Subject {
  text: string;
  title: string;
  type: ValueType | undefined;
}

/** A part of a condition that menus can say. */
export interface Predicate {
  subject: Subject;
  entry: Entry;
  args: string[];
  /** "is" or "not" for an entry that is true or false, and a comparison for a number. */
  test: string;
  value: string;
}

/** A part that menus cannot say has no predicate, and is kept as it is written. */
export interface Clause {
  text: string;
  predicate?: Predicate;
}

export interface Clauses {
  joiner: "&&" | "||";
  clauses: Clause[];
}

const HANDLES = ["player", "target", "focus", "pet", "healer"];
const LISTS = { enemies: "Enemies", allEnemies: "All enemies", fullGroup: "Group" };
const FIGHT: Subject = { text: "", title: "Fight", type: undefined };

export function subjectsOf(names: GameVocabulary): Subject[] {
  const { spells, items } = names.environment.catalog;
  const variables = [...new Set(names.names(undefined))].filter(
    (name) => name.startsWith("vars.") && names.find(undefined, name)?.returns === "unit",
  );
  const named =
    (type: "spell" | "item") =>
    ({ name }: { name: string }): Subject => ({ text: `${type}(${quote(name)})`, title: name, type });
  return [
    ...[...HANDLES, ...variables].map(
      (text): Subject => ({ text, title: capitalised(text.replace("vars.", "")), type: "unit" }),
    ),
    ...Object.entries(LISTS).map(([text, title]): Subject => ({ text, title, type: "unit[]" })),
    FIGHT,
    ...spells.map(named("spell")),
    ...items.map(named("item")),
  ];
}

/** The parameters that get a control: the required ones, and a resource's kind. */
export function paramsOf({ params = [] }: Entry): EntryParam[] {
  return params.filter(({ optional, type }) => !optional || type === "power");
}

/** What an argument can be, as written. Undefined for a number, which is typed. */
export function optionsFor(param: EntryParam, entry: Entry, names: GameVocabulary): string[] | undefined {
  const { type } = param;
  if (type === "unit" || type === "place") return HANDLES;
  if (type === "number") return undefined;
  return (!type.endsWith("[]") && textsFor(param, entry, names)?.map(({ name }) => quote(name))) || [];
}

export function entriesAbout({ type }: Subject, names: GameVocabulary): Entry[] {
  return [...new Set(names.names(type))].flatMap((name) => {
    const entry = attempt(() => names.find(type, name));
    if (entry === undefined || (entry.returns !== "boolean" && entry.returns !== "number")) return [];
    // Arithmetic, such as `abs`, asks nothing about the fight.
    const isArithmetic =
      type === undefined && entry.example !== undefined && !entry.needs && paramsOf(entry).length > 0;
    return isArithmetic || paramsOf(entry).some((param) => optionsFor(param, entry, names)?.length === 0)
      ? []
      : [entry];
  });
}

/** A predicate on an entry, keeping whatever of an earlier one still fits. */
export function makePredicate(subject: Subject, entry: Entry, names: GameVocabulary, before?: Predicate): Predicate {
  const args = paramsOf(entry).map((param, index) => {
    const options = optionsFor(param, entry, names);
    const kept = before?.args[index] ?? "";
    return options === undefined
      ? /^\d/.test(kept)
        ? kept
        : "8"
      : options.includes(kept)
        ? kept
        : (options[0] as string);
  });
  if (before?.entry.returns === entry.returns) return { subject, entry, args, test: before.test, value: before.value };
  if (entry.returns === "boolean") return { subject, entry, args, test: "is", value: "" };
  return { subject, entry, args, test: "<", value: entry.name.match(/hp|Pct/) ? "50" : "3" };
}

export function clauseOf(predicate: Predicate): Clause {
  const { subject, entry, args, test, value } = predicate;
  const read = `${subject.text && `${subject.text}.`}${entry.name}${args.length > 0 ? `(${args.join(", ")})` : ""}`;
  return {
    predicate,
    text: entry.returns === "boolean" ? `${test === "not" ? "!" : ""}${read}` : `${read} ${test} ${value}`,
  };
}

function readPredicate(syntax: Syntax, text: string, names: GameVocabulary): Predicate | undefined {
  const written = ({ start, end }: Syntax) => text.slice(start, end);
  const isNumber = (part: Syntax | undefined) => part !== undefined && /^-?[\d.]+$/.test(written(part));
  let read: Syntax | undefined = syntax;
  let test = "is";
  let value = "";
  if (syntax.kind === "unary" && syntax.operator.value === "!") {
    [read, test] = [syntax.operand, "not"];
  } else if (syntax.kind === "chain" && syntax.operands.length === 2 && isNumber(syntax.operands[1])) {
    [read, test, value] = [syntax.operands[0], syntax.operators[0]?.value ?? "", written(syntax.operands[1] as Syntax)];
  }
  if (read?.kind !== "read") return undefined;

  const owner = read.owner ? written(read.owner) : "";
  const inGroup = names.isGroup(owner);
  const sameText = (a: string, b: string) => nameKey(a).replaceAll('"', "'") === nameKey(b).replaceAll('"', "'");
  const subject = inGroup ? FIGHT : subjectsOf(names).find((candidate) => sameText(candidate.text, owner));
  const name = inGroup ? `${owner}.${read.name.value}` : read.name.value;
  const entry = subject && attempt(() => names.find(subject.type, name));
  if (!subject || !entry || !entriesAbout(subject, names).includes(entry)) return undefined;
  const fitsTest = entry.returns === "number" ? COMPARISONS.includes(test) : test === "is" || test === "not";
  const params = paramsOf(entry);
  const args = (read.args ?? []).map((arg, index) => {
    const type = params[index]?.type;
    const isNamed = arg.kind === "literal" && isCatalogKind(type);
    const item = isNamed ? findNamed(listOf(names.environment.catalog, type), String(arg.value)) : undefined;
    return item ? quote(item.name) : written(arg);
  });
  const fitsArgs = params.every(
    (param, index) => optionsFor(param, entry, names) !== undefined || isNumber(read.args?.[index]),
  );
  return fitsTest && fitsArgs && args.length === params.length ? { subject, entry, args, test, value } : undefined;
}

/** Undefined for text that does not parse. */
export function readClauses(text: string, names: GameVocabulary): Clauses | undefined {
  if (text.trim() === "") return { joiner: "&&", clauses: [] };
  const syntax = attempt(() => parseExpression(text).syntax);
  if (syntax === undefined) return undefined;
  const operator = syntax.kind === "chain" ? syntax.operators[0]?.value : undefined;
  const parts = syntax.kind === "chain" && (operator === "&&" || operator === "||") ? syntax.operands : [syntax];
  const clauses = parts.map((part) => {
    const written = text.slice(part.start, part.end);
    // Brackets keep a part's meaning whatever it is joined to afterwards.
    const isLoose =
      part.kind === "choice" || (part.kind === "chain" && ["&&", "||", "??"].includes(part.operators[0]?.value ?? ""));
    return {
      text: isLoose && !part.parenthesised ? `(${written})` : written,
      predicate: readPredicate(part, text, names),
    };
  });
  return { joiner: operator === "||" ? "||" : "&&", clauses };
}

export function writeClauses({ joiner, clauses }: Clauses): string {
  return clauses.map(({ text }) => text).join(` ${joiner} `);
}
