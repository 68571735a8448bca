import type { SpellInfo } from "../../../game/catalog.ts";
import type { Frame } from "../../../game/frame.ts";
import type { Game } from "../../../game/game.ts";
import type { GameNode } from "../../../game/run.ts";

const taggedSpells = new WeakMap<readonly SpellInfo[], Map<string, SpellInfo[]>>();

/** The first of the player's spells that has a tag. */
export function spellWithTag({ catalog: { spells }, frame }: Game, tag: string): SpellInfo | null {
  const byTag = taggedSpells.get(spells) ?? new Map<string, SpellInfo[]>();
  let tagged = byTag.get(tag);
  if (tagged === undefined) {
    tagged = spells.filter(({ tags }) => tags?.includes(tag));
    taggedSpells.set(spells, byTag.set(tag, tagged));
  }
  for (const spell of tagged) if (frame.spells[spell.index]?.known) return spell;
  return null;
}

/** What a node casts: null if it finds no spell, and nothing if it is of a type that names none. */
export function spellCastBy({ compiled, params, run }: GameNode): SpellInfo | null | undefined {
  const { type } = compiled.source;
  if (type === "castTagged") return spellWithTag(run.game, (params as { tag: string }).tag);
  return type === "cast" ? (params as { spell: SpellInfo }).spell : undefined;
}

/** Whether a step casts a spell that the player does not have. A sequence goes on as if it were not there. */
export function isUnknownStep(step: GameNode): boolean {
  const spell = spellCastBy(step);
  return spell !== undefined && (spell === null || !step.run.game.frame.spells[spell.index]?.known);
}

/** Why the player cannot start a spell that is on the global cooldown. */
export function busyReason({ player, castPending, gcdEndsAt, time }: Frame): "busy" | "global cooldown" | null {
  if (castPending || player.cast !== null) return "busy";
  return gcdEndsAt > time ? "global cooldown" : null;
}
