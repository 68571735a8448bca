import { Reachability } from "../../../adapters/mock/pack/reachability.ts";
import type { Rulebook } from "../../../adapters/mock/pack/rulebook.ts";
import type { Prepared } from "../../../adapters/mock/prepare.ts";
import { startMock } from "../../../adapters/mock/start.ts";
import type { AuraInfo, Catalog, SpellInfo } from "../../../game/catalog.ts";
import type { GraphNode, Scalar } from "../../../runtime/graph/graph.ts";
import { findNamed, type Named } from "../../../runtime/named.ts";

export interface Resource {
  kind: string;
  max: number;
}

/** What the character can cast and spend. */
export class Spellbook {
  readonly catalog: Catalog;
  /** The main one first. */
  readonly resources: Resource[];
  private readonly rulebook: Rulebook;
  /** The known ranks of each spell, the lowest first. */
  private readonly families = new Map<string | undefined, SpellInfo[]>();

  /** Throws an `InputError` if the graph cannot run. */
  constructor(prepared: Prepared, settings: Record<string, Scalar>) {
    const { player, spells } = startMock(prepared, { settings }).game.frame;
    this.catalog = prepared.catalog;
    this.rulebook = prepared.mockSetup?.rulebook as Rulebook;
    this.resources = player.powers.map(({ kind, max }) => ({ kind, max }));
    for (const spell of this.catalog.spells) {
      if (spell.unbound || !spells[spell.index]?.known) continue;
      this.families.set(this.familyOf(spell), [...this.ranksOf(spell), spell]);
    }
  }

  /** The highest known rank of each spell. */
  get spells(): SpellInfo[] {
    return Array.from(this.families.values(), (ranks) => ranks.at(-1) as SpellInfo);
  }

  ranksOf(spell: SpellInfo): SpellInfo[] {
    return this.families.get(this.familyOf(spell)) ?? [];
  }

  /** The spell of a Cast node, known or not. */
  spellOf({ type, params }: GraphNode): SpellInfo | undefined {
    return type === "cast" ? findNamed(this.catalog.spells, String(params?.spell)) : undefined;
  }

  knows(spell: SpellInfo): boolean {
    return this.ranksOf(spell).includes(spell);
  }

  /** The visible auras that casting it can put on, the most direct first. */
  aurasOf({ id }: SpellInfo): AuraInfo[] {
    const reach = new Reachability(this.rulebook);
    reach.addSpell(id);
    return [...reach.follow()].flatMap((aura) => this.catalog.auras.find((one) => one.id === aura.id) ?? []);
  }

  maxStacksOf({ id }: AuraInfo): number {
    return this.rulebook.auras.get(id)?.maxStacks ?? 1;
  }

  resourceNamed(kind: string | null | undefined): Resource | undefined {
    return this.resources.find((resource) => resource.kind === kind);
  }

  private familyOf({ id }: SpellInfo): string | undefined {
    return this.rulebook.spells.get(id)?.family;
  }
}

/** How a graph refers to a spell or an aura: by its name, unless another has the same. */
export function referenceTo(list: readonly Named[], one: Named): string {
  return findNamed(list, one.name) === one ? one.name : one.id;
}
