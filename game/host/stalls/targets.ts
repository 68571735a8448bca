import { covers } from "../../control.ts";
import type { Unit } from "../../frame.ts";
import type { Game } from "../../game.ts";
import { stanceOf } from "../../sides.ts";

/** An immunity that ends within this many seconds is a phase of the fight. */
const LONGEST_PHASE = 30;

/** The player's target, if that can be fought. */
export function livingTarget(game: Game): Unit | null {
  const { player } = game.frame;
  const target = game.unit(player.targetId);
  return target !== null && target.health > 0 && stanceOf(player, target) !== "friend" ? target : null;
}

/** The immunity of a unit to the damage of a school, if it has one. */
export function immunityOf({ immunities }: Unit, school: string) {
  return immunities.find(({ kind }) => covers(kind, school === "physical" ? "physical" : "magic"));
}

export function isLastinglyImmune({ frame }: Game, unit: Unit, school: string): boolean {
  const immunity = immunityOf(unit, school);
  return immunity !== undefined && (immunity.endsAt === null || immunity.endsAt - frame.time > LONGEST_PHASE);
}
