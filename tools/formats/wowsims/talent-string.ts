import { findNamed } from "../../../runtime/named.ts";
import { refuse } from "../../../runtime/problem.ts";
import { counted } from "../../../runtime/wording.ts";
import type { Talent } from "./class-pack.ts";

function treesOf(talents: readonly Talent[]): Talent[][] {
  const names = new Set(talents.flatMap(({ tree }) => tree ?? []));
  return Array.from(names, (name) => talents.filter(({ tree }) => tree === name));
}

/** A talent calculator's address ends in the string. */
const digitsIn = (text: string) =>
  /^https?:/i.test(text) ? (/\/([\d-]+)(?:[_/?#][^/]*)?$/.exec(text)?.[1] ?? text) : text;

/**
 * The ranks, by name, that a string such as 30305001302-05050005525010051 gives: a digit for each talent, and a dash
 * between two trees. Throws an `InputError` if it does not fit the talents.
 */
export function ranksOfTalentString(talents: readonly Talent[], written: string): Record<string, number> {
  const text = digitsIn(written.trim());
  const trees = treesOf(talents);
  const stray = /[^\d-]/u.exec(text)?.[0];
  if (stray !== undefined) refuse(`A talent string has only digits and dashes, but this has "${stray}".`);
  const parts = text.replace(/-+$/, "").split("-");
  if (text !== "" && parts.length > trees.length)
    refuse(`This has ${counted(parts.length, "tree")}, but the class has ${trees.length}.`);
  const ranks: Record<string, number> = {};
  for (const [index, tree] of trees.entries()) {
    const digits = (parts[index] ?? "").replace(/0+$/, "");
    if (digits.length > tree.length)
      refuse(
        `${tree[0]?.tree} has ${tree.length} talents, but this has ${digits.length} digits for it. Is it for another class?`,
      );
    for (const [place, { name, maxRank }] of tree.entries()) {
      const rank = Number(digits[place] ?? 0);
      if (rank > maxRank) refuse(`${name} goes up to ${maxRank}, but this gives it ${rank}. Is it for another class?`);
      if (rank > 0) ranks[name] = rank;
    }
  }
  return ranks;
}

function ranksByTree(talents: readonly Talent[], ranks: Readonly<Record<string, number>>): number[][] {
  const byTalent = new Map(Object.entries(ranks).map(([name, rank]) => [findNamed(talents, name), rank]));
  return treesOf(talents).map((tree) => tree.map((talent) => byTalent.get(talent) ?? 0));
}

export function talentStringOf(talents: readonly Talent[], ranks: Readonly<Record<string, number>>): string {
  const parts = ranksByTree(talents, ranks).map((tree) => tree.join("").replace(/0+$/, ""));
  return parts.join("-").replace(/-+$/, "");
}

/** The place of the tree with the most points. The first wins a tie. */
export function mainTreeOf(talents: readonly Talent[], ranks: Readonly<Record<string, number>>): number {
  const points = ranksByTree(talents, ranks).map((tree) => tree.reduce((sum, rank) => sum + rank, 0));
  return Math.max(0, points.indexOf(Math.max(...points)));
}
