import { Engine, type EngineOptions } from "../../runtime/engine/engine.ts";
import type { Program } from "../../runtime/engine/program.ts";
import type { RunOptions, Status } from "../../runtime/engine/run.ts";
import type { Frame } from "../frame.ts";
import { GameRun } from "../run.ts";
import { type ActorSpec, ActorSystem, DIRECTOR } from "./actor-system.ts";
import { CaveatMonitor } from "./caveat-monitor.ts";
import { caveatFields } from "./caveats.ts";
import { encounterOf, encounterResult, INITIAL_ENCOUNTER, updateEncounter } from "./encounter.ts";
import { type Input, PRESSED } from "./input.ts";
import type { Metrics, RunResult } from "./result.ts";
import { PlanProgress, passes, type RunPlan } from "./run-plan.ts";
import type { Stall } from "./stalls/stall.ts";
import { StallDetector } from "./stalls/stall-detector.ts";
import { StallLog } from "./stalls/stall-log.ts";
import type { SteppedGame } from "./stepped-game.ts";

export type HostOptions = Pick<EngineOptions, "saved" | "settings"> &
  Pick<RunOptions, "seed" | "inspect" | "onLog"> & {
    /** Told of each stall as soon as it is found. */
    onStall?: (stall: Stall) => void;
  };

const NO_ACTORS: readonly ActorSpec[] = [];

const isBusy = ({ player, gcdEndsAt, time }: Frame) => player.cast !== null || gcdEndsAt > time;

/** Owns one run: takes a frame, ticks the tree, and tests the scenario's expectations. */
export class Host<G extends SteppedGame = SteppedGame> {
  readonly engine: Engine<GameRun>;
  readonly progress: PlanProgress;
  readonly actorSystem: ActorSystem;
  readonly stalls: StallLog;
  ended = false;
  private readonly director: ActorSpec | null;
  private readonly monitor: CaveatMonitor;
  private readonly stallDetector: StallDetector;
  private status: Status = "running";
  private started = false;

  constructor(
    program: Program,
    readonly game: G,
    plan: RunPlan,
    options: HostOptions,
  ) {
    this.engine = new Engine(program, new GameRun(game, options), options);
    this.progress = new PlanProgress(plan);
    this.stalls = new StallLog(options.onStall);
    this.actorSystem = new ActorSystem(this.engine, options.seed, this.stalls);
    this.monitor = new CaveatMonitor(game);
    this.stallDetector = new StallDetector(this.engine, this.stalls);
    this.director =
      plan.director === null ? null : { id: DIRECTOR, name: "Director", tree: plan.director, squadId: null, game };
    game.onEvent = this.actorSystem.dispatch.bind(this.actorSystem);
    if (plan.phase !== INITIAL_ENCOUNTER.phase) updateEncounter(this.engine.run, { phase: plan.phase });
  }

  get plan(): RunPlan {
    return this.progress.plan;
  }

  /** The time of the frame that the next step takes. */
  get nextTime(): number {
    return this.started ? Math.min(this.game.nextFrameAt(), this.endsAt) : this.game.frame.time;
  }

  private get endsAt(): number {
    return Math.min(this.plan.duration, this.engine.run.endsAt);
  }

  /** Switches every tree to an edited program, between two ticks. */
  load(program: Program): void {
    const previous = this.engine.program;
    this.engine.load(program);
    this.actorSystem.load(program, previous);
    this.stallDetector.restart();
  }

  halt(): void {
    this.engine.halt();
    this.actorSystem.halt();
    this.stallDetector.finish();
    this.stallDetector.restart();
  }

  /** Throws a `NodeError` when a node fails, and leaves the run where it was. */
  step(): void {
    this.takeFrame();
    this.decide();
  }

  takeFrame(): void {
    if (this.started) this.game.advanceTo(this.nextTime);
    this.started = true;
    const { time } = this.game.frame;
    this.monitor.onFrame();
    const { totals } = this.game;
    this.stallDetector.onFrame(totals.damage + totals.healing + totals.looted);
    this.engine.beginFrame(time);
    for (let input = this.progress.takeInput(time); input; input = this.progress.takeInput(time)) this.input(input);
  }

  /** Takes a frame in which the tree has no turn, as while a live run is paused. */
  watchFrame(): void {
    this.takeFrame();
    this.stallDetector.restart();
  }

  /** Throws an `InputError` for a control or a value that does not fit. */
  input(input: Input): void {
    if (input.type === "set") this.engine.setControl(input.control, input.value);
    else if (input.type === "press")
      this.engine.run.signal(PRESSED, input.button, { targetId: input.unitId, everywhere: true });
    else this.game.sendManual(input.command);
  }

  /** Gives whether the tree had its turn. One that is known to be idle is not ticked for it. */
  decide(isIdle = false): boolean {
    const { game, plan, engine } = this;
    const { time } = game.frame;
    engine.run.forgetLists();
    // The last frame is not ticked: nothing that began then could count.
    this.ended = time >= this.endsAt || (plan.stopWhen !== null && passes(plan.stopWhen, engine.scope));
    const ticks = !this.ended;
    if (ticks) {
      this.status = isIdle ? engine.idleStatus : this.stallDetector.tick(time);
      if (engine.program.hasActors || this.actorSystem.actors.size > 0) {
        this.actorSystem.tick(time, this.director, () => game.actorSpecs?.() ?? NO_ACTORS);
        engine.run.forgetLists();
      }
      this.ended = plan.stopWhenDone && this.status !== "running";
    }
    if (this.ended) this.finishStalls();
    if (plan.expect.length > 0) this.progress.testExpectations(engine.scope, time, this.ended ? null : this.nextTime);
    return ticks;
  }

  /** Ends the run where it is. */
  end(): void {
    this.ended = true;
    this.finishStalls();
    this.progress.testExpectations(this.engine.scope, this.game.frame.time, null);
  }

  private finishStalls(): void {
    this.stallDetector.finish();
    for (const { stallDetector } of this.actorSystem.actors.values()) stallDetector?.finish();
  }

  /** A run that is not inspected leaves out the frames in which nothing would happen. `onFrame` follows each of the others. */
  finish(onFrame?: () => void): RunResult {
    const { engine, game, plan, stallDetector } = this;
    const maySkip = engine.run.inspect === null && !engine.program.hasActors;
    if (engine.run.inspect === null && !engine.dropIdleObservers() && maySkip) game.onEvent = null;
    let wasBusy = false;
    while (!this.ended) {
      this.takeFrame();
      // A tree mostly acts when its player has just become free, so it would be asked in vain.
      const mustTick = (wasBusy && !isBusy(game.frame)) || game.frame.time >= stallDetector.dueAt;
      const idleFor = maySkip && !mustTick ? engine.idleFor() : 0;
      this.decide(idleFor > 0);
      wasBusy = isBusy(game.frame);
      onFrame?.();
      if (idleFor === 0 || this.ended) continue;
      const seconds = Math.min(
        idleFor,
        engine.run.starvationSteadyFor,
        plan.stopWhen?.steadyFor(engine.scope) ?? idleFor,
      );
      game.skipStillFrames?.(
        Math.min(game.frame.time + seconds, this.endsAt, this.progress.nextDue(), stallDetector.dueAt),
      );
    }
    return this.result();
  }

  metrics(): Metrics {
    const { deaths = 0 } = this.game.frame.player;
    return Object.assign(this.game.metrics(), { stuck: this.engine.run.stuck, deaths });
  }

  result(): RunResult {
    const { time, player } = this.game.frame;
    const { x, y, z } = player.position;
    const persists = this.engine.program.variables.some((slot) => slot.persist);
    const metrics = this.metrics();
    const encounter = encounterOf(this.engine.run);
    return {
      status: this.status,
      seconds: time,
      player: { position: [x, y, z] },
      metrics,
      checks: this.progress.checks(),
      stalls: this.stalls.all(),
      ...(persists && { saved: this.engine.saved() }),
      ...(encounter !== INITIAL_ENCOUNTER && { encounter: encounterResult(encounter) }),
      ...caveatFields(this.monitor.caveats(this.engine, metrics, time >= this.plan.duration)),
    };
  }
}
