import { checkExpression } from "../../runtime/expression/check.ts";
import { type Entry, signatureOf, type Wanted } from "../../runtime/expression/entry.ts";
import { ExpressionError, orMistake, quote, type Token, tokenize } from "../../runtime/expression/tokens.ts";
import { describeType, isListType, itemTypeOf, type ValueType } from "../../runtime/expression/value.ts";
import type { Vocabulary } from "../../runtime/expression/vocabulary.ts";
import { type CatalogKind, findNamed, listOf } from "../../runtime/game/catalog.ts";
import { nameKey } from "../../runtime/names.ts";
import type { Span } from "../../runtime/problem.ts";

export interface Suggestion {
  label: string;
  kind: "name" | "method" | "catalog" | "group";
  detail: string;
  help: string;
}

const isSymbol = (token: Token | undefined, symbols: string) =>
  token?.kind === "symbol" && symbols.includes(token.value);
export const isCatalogKind = (type: Wanted | undefined): type is CatalogKind =>
  type === "spell" || type === "aura" || type === "power";

/** A broken named expression, or half-typed text, has no answer. */
export function attempt<T>(ask: () => T): T | undefined {
  const answer = orMistake(ask);
  return answer instanceof ExpressionError ? undefined : answer;
}

/** The names that an entry can be given. `buff` has no use for a debuff's, nor the other way round. */
export function namesFor(entry: Entry | undefined, kind: CatalogKind, { game }: Vocabulary) {
  const family = /^(de)?buff/.exec(entry?.name ?? "")?.[0];
  return listOf(game.catalog, kind).filter((item) => !(family && "kind" in item && item.kind !== family));
}

/** Reads half-typed text from its tokens, since it will not parse. */
class Reader {
  readonly tokens: Token[];

  constructor(
    private readonly text: string,
    private names: Vocabulary,
  ) {
    this.tokens = tokenize(text);
  }

  /** Where the chain of names, dots and brackets that ends at this token begins. */
  private chainStart(last: number): number {
    let depth = 0;
    for (let index = last; index > 0; index--) {
      const token = this.tokens[index];
      const before = this.tokens[index - 1];
      depth += isSymbol(token, ")]") ? 1 : isSymbol(token, "([") ? -1 : 0;
      const joined =
        isSymbol(token, ".") ||
        isSymbol(before, ".") ||
        (isSymbol(token, "([") && (before?.kind === "name" || isSymbol(before, ")]")));
      if (depth === 0 && !joined) return index;
    }
    return 0;
  }

  /** What stands before the name at this token: nothing, a group such as `gcd`, or a value of some type. */
  ownerOf(index: number): { on?: ValueType; prefix: string } | undefined {
    if (!isSymbol(this.tokens[index - 1], ".")) return { prefix: "" };
    const written = this.text.slice(this.tokens[this.chainStart(index - 2)]?.start, this.tokens[index - 2]?.end);
    if (this.names.isGroup(written)) return { prefix: `${written}.` };
    const on = attempt(() => checkExpression(written, this.names).type);
    return on && { on, prefix: "" };
  }

  entryAt(index: number): Entry | undefined {
    const token = this.tokens[index];
    const owner = token?.kind === "name" ? this.ownerOf(index) : undefined;
    return owner && attempt(() => this.names.find(owner.on, owner.prefix + token?.value));
  }

  /** Goes through the tokens before this one. Gives the type that the innermost open call wants, and the names there. */
  enter(position: number): { wanted: Wanted | undefined; names: Vocabulary } {
    const open: { index: number; commas: number; names: Vocabulary }[] = [];
    this.tokens.slice(0, position).forEach((token, index) => {
      const top = open.at(-1);
      if (isSymbol(token, "([")) open.push({ index, commas: 0, names: this.names });
      else if (isSymbol(token, ")]")) this.names = open.pop()?.names ?? this.names;
      else if (isSymbol(token, ",") && top) top.commas++;
      if (token.value !== "=>" || top === undefined) return;
      const list = this.ownerOf(top.index - 1)?.on;
      const name = this.tokens[index - (isSymbol(this.tokens[index - 1], ")") ? 2 : 1)]?.value ?? "";
      const returns = list && isListType(list) ? itemTypeOf(list) : "unit";
      this.names = this.names.layer([
        { name, returns, help: "The item that the filter is looking at.", read: () => null },
      ]);
    });
    const call = open.at(-1);
    return { wanted: call && this.entryAt(call.index - 1)?.params?.[call.commas]?.type, names: this.names };
  }
}

function describeEntry(entry: Entry): { detail: string; help: string } {
  const returns =
    entry.returns === "item" ? "one of its items" : entry.returns === "list" ? "a list" : describeType(entry.returns);
  return { detail: `${signatureOf(entry)}: ${returns}`, help: entry.help };
}

function namesAfter(names: Vocabulary, on: ValueType | undefined, prefix: string): Suggestion[] {
  const found = new Map<string, Suggestion>();
  for (const name of names.names(on)) {
    if (!nameKey(name).startsWith(nameKey(prefix))) continue;
    const [label = "", member] = (prefix === "" ? name : name.slice(name.indexOf(".") + 1)).split(".");
    const entry = attempt(() => names.find(on, name));
    if (entry === undefined || found.has(label)) continue;
    const kind = member ? "group" : entry.params?.some(({ optional }) => !optional) ? "method" : "name";
    found.set(label, { label, kind, ...(member ? { detail: `${label}.…`, help: "" } : describeEntry(entry)) });
  }
  return [...found.values()];
}

/** What could be typed at an offset, and the text that it would replace. */
export function suggest(
  text: string,
  offset: number,
  vocabulary: Vocabulary,
): { span: Span; suggestions: Suggestion[] } {
  const reader = new Reader(text, vocabulary);
  const isUnder = ({ kind, start, end }: Token) =>
    start < offset && (kind === "text" ? offset < end : offset <= end && kind !== "symbol" && kind !== "stray");
  const under = reader.tokens.find(isUnder);
  const position = under ? reader.tokens.indexOf(under) : reader.tokens.findIndex(({ start }) => start >= offset);
  const span = { start: under?.start ?? offset, end: under?.kind === "unclosed" ? offset : (under?.end ?? offset) };
  const { wanted, names } = reader.enter(position);
  const before = reader.tokens[position - 1];

  const isQuoted = under?.kind === "text" || under?.kind === "unclosed";
  if (isCatalogKind(wanted) && (isQuoted || isSymbol(before, "(,"))) {
    const suggestions = namesFor(reader.entryAt(position - 2), wanted, names).map((item): Suggestion => {
      const detail = "kind" in item ? String(item.kind) : wanted;
      return { label: quote(item.name), kind: "catalog", detail, help: "help" in item ? item.help : "" };
    });
    return { span, suggestions };
  }
  const followsValue = before !== undefined && (before.kind !== "symbol" || isSymbol(before, ")]"));
  const owner = isQuoted || under?.kind === "number" || followsValue ? undefined : reader.ownerOf(position);
  return { span, suggestions: owner ? namesAfter(names, owner.on, owner.prefix) : [] };
}

/** Help for the name, spell or aura at an offset. */
export function helpAt(text: string, offset: number, vocabulary: Vocabulary) {
  const reader = new Reader(text, vocabulary);
  const position = reader.tokens.findIndex(({ start, end }) => start <= offset && offset < end);
  const token = reader.tokens[position];
  if (token === undefined) return undefined;
  const { wanted, names } = reader.enter(position);
  const entry = reader.entryAt(position);
  if (entry) return { span: token, ...describeEntry(entry) };
  const item = isCatalogKind(wanted) ? findNamed(listOf(names.game.catalog, wanted), token.value) : undefined;
  return item && "help" in item ? { span: token, detail: item.name, help: String(item.help) } : undefined;
}
