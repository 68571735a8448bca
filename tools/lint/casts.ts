import type { Prepared } from "../../adapters/mock/prepare.ts";
import type { SpellInfo } from "../../game/catalog.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { findNamed } from "../../runtime/named.ts";

/** A condition with one of these words is about the times when a filler cannot be cast. */
const FALLBACK_CONDITION = /moving|power|distance|range|los\b|castable|\bcc\b|controlled/i;
/** A filler that costs less of its resource than this can nearly always be paid for. */
const CHEAP_COST_SHARE = 0.1;

/** What a pack and a scenario say about the rows that cast. */
export class CastLinter {
  constructor(private readonly mockSetup: NonNullable<Prepared["mockSetup"]>) {}

  private get player() {
    const { rulebook, scenario } = this.mockSetup;
    return findNamed(rulebook.units, scenario.player.type ?? "") ?? rulebook.player;
  }

  private spellOf({ type, params }: GraphNode): SpellInfo | undefined {
    return type === "cast" ? findNamed(this.mockSetup.rulebook.catalog.spells, String(params?.spell)) : undefined;
  }

  /** Why the player can never cast a node's spell, if so. One that a talent grants may be for another build. */
  unknownSpellError(node: GraphNode): string | undefined {
    const spell = this.spellOf(node);
    const { name, spells } = this.player;
    const isGranted = [...this.mockSetup.rulebook.talents.values()].some((talent) =>
      talent.spells.includes(spell?.id ?? ""),
    );
    const isKnown = spell === undefined || spells === undefined || spells.includes(spell.id) || isGranted;
    return isKnown
      ? undefined
      : `${name} does not know ${spell.name}, so this always fails. Add it to that unit's spells.`;
  }

  /** Each row of a priority list that a higher one shadows, with the warning for it. */
  shadowedRows(rows: GraphNode[]): [row: GraphNode, message: string][] {
    const seen = new Set<string>();
    let filler: SpellInfo | undefined;
    return rows.flatMap((row): [GraphNode, string][] => {
      const spell = this.spellOf(row);
      if (spell === undefined) return [];
      const when = row.when?.replace(/\s+/g, "") ?? "";
      const what = JSON.stringify({ ...row.params, spell: spell.id });
      if (seen.has(what) || seen.has(what + when))
        return [[row, `This row never fires: a higher one casts ${spell.name} whenever this one could.`]];
      if (!/random/i.test(what + when)) seen.add(what + when);
      if (filler && this.shadows(filler, spell, when)) {
        const message = `${filler.name}, higher up, has no condition and no cooldown, so this row gets its turn only while that cannot be cast. Move this row above it.`;
        return [[row, message]];
      }
      if (when === "" && !row.params?.target && this.isFiller(row, spell)) filler ??= spell;
      return [];
    });
  }

  private isFiller(row: GraphNode, { id, cooldown, finisher, gcd, target }: SpellInfo): boolean {
    const needsTalent = this.mockSetup.rulebook.granted.has(id);
    const type = this.mockSetup.rulebook.spells.get(id);
    if (type?.requires.length || type?.uses) return false;
    return (
      cooldown === 0 && finisher === null && gcd && target === "enemy" && !needsTalent && !this.unknownSpellError(row)
    );
  }

  private shadows({ cost }: SpellInfo, lower: SpellInfo, when: string): boolean {
    // A second filler is there for when the first cannot be cast.
    if (!lower.gcd || lower.outOfCombat || FALLBACK_CONDITION.test(when) || (when === "" && lower.cooldown === 0))
      return false;
    if (cost === null) return true;
    const max = this.player.powers[cost.kind]?.max;
    const isCheap = typeof max === "number" && cost.amount < CHEAP_COST_SHARE * max;
    return lower.cost?.kind === cost.kind && (isCheap || lower.cost.amount >= cost.amount);
  }
}
