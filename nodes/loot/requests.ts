import type { Command, Order } from "../../game/game.ts";
import { countOf, type ItemCount } from "../../game/inventory.ts";
import { type OrderState, statusOfOrder } from "../../game/orders.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import type { Status } from "../../runtime/engine/run.ts";

// A frame does not show what a command will do until the game has answered it. So the commands about loot
// and trade that are under way are kept for the whole run: whichever node asks again waits for the same answer.

export type Request = Extract<Command, { type: "interact" | "takeLoot" | "sell" | "buy" }>;

interface Pending {
  request: Request;
  order: Order;
  /** What it will add to the bags. */
  brings: ItemCount | null;
  onAnswer: ((order: Order) => void) | undefined;
}

const NONE: readonly never[] = [];
const pending = new WeakMap<GameRun, readonly Pending[]>();

/** What is on its way to the bags, under "all". */
const INCOMING: MemoryKey<readonly ItemCount[]> = { name: "incoming" };

export const incomingItems = ({ memory }: GameRun) => memory.of(INCOMING).get("all") ?? NONE;

function setPending(run: GameRun, requests: readonly Pending[]): void {
  const incoming = requests.flatMap(({ brings }) => brings ?? []);
  pending.set(run, requests);
  if (incoming.length > 0) run.memory.of(INCOMING).set("all", incoming);
  else run.memory.of(INCOMING).clear();
}

/** The order of the latest such request that has no answer yet. */
export function awaited(run: GameRun, matches: (request: Request) => boolean): Order | undefined {
  return pending.get(run)?.findLast(({ request, order }) => order.state === "running" && matches(request))?.order;
}

/** To sell or buy an item is the same at any vendor. */
function subjectOf(request: Request): string {
  if (request.type === "interact") return request.unitId;
  return request.type === "takeLoot" ? JSON.stringify([request.unitId, request.itemId]) : request.itemId;
}

function broughtBy({ game }: GameRun, request: Request): ItemCount | null {
  if (request.type === "buy") return { itemId: request.itemId, count: request.count };
  if (request.type !== "takeLoot" || request.discard) return null;
  return { itemId: request.itemId, count: countOf(game.unit(request.unitId)?.loot ?? NONE, request.itemId) };
}

/** Sends a request, unless the same is under way. Gives the order of whichever it is. */
export function sendOnce({ run, key }: GameNode, request: Request, onAnswer?: (order: Order) => void): Order {
  const earlier = awaited(run, (other) => other.type === request.type && subjectOf(other) === subjectOf(request));
  if (earlier !== undefined) return earlier;
  const order = run.send(request, key);
  if (order.state !== "running") onAnswer?.(order);
  else setPending(run, [...(pending.get(run) ?? NONE), { request, order, brings: broughtBy(run, request), onAnswer }]);
  return order;
}

export function collectAnswers(run: GameRun): void {
  const requests = pending.get(run) ?? NONE;
  const isOpen = ({ order }: Pending) => order.state === "running";
  if (requests.every(isOpen)) return;
  setPending(run, requests.filter(isOpen));
  for (const answered of requests) if (!isOpen(answered)) answered.onAnswer?.(answered.order);
}

/** For a node that waits for the order which `start` gives, and ends as it does. */
export function tickRequest(node: GameNode<unknown, OrderState>, start: () => Order | "failure"): Status {
  if (!node.running) {
    const order = start();
    if (order === "failure") return order;
    node.state.order = order;
  }
  return statusOfOrder(node);
}
