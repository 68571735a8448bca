import type { Prepared } from "../../adapters/mock/prepare.ts";
import type { Catalog } from "../../game/catalog.ts";
import type { GameCompilation } from "../../game/compile/compile.ts";
import { FEATURE_KINDS, UNIT_KINDS } from "../../game/frame.ts";
import type { CheckedExpression } from "../../runtime/compile/expressions.ts";
import { partsOf, type Term } from "../../runtime/expression/term.ts";
import { quote } from "../../runtime/expression/tokens.ts";
import { pathOf } from "../../runtime/graph/walk.ts";
import { catalogKey, findNamed } from "../../runtime/named.ts";
import { didYouMean, own } from "../../runtime/names.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import { warningIn } from "./expressions.ts";

// Categories, roles and tags are plain text to the compiler, so a mistyped one just matches nothing.

const USUAL_ROLES = ["damage", "healer", "tank"];
/** What a squad is that has no kind of its own, and whose men have no class. */
const DEFAULT_SQUAD_KINDS = ["melee", "missile"];
const MOST_LISTED = 12;

/** Gives the warning for a word, if it deserves one. */
type WordCheck = (word: string) => string | undefined;

/** Without `isComplete`, the game may have other words, so only a near miss is warned about. */
function among(
  noun: string,
  all: readonly string[],
  isComplete: boolean,
  keyOf: (word: string) => string = catalogKey,
): WordCheck {
  const words = [...new Set(all)].filter((word) => word !== "");
  const keys = new Set(words.map(keyOf));
  return (word) => {
    if (word === "" || keys.has(keyOf(word))) return undefined;
    const listed = isComplete && words.length <= MOST_LISTED ? ` There is: ${words.join(", ")}.` : "";
    const hint = didYouMean(word, words) || listed;
    return hint || isComplete ? `Nothing here has the ${noun} "${word}".${hint}` : undefined;
  };
}

function checksOf(catalog: Catalog, mockSetup: Prepared["mockSetup"]) {
  const { rulebook, scenario } = mockSetup ?? {};
  const isMock = mockSetup !== null;
  const types = rulebook ? [rulebook.player, ...rulebook.units] : [];
  const roles = [...USUAL_ROLES, ...types.map(({ role }) => role)];
  const squadKinds = [
    ...DEFAULT_SQUAD_KINDS,
    ...catalog.classes,
    ...(scenario?.squads ?? []).map(({ kind = "" }) => kind),
  ];
  const tags = [...catalog.tags.map(({ name }) => name), ...(scenario?.units ?? []).flatMap((unit) => unit.tags)];
  const category = among("category", [...UNIT_KINDS, ...FEATURE_KINDS, ...roles, ...squadKinds, ...tags], isMock);
  const names = catalog.unitNames.map(({ name }) => name);
  const tagsOf = (all: readonly { tags?: readonly string[] }[]) =>
    among(
      "tag",
      all.flatMap((one) => one.tags ?? []),
      false,
      String,
    );

  const ofCategory: WordCheck = (word) => {
    const warning = category(word);
    const type = warning && findNamed(catalog.unitTypes, word)?.name;
    const side = warning && findNamed(catalog.sides, word)?.name;
    if (type) return `${type} is a type of unit, not a category. Write ofType(${quote(type)}).`;
    return side ? `${side} is a side, not a category. Write ofSide(${quote(side)}).` : warning;
  };
  const named: WordCheck = (prefix) => {
    const fits = (name: string) =>
      name.toLowerCase().startsWith(prefix.toLowerCase()) || prefix.toLowerCase().startsWith(`${name.toLowerCase()} `);
    const hint = names.some(fits) ? "" : didYouMean(prefix, names);
    return hint ? `No name starts with "${prefix}".${hint}` : undefined;
  };
  return {
    /** By the name that takes the word. */
    taken: { ofCategory, named, spellTagged: tagsOf(catalog.spells), taggedAuraRemains: tagsOf(catalog.auras) },
    /** By the name that it is compared with. */
    compared: { role: among("role", roles, isMock), squadKind: among("kind of squad", squadKinds, isMock) },
  };
}

/** Each category, role, tag or start of a name that is written out and matches nothing. */
export function lintWords(
  { scopes, enabled }: GameCompilation,
  expressions: readonly CheckedExpression[],
  mockSetup: Prepared["mockSetup"],
): Problem[] {
  const { taken, compared } = checksOf(scopes.names.environment.catalog, mockSetup);
  const checkOf = ({ entry, operators = [], operands }: Term): WordCheck | undefined => {
    if (!/^[=!]=$/.test(operators.join())) return own(taken, entry?.name ?? "");
    return own(compared, operands.find((operand) => operand.entry?.on === "unit")?.entry?.name ?? "");
  };
  const inExpressions = expressions.flatMap((expression) =>
    partsOf(expression.term).flatMap((term) => {
      const word = term.operands.find(({ constant }) => typeof constant === "string");
      const message = word && checkOf(term)?.(word.constant as string);
      return message ? warningIn(expression, word, message) : [];
    }),
  );
  const inNodes = enabled.flatMap((placed) => {
    const { type, params, id } = placed.node;
    const message = type === "castTagged" && typeof params?.tag === "string" && taken.spellTagged(params.tag);
    return message ? { ...warningAt([...pathOf(placed), "params", "tag"], message), nodeId: id } : [];
  });
  return [...inExpressions, ...inNodes];
}
