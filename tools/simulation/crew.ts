import type { Entrant, Job, Played } from "./job.ts";

/** A thread that plays one job at a time. */
export interface Worker {
  play(job: Job): Promise<Played[]>;
  end(): void;
}

/** Which fights of a seed's series to play. */
export interface Series {
  seed: number;
  from: number;
  count: number;
  isDetailed: boolean;
}

/** A job is sized to take about this long: short enough to stream and to share out, and long beside its messages. */
const JOB_MS = 60;
const MOST_IN_A_JOB = 200;

/** Shares fights out among workers, and gives them back in order. So nothing depends on how many workers there are. */
export class Crew {
  isDismissed = false;
  private readonly hired: Worker[] = [];
  private readonly free: Worker[] = [];
  private readonly waiting: ((worker: Worker) => void)[] = [];
  private readonly numbers = new WeakMap<Entrant, number>();
  private lastNumber = 0;
  private jobSize = 1;
  private wake = () => {};

  constructor(
    private readonly size: number,
    private readonly hire: () => Worker,
  ) {}

  /** Ends the workers, whatever they are doing. Any series then ends where it is. */
  dismiss(): void {
    this.isDismissed = true;
    this.waiting.length = 0;
    for (const worker of this.hired.splice(0)) worker.end();
    this.wake();
  }

  /** Gives each fight as all the entrants played it, on one seed. One series at a time. */
  async *play(entrants: readonly Entrant[], { seed, from, count, isDetailed }: Series): AsyncGenerator<Played[]> {
    const blocks: Promise<Played[][]>[] = [];
    let asked = 0;
    try {
      while (!this.isDismissed && (asked < count || blocks.length > 0)) {
        while (asked < count && blocks.length <= 2 * this.size) {
          const size = Math.min(this.jobSize, Math.ceil((count - asked) / Math.ceil(this.size / entrants.length)));
          const job = { seed, from: from + asked, count: size, isDetailed };
          const block = Promise.all(
            entrants.map((entrant) => this.submit({ ...job, entrant, number: this.numberOf(entrant) })),
          );
          // A failure is met when its turn comes, if it does.
          block.catch(() => {});
          blocks.push(block);
          asked += size;
        }
        const block = await new Promise<Played[][]>((resolve, reject) => {
          this.wake = () => resolve([]);
          blocks.shift()?.then(resolve, reject);
        });
        for (const index of block[0]?.keys() ?? []) yield block.map((played) => played[index] as Played);
      }
    } finally {
      this.waiting.length = 0;
    }
  }

  private numberOf(entrant: Entrant): number {
    const number = this.numbers.get(entrant) ?? ++this.lastNumber;
    this.numbers.set(entrant, number);
    return number;
  }

  private async submit(job: Job): Promise<Played[]> {
    if (this.free.length === 0 && this.hired.length < this.size) {
      this.hired.push(this.hire());
      this.free.push(this.hired.at(-1) as Worker);
    }
    const worker = this.free.pop() ?? (await new Promise<Worker>((resolve) => this.waiting.push(resolve)));
    const start = performance.now();
    const played = await worker.play(job);
    const fitting = Math.round((JOB_MS * job.count) / (performance.now() - start));
    this.jobSize = Math.max(1, Math.min(fitting, 4 * job.count, MOST_IN_A_JOB));
    const next = this.waiting.shift();
    if (next) next(worker);
    else this.free.push(worker);
    return played;
  }
}
