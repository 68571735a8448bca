import { coordinatesIn } from "../input/near-miss.ts";
import { findNamed } from "../named.ts";
import { nameKey } from "../names.ts";
import type { Span } from "../problem.ts";
import type { ExpectedType } from "./entry.ts";
import { parseExpression } from "./parse.ts";
import { ExpressionSyntaxError, overlaps, type Repair } from "./repair.ts";
import type { Syntax, SyntaxOf } from "./syntax.ts";
import { type ExpressionError, quote } from "./tokens.ts";
import { NOT_KNOWN } from "./unknown-entry.ts";
import type { Vocabulary } from "./vocabulary.ts";

// A right name in a wrong form: a function for a member or the other way round, and quotes too many or too few.

const call = (name: string, args: readonly string[]) => (args.length > 0 ? `${name}(${args.join(", ")})` : name);

/** Those directly inside. */
function childrenOf(syntax: Syntax): Syntax[] {
  switch (syntax.kind) {
    case "literal":
      return [];
    case "list":
      return syntax.items;
    case "read":
      return [syntax.owner ?? [], syntax.args ?? []].flat();
    case "index":
      return [syntax.list, syntax.index];
    case "unary":
      return [syntax.operand];
    case "chain":
      return syntax.operands;
    case "choice":
      return [syntax.test, syntax.yes, syntax.no];
    case "lambda":
      return [syntax.body];
  }
}

const partsOf = (syntax: Syntax): Syntax[] => [syntax, ...childrenOf(syntax).flatMap(partsOf)];

/** Such as unit('Wolf') for Wolf. */
function findersOf(written: string, { environment }: Vocabulary): string[] {
  return Object.entries(environment.finders ?? {}).flatMap(([finder, kind]) => {
    const found = findNamed(environment.namesOf(kind)?.all ?? [], written);
    return found ? [call(finder, [quote(found.name)])] : [];
  });
}

/** The members that a name may stand for: UnitIsDead is dead, and los with a unit is losOf. */
function membersLike(written: string, names: Vocabulary): string[] {
  const bare = written.replace(/^(unit|get)_?/i, "");
  const forms = [written, bare, bare.replace(/^(is|has|in)_?/i, ""), bare.replace(/^(len|size|getn)$/i, "count")];
  const find = (name: string) => names.membersNamed(name);
  const members = forms.flatMap(find).flatMap((name) => [name, ...find(`${name}Of`), ...find(`${name}To`)]);
  return [...new Set(find(written).length > 0 ? [written, ...members] : members)];
}

function readRepairs(read: SyntaxOf<"read">, text: string, names: Vocabulary, anyUnit = "unit"): Repair[] {
  const sourceOf = ({ start, end }: Span) => text.slice(start, end);
  const { start, end } = read;
  const name = read.name.value;
  const args = (read.args ?? []).map((arg) => sourceOf(arg).replace(/^unit$/, anyUnit));
  const members = membersLike(name, names);
  const repairs = (texts: string[], why?: string) => texts.map((other) => ({ start, end, text: other, why }));
  const membersOf = (owners: string[], given: string[]) =>
    owners.flatMap((owner) => members.map((member) => `${owner}.${call(member, given)}`));

  const [first] = read.args ?? [];
  const named = first?.kind === "literal" ? String(first.value) : undefined;
  const subjects = named === undefined ? args.slice(0, 1) : names.has(named) ? [named] : findersOf(named, names);
  const ofFirst = membersOf(subjects, args.slice(1));
  if (read.owner === null) {
    const isRespelt = members.length > 0 && members[0] !== name;
    return names.has(name) && args.length === 0
      ? []
      : [
          ...repairs(ofFirst, `"${name}" is not a function: what it is about comes first, before a dot.`),
          ...repairs(isRespelt ? membersOf(["player"], args) : []),
        ];
  }
  const owner = sourceOf(read.owner);
  const isGlobal = names.has(name) || names.isGroup(name);
  const alone = nameKey(owner) === "player" ? [call(name, args)] : [];
  return [
    ...repairs([...membersOf([owner], args), ...ofFirst, ...membersOf([`${owner}.position`, `${owner}.first`], args)]),
    ...repairs(isGlobal ? [call(name, [owner, ...args]), ...alone] : [], `"${name}" does not follow a dot.`),
  ];
}

/** For a field that holds a place, a name or words as they stand, where an expression has to give them. */
function wholeRepairs(text: string, names: Vocabulary, wanted: ExpectedType | undefined): Repair[] {
  const whole = { start: 0, end: text.length };
  const point = coordinatesIn(text);
  const words = /^(\p{L}+)( [\p{L}\p{N}]+)+[.!]?$/u.exec(text);
  const isProse = words && !names.has(words[1] ?? "") && !/^(not|if|return) /i.test(text);
  return [
    ...(point && wanted !== "number"
      ? [{ ...whole, text: call("point", point.map(String)), why: "A place needs the function point." }]
      : []),
    ...findersOf(text, names).map((found) => ({ ...whole, text: found, why: "This is a name, not an expression." })),
    ...(isProse ? [{ ...whole, text: quote(text), why: "Text in an expression goes in quotes." }] : []),
  ];
}

function partRepairs(part: Syntax, text: string, error: ExpressionError, names: Vocabulary): Repair[] {
  const { start, end } = part;
  const isAt = (place: Span) => place.start === error.span.start && place.end === error.span.end;
  const repairs = (texts: string[], why?: string) => texts.map((other) => ({ start, end, text: other, why }));
  if (part.kind === "list") {
    const point = coordinatesIn(text.slice(start, end));
    return repairs(point && overlaps(part, error.span) ? [call("point", point.map(String))] : []);
  }
  if (part.kind === "literal") {
    const { value } = part;
    // Text that is given a member, as in 'Wolf'.dead, ends just before the mistake.
    const isToBlame = /\btext\b/i.test(error.message) && overlaps({ start, end: end + 2 }, error.span);
    if (typeof value !== "string" || !isToBlame) return [];
    const isValue = names.has(value) || /^(-?[\d.]+|true|false)$/.test(value);
    return repairs(isValue ? [value] : findersOf(value, names));
  }
  if (part.kind !== "read" || !(isAt(part.name) || part.args?.some(isAt) || isAt(part))) return [];
  const isUnknown = part.args === null && isAt(part.name) && error.message.includes(NOT_KNOWN);
  // In `hasLos(unit)`, the word may stand for any unit.
  const hasPlaceholder = part.args?.some((arg) => text.slice(arg.start, arg.end) === "unit");
  const [dotted, argument = ""] = (part.args === null && isAt(part) && /^\.(\w+)/.exec(text.slice(end))) || [];
  if (!isUnknown) {
    const called = dotted && { start, end: end + dotted.length, text: call(text.slice(start, end), [quote(argument)]) };
    return [
      ...readRepairs(part, text, names),
      ...(hasPlaceholder ? readRepairs(part, text, names, "target") : []),
      ...(called ? [called] : []),
    ];
  }
  const { value } = part.name;
  // With a near name, it is more likely a typo than text, unless something is compared with it.
  const mayBeText = !error.message.endsWith("?") || /[=!~]=\s*$/.test(text.slice(0, start));
  return [
    ...repairs(findersOf(value, names)),
    ...repairs(mayBeText ? [quote(value)] : [], `"${value}" ${NOT_KNOWN}, and text goes in quotes.`),
    ...readRepairs(part, text, names),
  ];
}

export function nameRepairs(text: string, error: ExpressionError, names: Vocabulary, wanted?: ExpectedType): Repair[] {
  const parts = error instanceof ExpressionSyntaxError ? [] : partsOf(parseExpression(text).syntax);
  return [...wholeRepairs(text, names, wanted), ...parts.flatMap((part) => partRepairs(part, text, error, names))];
}
