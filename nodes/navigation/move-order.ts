import type { Command, Order } from "../../game/game.ts";
import type { GameNode } from "../../game/run.ts";
import { roundTime } from "../../runtime/time.ts";

export type Move = Extract<Command, { type: "move" | "strafe" }>;

/** A node's order to move, which an interruption takes back. It keeps a clock that runs only while an order is out. */
export class MoveOrder {
  /** Null while none is out. */
  order: Order | null = null;
  sentAt = 0;
  private earlier = 0;

  constructor(private readonly node: GameNode) {}

  /** For how long orders have been out, in all. */
  get seconds(): number {
    return roundTime(this.earlier + (this.order === null ? 0 : this.node.run.time - this.sentAt));
  }

  /** Sends a move, unless one is out already. */
  keepUp(move: Move): Order {
    if (this.order !== null) return this.order;
    this.sentAt = this.node.run.time;
    this.order = this.node.run.send(move, this.node.key);
    return this.order;
  }

  /** Makes way for the next move. The character walks on until that reaches the game. */
  handOver(): void {
    this.earlier = this.seconds;
    this.order = null;
  }

  cancel(): void {
    if (this.order !== null) this.node.run.cancel(this.order);
    this.handOver();
  }
}
