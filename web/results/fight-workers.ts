import type { FightOutcome, Job, JobListener, WorkerMessage } from "../../tools/simulation/job.ts";
import { WorkerPool } from "../../tools/simulation/worker-pool.ts";

/** Each has a copy of the simulator, and of any navigation mesh. */
const MAX_WORKERS = 32;
/** How many stay for as long as the page. A comparison needs two for its first pair of fights. */
export const STANDING_WORKERS = 2;
/** The others end after this long without work, to give their memory back. */
const IDLE_MS = 120_000;
/** A worker whose job takes longer than this after a Cancel is ended. */
const GRACE_MS = 300;

const poolSize = () => Math.min(MAX_WORKERS, navigator.hardwareConcurrency || 2);

/** Workers between two batches. They keep their linked pack and their optimised code. The first is used first. */
const idle: FightWorker[] = [];
let lent = 0;
let trimTimer: ReturnType<typeof setTimeout> | undefined;

class FightWorker {
  private readonly thread = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  private pending: {
    resolve(outcomes: FightOutcome[]): void;
    reject(error: Error): void;
    listener?: JobListener;
  } | null = null;
  private error: Error | null = null;
  /** Settles once every job so far has ended. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor() {
    this.thread.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (typeof data === "number") this.pending?.listener?.(data);
      else this.pending?.resolve(data);
    };
    this.thread.onerror = (event) => {
      event.preventDefault();
      this.end(event.message ?? "Its script could not be loaded.");
    };
  }

  /** Jobs are played in order, so one may be given while the worker is still warming up. */
  play(job: Job, listener?: JobListener): Promise<FightOutcome[]> {
    const post = () =>
      new Promise<FightOutcome[]>((resolve, reject) => {
        if (this.error) throw this.error;
        this.pending = { resolve, reject, listener };
        this.thread.postMessage(job);
      });
    const outcomes = this.queue.then(post);
    this.queue = outcomes.catch(() => {});
    return outcomes;
  }

  /** Puts it back among the idle ones, once it is free. */
  async release(): Promise<void> {
    const timer = setTimeout(() => this.end(), GRACE_MS);
    await this.queue;
    clearTimeout(timer);
    if (this.error === null) idle.push(this);
    clearTimeout(trimTimer);
    trimTimer = setTimeout(() => {
      for (const worker of idle.slice(STANDING_WORKERS)) worker.end();
    }, IDLE_MS);
  }

  private end(reason = "The worker was ended."): void {
    this.error = new Error(reason);
    this.thread.terminate();
    this.pending?.reject(this.error);
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
  }
}

/** Its workers outlive it. */
export function createWorkerPool(): WorkerPool {
  return new WorkerPool(poolSize(), () => {
    const worker = idle.shift() ?? new FightWorker();
    lent++;
    return {
      play: (job, listener) => worker.play(job, listener),
      terminate: () => void worker.release().then(() => lent--),
    };
  });
}

/** Has the `count` workers that will be used first play a job. It does nothing while a batch has workers. */
export function warmWorkers(count: number, job: Job): void {
  if (lent > 0) return;
  while (idle.length < Math.min(count, poolSize())) idle.push(new FightWorker());
  // A failure is reported when a batch meets it.
  for (const worker of idle.slice(0, count)) worker.play(job).catch(() => {});
}
