import type { ItemInfo } from "./catalog.ts";
import type { Frame } from "./frame.ts";
import { edgeDistance, type Place, positionOf } from "./geometry.ts";
import { usableStack } from "./inventory.ts";
import { blockingControl, type CasterView, isSelfResurrection, targetError } from "./refusal.ts";
import { hasSight } from "./sight.ts";

/** Which checks to make before an item is used. */
export type ItemChecks = Readonly<
  Record<"usable" | "cooldown" | "gcd" | "casting" | "channeling" | "moving" | "mounted" | "range" | "sight", boolean>
>;

type ItemUserView = CasterView & { readonly frame: Pick<Frame, "items" | "inventory"> };

/** Why the player could not use an item even with no wait and no target, or null. */
export function unusable({ frame }: ItemUserView, item: ItemInfo): string | null {
  const { player, inventory } = frame;
  if (item.use === null) return "it has no use";
  if (usableStack(inventory, item) === undefined) return item.slot === null ? "none in the bags" : "not worn";
  if (player.health <= 0 && !isSelfResurrection(item.use)) return "dead";
  if (blockingControl(player, item.use)) return "controlled";
  return item.use.outOfCombat && player.combat ? "in combat" : null;
}

/** The first of the chosen checks that fails, or null. */
export function itemRefusal(view: ItemUserView, item: ItemInfo, aim: Place | null, checks: ItemChecks): string | null {
  const { frame } = view;
  const { player, time } = frame;
  const { use } = item;
  const state = frame.items[item.index];
  const error = checks.usable ? unusable(view, item) : null;
  if (error !== null || use === null || state === undefined) return error;
  if (targetError(player, use, aim) !== null) return "no target";
  if (checks.cooldown && state.charges === 0 && state.rechargesAt > time) return "on cooldown";
  if (checks.gcd && use.gcd && frame.gcdEndsAt > time) return "global cooldown";
  const isBlocked = player.cast !== null && (player.cast.channel ? checks.channeling : checks.casting);
  if (frame.castPending || (isBlocked && !use.whileCasting)) return "busy";
  if (checks.moving && player.moving && (state.castTime > 0 || use.channel) && !use.whileMoving) return "moving";
  if (checks.mounted && player.mounted) return "mounted";
  if (use.target === "self" || aim === null || aim === player) return null;
  if (checks.range && edgeDistance(player, aim) > use.range) return "out of range";
  return checks.sight && !hasSight(view, player.position, positionOf(aim)) ? "no line of sight" : null;
}
