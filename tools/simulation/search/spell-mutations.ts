import type { SpellInfo } from "../../../game/catalog.ts";
import { quote, tokenize } from "../../../runtime/expression/tokens.ts";
import type { GraphNode } from "../../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../../runtime/graph/walk.ts";
import { findNamed } from "../../../runtime/named.ts";
import { tokenOf } from "../../formats/converting/identifiers.ts";
import type { Row } from "../rows.ts";
import { conditionsForLowerRank, conditionsForNewRow } from "./conditions.ts";
import { type Mutation, withChildren, withCondition, withNode } from "./mutation.ts";
import type { Profile } from "./profile.ts";
import { referenceTo, type Spellbook } from "./spellbook.ts";

/** How many ranks down a spell is tried. */
const RANK_STEPS = [1, 2, 4, 6];

function lowerRanksOf(book: Spellbook, spell: SpellInfo): SpellInfo[] {
  const ranks = book.ranksOf(spell);
  return RANK_STEPS.flatMap((step) => ranks[ranks.indexOf(spell) - step] ?? []);
}

/** Each rank has an aura of its own, so a condition on the old rank's aura must follow. */
function withRank(book: Spellbook, node: GraphNode, from: SpellInfo, to: SpellInfo): GraphNode {
  const { auras, spells } = book.catalog;
  const [oldAuras, newAuras] = [book.aurasOf(from), book.aurasOf(to)];
  const when = tokenize(node.when ?? "").reduceRight((text, { kind, value, start, end }) => {
    const named = kind === "text" ? findNamed(auras, value) : undefined;
    const aura = named && newAuras[oldAuras.indexOf(named)];
    return aura ? text?.slice(0, start) + quote(referenceTo(auras, aura)) + text?.slice(end) : text;
  }, node.when);
  return withCondition({ ...node, params: { ...node.params, spell: referenceTo(spells, to) } }, when);
}

/** The next rank up and the highest. Lower ranks save a resource, so they are tried early only if one runs short. */
export function rankChangesOf({ book, variant, isStarved }: Profile, row: Row, isWide: boolean): Mutation[] {
  const spell = book.spellOf(row.node);
  if (spell === undefined) return [];
  const ranks = book.ranksOf(spell);
  const place = ranks.indexOf(spell);
  const higher = ranks.filter((_, index) => index === place + 1 || (index > place && index === ranks.length - 1));
  return [...higher, ...(isStarved || isWide ? lowerRanksOf(book, spell) : [])].map((rank) => ({
    key: `rank ${row.node.id} ${rank.id}`,
    group: `rank ${row.node.id}`,
    nodeId: row.node.id,
    size: Math.abs(ranks.indexOf(rank) - place),
    variant: withNode(variant, row, withRank(book, row.node, spell, rank)),
  }));
}

/** The list in which most is cast, or else the first. */
function mainListOf(profile: Profile): NodeLocation | undefined {
  const casts = new Map<NodeLocation, number>();
  for (const { node, parent } of profile.rows) {
    if (profile.book.spellOf(node)) casts.set(parent, (casts.get(parent) ?? 0) + profile.firingsOf(node));
  }
  return [...casts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? profile.rows[0]?.parent;
}

function freeId(name: string, takenIds: ReadonlySet<string>): string {
  const stem = tokenOf(name) || "cast";
  let count = 1;
  while (takenIds.has(`${stem}-${count}`)) count++;
  return `${stem}-${count}`;
}

/** New rows: above the first cast, above the row that fires most, and at the bottom if there is time to fill. */
export function additionsOf(profile: Profile, isWide: boolean, takenIds: ReadonlySet<string>): Mutation[] {
  const { book, variant } = profile;
  const list = mainListOf(profile);
  if (list === undefined) return [];
  const rows = list.node.children ?? [];
  const casts = rows.filter((node) => book.spellOf(node) && profile.fires(node));
  const [filler] = casts.toSorted((a, b) => profile.firingsOf(b) - profile.firingsOf(a));
  const bottom = profile.isIdle || filler === undefined ? [rows.length] : [];
  const above = (node: GraphNode | undefined) => (node ? [rows.indexOf(node)] : []);

  const additions = (spell: SpellInfo, conditions: (string | undefined)[], places: number[]): Mutation[] => {
    const id = freeId(spell.name, takenIds);
    const node = { id, type: "cast", params: { spell: referenceTo(book.catalog.spells, spell) } };
    return conditions.flatMap((when) =>
      [...new Set(places)].map((index) => ({
        key: `add ${spell.id} above ${rows[index]?.id ?? ""} ${when ?? ""}`,
        group: `add ${spell.id}`,
        nodeId: id,
        // The lower a new row stands, the fewer rows it can get in the way of.
        size: rows.length - index,
        variant: withChildren(variant, list, rows.toSpliced(index, 0, withCondition(node, when))),
      })),
    );
  };
  const fillerSpell = filler && book.spellOf(filler);
  const cheaper = fillerSpell && (profile.isStarved || isWide) ? lowerRanksOf(book, fillerSpell) : [];
  return [
    ...book.spells.flatMap((spell) =>
      additions(spell, conditionsForNewRow(profile, spell, isWide), [...above(casts[0]), ...above(filler), ...bottom]),
    ),
    ...cheaper.flatMap((rank) => [
      ...additions(rank, conditionsForLowerRank(profile, rank), above(filler)),
      ...additions(rank, [undefined], bottom),
    ]),
  ];
}
