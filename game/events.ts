import type { Signal } from "../runtime/engine/events.ts";

const TOPICS = {
  cast: "cast.start",
  released: "cast.success",
  interrupted: "cast.interrupted",
  manualCast: "cast.manual",
  damage: "damage",
  heal: "heal",
  miss: "miss",
  auraGained: "aura.gained",
  auraLost: "aura.lost",
  death: "death",
  spiritReleased: "release",
  resurrection: "resurrection",
  appeared: "unit.appeared",
  gone: "unit.gone",
  interact: "interact.success",
  refused: "interact.refused",
  looted: "item.looted",
  discarded: "item.discarded",
  sold: "item.sold",
  bought: "item.bought",
} as const;

/** The names by which a graph listens to what a game reports. */
export const GAME_TOPICS = Object.values(TOPICS);

/** Those that say nothing besides who, to whom and with what. */
export const PLAIN_EVENTS = [
  "released",
  "interrupted",
  "manualCast",
  "auraGained",
  "auraLost",
  "death",
  "spiritReleased",
  "resurrection",
  "appeared",
  "gone",
  "interact",
] as const;

export const ITEM_EVENTS = ["looted", "discarded", "sold", "bought"] as const;

/**
 * `name` is the spell, aura, item, attack or unit concerned. A cast has the key of the node that asked
 * for it, and ends when its global cooldown does, if that is later. It is `released` when it goes off.
 */
export type GameEvent = { time: number; sourceId: string; targetId: string | null; name: string } & (
  | { type: "cast"; node: string; endsAt: number }
  | { type: "damage" | "heal"; amount: number; crit: boolean }
  | { type: "miss" | "refused"; how: string }
  | { type: (typeof ITEM_EVENTS)[number]; count: number }
  | { type: (typeof PLAIN_EVENTS)[number] }
  | Signal
);

const TYPES = new Map(Object.entries(TOPICS).map(([type, topic]) => [topic, type as keyof typeof TOPICS]));

export const typeOfTopic = (topic: (typeof GAME_TOPICS)[number]) => TYPES.get(topic) as keyof typeof TOPICS;

export function topicOf(event: GameEvent): string {
  return event.type === "signal" ? event.topic : TOPICS[event.type];
}
