import { roundTime } from "../../runtime/time.ts";

/** Something that can be scheduled. Its owner keeps it and schedules it again, so a fight makes few of them. */
export class Timer {
  at = 0;
  order = 0;
  /** Its place in the heap, or -1 while it is not scheduled. */
  index = -1;

  constructor(readonly act: () => void) {}
}

const PRIORITY_OFFSET = 1 << 29;

const isBefore = (a: Timer, b: Timer) => a.at < b.at || (a.at === b.at && a.order < b.order);

/** What is to happen and when, as a binary heap. At one instant, things happen in the order they were scheduled. */
export class EventQueue {
  /** How many events have ever been scheduled. */
  scheduledCount = 0;
  private readonly heap: Timer[] = [];

  schedule(at: number, act: () => void, first = false): Timer {
    const timer = new Timer(act);
    this.set(timer, at, first);
    return timer;
  }

  /** Schedules a timer, or moves it. One that is `first` comes before all others of its instant. */
  set(timer: Timer, at: number, first = false): void {
    timer.at = roundTime(at);
    timer.order = this.scheduledCount++ - (first ? PRIORITY_OFFSET : 0);
    this.sift(timer, timer.index < 0 ? this.heap.push(timer) - 1 : timer.index);
  }

  cancel(timer: Timer | null): void {
    if (timer === null || timer.index < 0) return;
    const last = this.heap.pop() as Timer;
    if (last !== timer) this.sift(last, timer.index);
    timer.index = -1;
  }

  nextAt(): number {
    return this.heap.length === 0 ? Number.POSITIVE_INFINITY : (this.heap[0] as Timer).at;
  }

  /** Removes and gives the earliest event that is due by `time`. */
  popDue(time: number): Timer | undefined {
    if (this.heap.length === 0) return undefined;
    const first = this.heap[0] as Timer;
    if (first.at > time) return undefined;
    this.cancel(first);
    return first;
  }

  /** Moves a timer up or down from a place in the heap, to where it belongs. */
  private sift(timer: Timer, from: number): void {
    const { heap } = this;
    let index = from;
    for (;;) {
      let next = (index - 1) >> 1;
      if (index === 0 || !isBefore(timer, heap[next] as Timer)) {
        next = 2 * index + 1;
        if (next + 1 < heap.length && isBefore(heap[next + 1] as Timer, heap[next] as Timer)) next++;
        if (next >= heap.length || !isBefore(heap[next] as Timer, timer)) break;
      }
      const other = heap[next] as Timer;
      heap[index] = other;
      other.index = index;
      index = next;
      heap[index] = timer;
    }
    heap[index] = timer;
    timer.index = index;
  }
}
