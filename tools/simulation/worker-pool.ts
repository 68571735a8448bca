import type { FightOutcome, Job, JobListener, Variant } from "./job.ts";

/** A thread that plays one job at a time. */
export interface Worker {
  play(job: Job, listener: JobListener): Promise<FightOutcome[]>;
  terminate(): void;
}

/** Which fights of a seed's series to play. */
export interface Series {
  seed: number;
  from: number;
  count: number;
  isDetailed: boolean;
}

/** How far a series has got, with the shares of the fights that are under way. */
export interface SeriesProgress {
  played: number;
  count: number;
}

/** A job is sized to take about this long: short enough to stream and to share out, and long beside its messages. */
const JOB_MS = 60;
const MAX_JOB_SIZE = 200;

let lastVariantId = 0;

/** Ids count across pools, since a worker and its cache may outlive one. */
export const newVariantId = () => ++lastVariantId;

/** Shares fights out among workers, and gives them back in order. So nothing depends on how many workers there are. */
export class WorkerPool {
  isTerminated = false;
  /** Called only while fights are long enough to keep their outcomes waiting. */
  onProgress: ((progress: SeriesProgress) => void) | null = null;
  private readonly workers: Worker[] = [];
  private readonly free: Worker[] = [];
  private readonly waiting: ((worker: Worker) => void)[] = [];
  private readonly ids = new WeakMap<Variant, number>();
  private jobSize = 1;
  private wake = () => {};

  constructor(
    private readonly size: number,
    private readonly spawn: () => Worker,
  ) {}

  /** Ends the workers, whatever they are doing. Any series then ends where it is. */
  terminate(): void {
    this.isTerminated = true;
    this.waiting.length = 0;
    for (const worker of this.workers.splice(0)) worker.terminate();
    this.wake();
  }

  /** Returns each fight with the outcome of every variant, on one seed. One series at a time. */
  async *play(variants: readonly Variant[], { seed, from, count, isDetailed }: Series): AsyncGenerator<FightOutcome[]> {
    const blocks: Promise<FightOutcome[][]>[] = [];
    const progress = { played: 0, count };
    let requested = 0;
    try {
      while (!this.isTerminated && (requested < count || blocks.length > 0)) {
        while (requested < count && blocks.length <= 2 * this.size) {
          const size = Math.min(this.jobSize, Math.ceil((count - requested) / Math.ceil(this.size / variants.length)));
          const job = { seed, from: from + requested, count: size, isDetailed };
          const block = Promise.all(
            variants.map((variant) =>
              this.submit({ ...job, variant, variantId: this.idOf(variant) }, progress, 1 / variants.length),
            ),
          );
          // A rejection is thrown when the block is awaited, which may never happen.
          block.catch(() => {});
          blocks.push(block);
          requested += size;
        }
        const block = await new Promise<FightOutcome[][]>((resolve, reject) => {
          this.wake = () => resolve([]);
          blocks.shift()?.then(resolve, reject);
        });
        for (const index of block[0]?.keys() ?? []) yield block.map((played) => played[index] as FightOutcome);
      }
    } finally {
      this.waiting.length = 0;
    }
  }

  private idOf(variant: Variant): number {
    const variantId = this.ids.get(variant) ?? newVariantId();
    this.ids.set(variant, variantId);
    return variantId;
  }

  /** Each of the job's fights adds `weight` to the progress. */
  private async submit(job: Job, progress: SeriesProgress, weight: number): Promise<FightOutcome[]> {
    if (this.free.length === 0 && this.workers.length < this.size) {
      this.workers.push(this.spawn());
      this.free.push(this.workers.at(-1) as Worker);
    }
    const worker = this.free.pop() ?? (await new Promise<Worker>((resolve) => this.waiting.push(resolve)));
    const start = performance.now();
    let counted = 0;
    const countUpTo = (fights: number) => {
      progress.played += weight * (fights - counted);
      counted = fights;
    };
    const played = await worker.play(job, (fights) => {
      countUpTo(fights);
      if (!this.isTerminated) this.onProgress?.({ ...progress });
    });
    countUpTo(job.count);
    const fitting = Math.round((JOB_MS * job.count) / (performance.now() - start));
    this.jobSize = Math.max(1, Math.min(fitting, 4 * job.count, MAX_JOB_SIZE));
    const next = this.waiting.shift();
    if (next) next(worker);
    else this.free.push(worker);
    return played;
  }
}
