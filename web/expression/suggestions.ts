import { isCatalogKind, listOf } from "../../game/catalog.ts";
import type { GameVocabulary } from "../../game/compile/compile.ts";
import { type Entry, type EntryParam, signatureOf } from "../../runtime/expression/entry.ts";
import { quote, type Token } from "../../runtime/expression/tokens.ts";
import { describeType, type ValueType } from "../../runtime/expression/value.ts";
import { findNamed } from "../../runtime/named.ts";
import { nameKey } from "../../runtime/names.ts";
import type { Span } from "../../runtime/problem.ts";
import { sortByAvailability } from "../checking/availability.ts";
import { attempt, isSymbol, TokenReader } from "./token-reader.ts";

export interface Suggestion {
  label: string;
  kind: "name" | "method" | "catalog" | "group";
  detail: string;
  help: string;
}

/** The texts that a parameter can be given, if they are known. `buff` has no use for a debuff's, nor the other way round. */
export function textsFor(
  { type, options }: EntryParam,
  entry: Entry | undefined,
  { environment: game }: GameVocabulary,
): readonly { name: string }[] | undefined {
  const kind = type.replace("[]", "");
  if (!isCatalogKind(kind)) return options?.map((name) => ({ name }));
  const family = /^(de)?buff/.exec(entry?.name ?? "")?.[0];
  const named = listOf(game.catalog, kind).filter((item) => !(family && "kind" in item && item.kind !== family));
  return sortByAvailability([...new Map(named.map((item) => [item.name, item])).values()]);
}

function describeEntry(entry: Entry): { detail: string; help: string } {
  const returns =
    entry.returns === "element"
      ? "one of its items"
      : entry.returns === "list"
        ? "a list"
        : describeType(entry.returns);
  return { detail: `${signatureOf(entry)}: ${returns}`, help: entry.help };
}

const COMMONEST = ["player", "target", "spell", "enemies"];

function namesAfter(names: GameVocabulary, on: ValueType | undefined, prefix: string): Suggestion[] {
  const found = new Map<string, Suggestion>();
  for (const name of names.names(on)) {
    if (!nameKey(name).startsWith(nameKey(prefix))) continue;
    const [label = "", member] = (prefix === "" ? name : name.slice(name.indexOf(".") + 1)).split(".");
    const entry = attempt(() => names.find(on, name));
    if (entry === undefined || found.has(label)) continue;
    const kind = member ? "group" : entry.params?.some(({ optional }) => !optional) ? "method" : "name";
    found.set(label, { label, kind, ...(member ? { detail: `${label}.…`, help: "" } : describeEntry(entry)) });
  }
  const rank = ({ label }: Suggestion) =>
    on === undefined && COMMONEST.includes(label) ? COMMONEST.indexOf(label) : COMMONEST.length;
  return [...found.values()].sort((a, b) => rank(a) - rank(b));
}

/** What could be typed at an offset, and the text that it would replace. */
export function suggest(
  text: string,
  offset: number,
  vocabulary: GameVocabulary,
): { span: Span; suggestions: Suggestion[] } {
  const reader = new TokenReader(text, vocabulary);
  const isUnder = ({ kind, start, end }: Token) =>
    start < offset && (kind === "text" ? offset < end : offset <= end && kind !== "symbol" && kind !== "stray");
  const under = reader.tokens.find(isUnder);
  const position = under ? reader.tokens.indexOf(under) : reader.tokens.findIndex(({ start }) => start >= offset);
  const span = { start: under?.start ?? offset, end: under?.kind === "unclosed" ? offset : (under?.end ?? offset) };
  const { entry, param, names } = reader.enter(position);
  const before = reader.tokens[position - 1];

  const isQuoted = under?.kind === "text" || under?.kind === "unclosed";
  const texts = param && textsFor(param, entry, names);
  if (texts && (isQuoted || isSymbol(before, param.type.endsWith("[]") ? "[," : "(,"))) {
    const suggestions = texts.map((item): Suggestion => {
      const detail = "kind" in item ? String(item.kind) : param.name;
      return { label: quote(item.name), kind: "catalog", detail, help: "help" in item ? String(item.help) : "" };
    });
    return { span, suggestions };
  }
  const followsValue = before !== undefined && (before.kind !== "symbol" || isSymbol(before, ")]"));
  const owner = isQuoted || under?.kind === "number" || followsValue ? undefined : reader.ownerOf(position);
  return { span, suggestions: owner ? namesAfter(names, owner.on, owner.prefix) : [] };
}

/** Help for the name, spell or aura at an offset. */
export function helpAt(text: string, offset: number, vocabulary: GameVocabulary) {
  const reader = new TokenReader(text, vocabulary);
  const position = reader.tokens.findIndex(({ start, end }) => start <= offset && offset < end);
  const token = reader.tokens[position];
  if (token === undefined) return undefined;
  const { param, names } = reader.enter(position);
  const wanted = param?.type.replace("[]", "");
  const entry = reader.entryAt(position);
  if (entry) return { span: token, ...describeEntry(entry) };
  const item = isCatalogKind(wanted) ? findNamed(listOf(names.environment.catalog, wanted), token.value) : undefined;
  return item && "help" in item ? { span: token, detail: item.name, help: String(item.help) } : undefined;
}
