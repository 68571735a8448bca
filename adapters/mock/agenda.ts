import { roundTime } from "../../runtime/time.ts";

export interface Appointment {
  readonly at: number;
  readonly order: number;
  /** Null once cancelled. */
  act: (() => void) | null;
}

const HEAD_START = 1 << 30;

const isBefore = (a: Appointment, b: Appointment) => a.at < b.at || (a.at === b.at && a.order < b.order);

/** What is to happen and when, as a binary heap. At one instant, things happen in the order they were planned. */
export class Agenda {
  /** How many appointments have ever been made. */
  planned = 0;
  private readonly heap: Appointment[] = [];

  /** One that is `first` comes before all others of its instant. */
  plan(at: number, act: () => void, first = false): Appointment {
    const { heap } = this;
    const appointment = { at: roundTime(at), order: this.planned++ - (first ? HEAD_START : 0), act };
    let index = heap.length;
    while (index > 0) {
      const above = (index - 1) >> 1;
      if (!isBefore(appointment, heap[above] as Appointment)) break;
      heap[index] = heap[above] as Appointment;
      index = above;
    }
    heap[index] = appointment;
    return appointment;
  }

  /** The time of the next appointment that stands. */
  nextAt(): number {
    while (this.heap[0]?.act === null) this.takeDue(Number.POSITIVE_INFINITY);
    return this.heap[0]?.at ?? Number.POSITIVE_INFINITY;
  }

  /** Removes and gives the earliest appointment that is due by `time`. */
  takeDue(time: number): Appointment | undefined {
    const { heap } = this;
    const first = heap[0];
    if (first === undefined || first.at > time) return undefined;
    const last = heap.pop() as Appointment;
    if (heap.length === 0) return first;
    let index = 0;
    for (let below = 1; below < heap.length; below = 2 * index + 1) {
      if (below + 1 < heap.length && isBefore(heap[below + 1] as Appointment, heap[below] as Appointment)) below++;
      if (!isBefore(heap[below] as Appointment, last)) break;
      heap[index] = heap[below] as Appointment;
      index = below;
    }
    heap[index] = last;
    return first;
  }
}

export function cancel(appointment: Appointment | null): void {
  if (appointment !== null) appointment.act = null;
}
