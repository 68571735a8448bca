import type { Point } from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { pointOf } from "../../game/geometry.ts";
import type { Answer } from "./protocol/frame.ts";
import type { CommandDraft, WireCommand } from "./protocol/replies.ts";

export interface LiveOrder extends Order {
  state: Order["state"];
  reason: string;
  endsAt: number | null;
  points?: Point[];
  readonly command: WireCommand;
  /** How many replies have carried it. */
  sent: number;
}

/** A game that has passed over this many replies with a command is not going to answer it. */
const MAX_SENDS = 40;
/** Beyond this many that are not over, the oldest is given up. */
const MAX_OPEN = 2000;

/** The commands of one link. Each goes out with every reply until the game has said anything about it. */
export class Outbox {
  private lastId = 0;
  private readonly open = new Map<number, LiveOrder>();
  private readonly unanswered = new Set<LiveOrder>();

  get isEmpty(): boolean {
    return this.unanswered.size === 0;
  }

  awaits(...types: CommandDraft["type"][]): boolean {
    for (const { command } of this.unanswered) if (types.includes(command.type)) return true;
    return false;
  }

  add(draft: CommandDraft): LiveOrder {
    const command = { id: ++this.lastId, ...draft };
    const order: LiveOrder = { state: "running", reason: "", endsAt: null, command, sent: 0 };
    this.open.set(command.id, order);
    this.unanswered.add(order);
    if (this.open.size > MAX_OPEN)
      this.close(this.open.values().next().value as LiveOrder, "cancelled", "too many commands are open");
    return order;
  }

  /** One that has not gone out yet never does. */
  cancel(order: LiveOrder): void {
    if (this.open.get(order.command.id) !== order) return;
    if (order.sent === 0) this.close(order, "cancelled", "it was halted");
    else this.add({ type: "cancel", command: order.command.id });
  }

  /** `now` is on the clock that the order's readers use. An answer may come twice. */
  applyAnswer({ id, state, reason, left, points }: Answer, now: number): void {
    const order = this.open.get(id);
    if (order === undefined) return;
    this.unanswered.delete(order);
    order.points = points.map(pointOf);
    if (left !== undefined) order.endsAt = now + left;
    if (state !== "running") this.close(order, state, reason || (state === "done" ? "" : "the game gave no reason"));
  }

  /** In the order of their ids. */
  forReply(onGivenUp: (command: WireCommand) => void = () => {}): WireCommand[] {
    for (const order of this.unanswered) {
      if (order.sent++ < MAX_SENDS) continue;
      this.close(order, "refused", "the game gave no answer");
      onGivenUp(order.command);
    }
    return Array.from(this.unanswered, ({ command }) => command);
  }

  abandon(reason: string): void {
    for (const order of this.open.values()) this.close(order, "cancelled", reason);
  }

  private close(order: LiveOrder, state: Order["state"], reason: string): void {
    Object.assign(order, { state, reason });
    this.open.delete(order.command.id);
    this.unanswered.delete(order);
  }
}
