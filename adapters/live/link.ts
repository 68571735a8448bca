import { describeGame, type GameDescription } from "./game-description.ts";
import { Outbox } from "./outbox.ts";
import type { WireFrame } from "./protocol/frame.ts";
import type { Hello } from "./protocol/hello.ts";
import { type Refusal, refusal } from "./protocol/replies.ts";

/** The share by which a new measure of the latency moves the old. */
const SMOOTHING = 0.1;
/** A longer wait for a frame is a hiccup, and says nothing of the usual latency. */
const MAX_LATENCY_SAMPLE = 1;

/** One game, from its hello on. It keeps frames in order, and events from counting twice. */
export class Link {
  readonly id = crypto.randomUUID();
  readonly description: GameDescription;
  readonly outbox = new Outbox();
  latest: WireFrame | null = null;
  /** Seconds from a command to its answer. A game sends a frame for each reply, so it is the time between two. */
  latency = 0;
  private lastEventId = 0;

  constructor(readonly hello: Hello) {
    this.description = describeGame(hello);
  }

  /** Returns the reason if the frame is refused. Otherwise it is the latest, without the events that were seen before. */
  accept(frame: WireFrame): Refusal | undefined {
    const { seq, time } = this.latest ?? { seq: 0, time: frame.time };
    if (frame.seq === seq) return refusal("out_of_order", `Frame ${seq} has come before. Give each frame a new seq.`);
    if (frame.seq < seq) return refusal("out_of_order", `Frame ${frame.seq} comes after frame ${seq}.`);
    if (frame.time < time)
      return refusal(
        "out_of_order",
        `Its time, ${frame.time}, is before the last frame's, ${time}. After a restart, say hello again.`,
      );
    const gap = Math.min(MAX_LATENCY_SAMPLE, frame.time - time);
    this.latency = this.latency === 0 ? gap : this.latency + SMOOTHING * (gap - this.latency);
    const events = frame.events.filter(({ id }) => id > this.lastEventId);
    for (const { id } of events) this.lastEventId = Math.max(this.lastEventId, id);
    this.latest = { ...frame, events };
    return undefined;
  }
}
