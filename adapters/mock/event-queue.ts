import { roundTime } from "../../runtime/time.ts";

export interface ScheduledEvent {
  readonly at: number;
  readonly order: number;
  /** Null once cancelled. */
  act: (() => void) | null;
}

const PRIORITY_OFFSET = 1 << 30;

const isBefore = (a: ScheduledEvent, b: ScheduledEvent) => a.at < b.at || (a.at === b.at && a.order < b.order);

/** What is to happen and when, as a binary heap. At one instant, things happen in the order they were scheduled. */
export class EventQueue {
  /** How many events have ever been scheduled. */
  scheduledCount = 0;
  private readonly heap: ScheduledEvent[] = [];

  /** One that is `first` comes before all others of its instant. */
  schedule(at: number, act: () => void, first = false): ScheduledEvent {
    const { heap } = this;
    const timer = { at: roundTime(at), order: this.scheduledCount++ - (first ? PRIORITY_OFFSET : 0), act };
    let index = heap.length;
    while (index > 0) {
      const above = (index - 1) >> 1;
      if (!isBefore(timer, heap[above] as ScheduledEvent)) break;
      heap[index] = heap[above] as ScheduledEvent;
      index = above;
    }
    heap[index] = timer;
    return timer;
  }

  /** The time of the next event that is not cancelled. */
  nextAt(): number {
    while (this.heap[0]?.act === null) this.popDue(Number.POSITIVE_INFINITY);
    return this.heap[0]?.at ?? Number.POSITIVE_INFINITY;
  }

  /** Removes and gives the earliest event that is due by `time`. */
  popDue(time: number): ScheduledEvent | undefined {
    const { heap } = this;
    const first = heap[0];
    if (first === undefined || first.at > time) return undefined;
    const last = heap.pop() as ScheduledEvent;
    if (heap.length === 0) return first;
    let index = 0;
    for (let below = 1; below < heap.length; below = 2 * index + 1) {
      if (below + 1 < heap.length && isBefore(heap[below + 1] as ScheduledEvent, heap[below] as ScheduledEvent))
        below++;
      if (!isBefore(heap[below] as ScheduledEvent, last)) break;
      heap[index] = heap[below] as ScheduledEvent;
      index = below;
    }
    heap[index] = last;
    return first;
  }
}

export function cancel(timer: ScheduledEvent | null): void {
  if (timer !== null) timer.act = null;
}
