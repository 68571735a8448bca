import type { GameEvent } from "../game/events.ts";
import type { Command } from "../game/game.ts";
import type { Host } from "../game/host/host.ts";
import type { Input } from "../game/host/input.ts";
import type { Stall } from "../game/host/stalls/stall.ts";
import { type Snapshot, takeSnapshot } from "../game/snapshot.ts";
import { NodeError } from "../runtime/engine/errors.ts";
import { actorKeyOf } from "../runtime/engine/keys.ts";
import type { LogLine } from "../runtime/engine/run.ts";
import type { Graph, Scalar } from "../runtime/graph/graph.ts";
import { InputError, type Problem } from "../runtime/problem.ts";
import type { DebugTarget, Intervention, PreparedRun, StartedRun } from "./debug-target.ts";
import { describeCommand } from "./describe-command.ts";
import type { Fault, Outcome, TickRecord } from "./recording/record.ts";
import { Recording } from "./recording/recording.ts";
import { TallyCounter } from "./recording/tally.ts";
import { actorsOf, variablesOf } from "./run-state.ts";
import { StepTracer } from "./step-tracer.ts";

export interface RecordedRunOptions {
  seed: number;
  saved?: Readonly<Record<string, Scalar>>;
  settings?: Readonly<Record<string, Scalar>>;
  /** In bytes. */
  memoryCap?: number;
  onLog?: (line: LogLine) => void;
  onStall?: (stall: Stall) => void;
}

/** A run in which every tick is written to a recording. */
export class RecordedRun {
  readonly tracer = new StepTracer();
  /** `restartRecording` replaces it. */
  recording: Recording;
  readonly host: Host;
  prepared: PreparedRun;
  /** What stopped the run. An edit clears it. */
  error: NodeError | InputError | null = null;
  private readonly started: StartedRun;
  private edition = 0;
  /** The last tick that was skipped, and the counts up to it. */
  private skipped: { tick: number; counter: TallyCounter } | null = null;
  /** The graph in force, until a tick is recorded with it. Edits between two ticks leave only the last. */
  private unrecorded: Graph | null;
  private lastTick: Pick<TickRecord, "steps" | "readings"> = { steps: [], readings: [] };

  /** Throws an `InputError` if the graph cannot run. */
  constructor(
    private readonly target: DebugTarget,
    readonly original: Graph,
    readonly options: RecordedRunOptions,
  ) {
    const { seed, saved, settings, onLog, onStall } = options;
    this.prepared = target.prepare(original);
    this.started = this.prepared.start({ seed, saved, settings, inspect: this.tracer.inspect, onLog, onStall });
    this.host = this.started.host;
    this.recording = new Recording(this.started.setting, options.memoryCap);
    this.unrecorded = this.prepared.graph;
  }

  get canStep(): boolean {
    return !this.host.ended && this.error === null;
  }

  get canIntervene(): boolean {
    return this.started.intervene !== undefined && !this.host.ended;
  }

  get outcome(): Outcome {
    const { error, host } = this;
    const fault: Fault | null =
      error instanceof NodeError
        ? { message: error.reason, key: error.key }
        : error && { message: error.message, key: null };
    return { result: host.ended ? host.result() : null, fault };
  }

  /** Plays one tick. A fault is recorded, not thrown. */
  step(): void {
    const { host, tracer } = this;
    let frame: Snapshot | undefined;
    let ticked = true;
    try {
      host.takeFrame();
      frame = takeSnapshot(host.game.frame);
      ticked = host.decide();
    } catch (thrown) {
      if (!(thrown instanceof NodeError || thrown instanceof InputError)) throw thrown;
      this.error = thrown;
      const culprit = thrown instanceof NodeError && tracer.steps.findLast(({ key }) => key === thrown.key);
      if (culprit) Object.assign(culprit, { status: "error", detail: thrown.reason });
    }
    this.write(frame ?? takeSnapshot(host.game.frame), ticked && frame !== undefined);
  }

  /** Plays one tick of which only the nodes' counts are kept. `restartRecording` must precede the next `step`. */
  skip(): void {
    const { host, tracer, recording } = this;
    this.skipped ??= { tick: recording.lastTick, counter: new TallyCounter(recording.moment(recording.lastTick)) };
    this.guarded(() => host.step());
    this.skipped.tick++;
    this.skipped.counter.count(tracer.steps, host.game.frame.time);
    tracer.reset();
    tracer.events.length = 0;
    tracer.logs.length = 0;
  }

  /** After ticks were skipped, begins a new recording with the present frame, like one whose start was dropped. */
  restartRecording(): void {
    if (this.skipped === null) return;
    const { tick, counter } = this.skipped;
    const tally = { ...counter.tally(), journal: [] };
    this.recording = new Recording(this.started.setting, this.options.memoryCap, { tick, tally });
    this.skipped = null;
    this.edition = 0;
    this.unrecorded = this.prepared.graph;
    this.lastTick = { steps: [], readings: [] };
    this.write(takeSnapshot(this.host.game.frame), false);
  }

  /** Records a frame of a world that goes on while the tree does not. */
  watch(): void {
    this.guarded(() => this.host.watchFrame());
    this.write(takeSnapshot(this.host.game.frame), false);
  }

  /** Halts every node between two ticks. `why` follows "because". Without `cancels`, the game is told in some other way. */
  halt(why: string, { cancels = true } = {}): void {
    const { engine } = this.host;
    engine.run.cancels = cancels;
    this.guarded(() => this.host.halt());
    engine.run.cancels = true;
    // They belong to no tick, and show in the frames that are recorded until the next.
    const halts = this.tracer.steps.map(({ key, depth, status, credited }) => ({
      key,
      depth,
      status,
      why,
      ...(credited && { credited }),
    }));
    this.lastTick = { ...this.lastTick, steps: [...this.lastTick.steps, ...halts] };
    this.tracer.reset();
  }

  /** Adds a warning to the log of the next frame. */
  warn(message: string): void {
    this.host.engine.run.log({ time: this.host.game.frame.time, level: "warning", nodeId: "", message });
  }

  /** The same, when there may be no next frame. */
  note(message: string): void {
    this.warn(message);
    this.write(takeSnapshot(this.host.game.frame), false);
  }

  end(fault: InputError | null): void {
    this.error ??= fault;
    this.guarded(() => this.host.end());
  }

  private guarded(act: () => void): void {
    try {
      act();
    } catch (thrown) {
      if (!(thrown instanceof NodeError || thrown instanceof InputError)) throw thrown;
      this.error ??= thrown;
    }
  }

  /** The edited graph with this run's pack and scenario, which cannot change under way. */
  withOwnScenario(graph: Graph): Graph {
    return { ...graph, pack: this.original.pack, scenario: this.original.scenario };
  }

  /** Switches to an edited graph, or gives the problem for which the last good one stays. */
  edit(edited: Graph): Problem | null {
    const graph = this.withOwnScenario(edited);
    const prepared = this.target.prepare(graph);
    if (prepared.plan === null || prepared.blockers.length > 0) return prepared.blockers[0] ?? null;
    this.host.load(prepared.program);
    // Its length may have been drawn from the seed.
    this.host.progress.plan = { ...prepared.plan, duration: this.host.plan.duration };
    this.prepared = prepared;
    this.unrecorded = prepared.graph;
    this.error = null;
    return null;
  }

  /** It is recorded with the next tick, or at once if it is to be `shown` before that. */
  input(input: Input, shown: boolean): void {
    this.host.input(input);
    if (shown) this.write(takeSnapshot(this.host.game.frame), false);
  }

  intervene(change: Intervention): void {
    this.started.intervene?.(change);
    this.write(takeSnapshot(this.host.game.frame), false);
  }

  private write(frame: Snapshot, ticked: boolean): void {
    const { host, tracer, recording } = this;
    if (this.unrecorded !== null && (ticked || this.edition === 0)) {
      recording.addEdition({
        number: ++this.edition,
        graph: this.unrecorded,
        outlines: this.prepared.program.outlines,
      });
      this.unrecorded = null;
    }
    const decisions = (tracer.commands as { key: string; command: Command }[]).map(({ key, command }) => ({
      key,
      text: this.ownerOf(key) + describeCommand(command, host.game),
      unitId: ("unitId" in command && command.unitId) || undefined,
    }));
    if (ticked) {
      this.lastTick = { steps: tracer.steps, readings: tracer.readings() };
      tracer.reset();
    }
    const { edition, lastTick } = this;
    const stalls = host.stalls.takeChanges();
    recording.add({
      frame,
      variables: variablesOf(host),
      ...actorsOf(host),
      memory: host.engine.run.memory.store(),
      metrics: host.metrics(),
      edition,
      ticked,
      ...lastTick,
      decisions,
      events: tracer.events.splice(0) as GameEvent[],
      logs: tracer.logs.splice(0),
      ...(stalls.length > 0 && { stalls }),
    });
  }

  private ownerOf(key: string): string {
    const actor =
      actorKeyOf(key) && [...this.host.actorSystem.actors.values()].find((one) => one.key === actorKeyOf(key));
    return actor ? `${actor.spec.name}: ` : "";
  }
}
