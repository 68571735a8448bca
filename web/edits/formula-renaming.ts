import { IMPACT_NAMES, UNIT_NAMES } from "../../adapters/mock/pack/formula/names.ts";
import { packSchema } from "../../adapters/mock/pack/pack.ts";
import { markedFields } from "../../game/graph/references.ts";
import { ExpressionError, quote, type Token, tokenize, tryExpression } from "../../runtime/expression/tokens.ts";
import { isRecord, own } from "../../runtime/names.ts";
import { type Fields, listAt } from "./pack-and-scenario.ts";

export type Matches = (name: unknown) => boolean;

/** The name of one of these is also a tag. */
const TAGGING = ["spell", "aura", "unit", "table"];

/** What the call around a text takes it for. */
function kindAt(tokens: Token[], position: number): string | undefined {
  const opening = tokens.findLastIndex(
    (token, index) => index < position && token.kind !== "text" && token.value === "(",
  );
  const called = tokens[opening - 1]?.value ?? "";
  return (own(UNIT_NAMES, called) ?? own(IMPACT_NAMES, called))?.takes?.[0] ?? called;
}

function rewriteFormulas(
  pack: Fields,
  replacement: (token: Token, position: number, all: Token[]) => string | false,
): void {
  const rewritten = (text: string) => {
    const tokens = tryExpression(() => tokenize(text));
    if (tokens instanceof ExpressionError) return text;
    return tokens.reduceRight((sofar, token, position) => {
      const other = replacement(token, position, tokens);
      return other === false ? sofar : sofar.slice(0, token.start) + other + sofar.slice(token.end);
    }, text);
  };
  for (const { value, replace } of markedFields(packSchema, pack, "formula"))
    if (typeof value === "string") replace(rewritten(value));
  const formulas = isRecord(pack.formulas) ? pack.formulas : {};
  for (const [name, text] of Object.entries(formulas)) if (typeof text === "string") formulas[name] = rewritten(text);
}

export function renameKey(holder: Fields, field: string, matches: Matches, to: string): void {
  const values = holder[field];
  if (isRecord(values) && Object.keys(values).some(matches))
    holder[field] = Object.fromEntries(
      Object.entries(values).map(([name, value]) => [matches(name) ? to : name, value]),
    );
}

const charactersIn = (pack: Fields) =>
  [pack.character, ...listAt(pack, ["presets"]).map(({ character }) => character)].filter(isRecord);

const statSourcesIn = (pack: Fields) =>
  ["auras", "talents", "races", "options"].flatMap((list) => listAt(pack, [list]));

/** Renames a thing where a pack names it in quotes in a formula, as a tag, or as a character's choice. */
export function renameInFormulas(pack: Fields, kind: string, matches: Matches, to: string): void {
  // A spell and its aura often share a name, and the one that keeps it keeps the tag.
  const isTag =
    TAGGING.includes(kind) && !TAGGING.some((other) => listAt(pack, [`${other}s`]).some(({ name }) => matches(name)));
  rewriteFormulas(pack, (token, position, tokens) => {
    const taken = token.kind === "text" && matches(token.value) && kindAt(tokens, position);
    return (taken === kind || (isTag && taken === "tag")) && quote(to);
  });
  const filters = statSourcesIn(pack).flatMap((one) =>
    ["spellModifiers", "takenModifiers", "procs"].flatMap((list) => listAt(one, [list])),
  );
  for (const filter of isTag ? filters : []) {
    if (Array.isArray(filter.tags) && filter.tags.some(matches))
      filter.tags = filter.tags.map((tag) => (matches(tag) ? to : tag));
  }
  if (kind === "talent" || kind === "option")
    for (const character of charactersIn(pack)) renameKey(character, `${kind}s`, matches, to);
}

/** Renames a stat or a named formula, which formulas write without quotes. */
export function renameIdentifier(pack: Fields, scenario: Fields, from: string, to: string): void {
  const matches: Matches = (name) => name === from;
  rewriteFormulas(pack, (token) => token.kind === "name" && matches(token.value) && to);
  renameKey(pack, "formulas", matches, to);
  for (const stat of listAt(pack, ["stats"])) if (matches(stat.name)) stat.name = to;
  for (const unit of listAt(pack, ["units"])) renameKey(unit, "baseStats", matches, to);
  for (const bearer of statSourcesIn(pack)) renameKey(bearer, "statPercents", matches, to);
  const placed = [scenario.player, ...listAt(scenario, ["units"])].filter(isRecord);
  for (const holder of [...statSourcesIn(pack), ...charactersIn(pack), ...placed])
    renameKey(holder, "stats", matches, to);
}
