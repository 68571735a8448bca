import type { Side, Unit } from "./frame.ts";

export const POSTURES = ["friendly", "neutral", "hostile"] as const;
export type Posture = (typeof POSTURES)[number];

export const STANCE_OF: Record<Posture, Side> = { friendly: "friend", neutral: "neutral", hostile: "enemy" };
export const POSTURE_OF: Record<Side, Posture> = { friend: "friendly", neutral: "neutral", enemy: "hostile" };

/** How two sides stand when all that is known is how each stands toward the player. */
export function usualStance(a: Side, b: Side): Side {
  if (a === b) return "friend";
  return a === "neutral" || b === "neutral" ? "neutral" : "enemy";
}

/** What one unit is to another. It is the same both ways. */
export function stanceOf(self: Unit, other: Unit): Side {
  return (other.faction && self.faction?.stances[other.faction.index]) ?? usualStance(self.side, other.side);
}

/** Only the player's side and its friends pick fights with neutrals. */
export function mayFight(self: Unit, other: Unit): boolean {
  const stance = stanceOf(self, other);
  return stance === "enemy" || (stance === "neutral" && (self.side === "friend" || other.side === "friend"));
}

export const sideNameOf = ({ faction, side }: Unit) => faction?.name ?? side;
