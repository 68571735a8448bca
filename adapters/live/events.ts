import { type GameEvent, typeOfTopic } from "../../game/events.ts";
import type { Game } from "../../game/game.ts";
import type { Metrics } from "../../game/host/result.ts";
import { isSentTopic, type WireEvent } from "./protocol/frame.ts";

export type Totals = Omit<Metrics, "stuck" | "dps" | "deaths">;

/** `node` is the one that asked for the latest cast. Null for a type that is not known. */
export function eventOf(wire: WireEvent, game: Game, node: string): GameEvent | null {
  if (!isSentTopic(wire.type)) return null;
  const { time, player, gcdEndsAt } = game.frame;
  const { source: sourceId = player.id, target: targetId = null, name, amount, crit, reason } = wire;
  const common = { time, sourceId, targetId, name };
  const subject = name || (game.unit(targetId)?.name ?? "");
  const type = typeOfTopic(wire.type);
  switch (type) {
    case "cast": {
      const isOwn = sourceId === player.id;
      const endsAt = Math.max(time, game.unit(sourceId)?.cast?.endsAt ?? 0, isOwn ? gcdEndsAt : 0);
      return { type, ...common, node: isOwn ? node : "", endsAt };
    }
    case "damage":
    case "heal":
      return { type, ...common, name: name || (type === "heal" ? "Healing" : "Attack"), amount, crit };
    case "miss":
    case "refused":
      return { type, ...common, how: reason || type };
    case "looted":
    case "discarded":
    case "sold":
    case "bought":
      return { type, ...common, count: amount || 1 };
    case "death":
    case "interact":
      return { type, ...common, name: subject };
    case "spiritReleased":
    case "resurrection": {
      const id = targetId ?? sourceId;
      return { type, ...common, targetId: id, name: name || (game.unit(id)?.name ?? "") };
    }
    default:
      return { type, ...common };
  }
}

/** What a pet does counts as its owner's, as in the mock. */
export function count(totals: Totals, event: GameEvent, game: Game): void {
  const { id } = game.frame.player;
  const isOurs = event.sourceId === id || game.unit(event.sourceId)?.ownerId === id;
  if (event.type === "damage" && event.targetId === id) totals.damageTaken += event.amount;
  else if (!isOurs) return;
  else if (event.type === "damage") totals.damage += event.amount;
  else if (event.type === "heal") totals.healing += event.amount;
  else if (event.type === "released" && event.sourceId === id) totals.casts++;
  else if (event.type === "death" && event.targetId !== id) totals.kills++;
  else if (event.type === "looted" && event.name !== "money") totals.looted += event.count;
}
