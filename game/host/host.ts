import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import { Engine, type EngineOptions } from "../../runtime/engine/engine.ts";
import { actorKeyOf } from "../../runtime/engine/keys.ts";
import type { Program } from "../../runtime/engine/program.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import { errorAt, InputError, messageOf, type Path } from "../../runtime/problem.ts";
import type { GameEvent } from "../events.ts";
import type { Command, Game } from "../game.ts";
import { type ActorSpec, ActorSystem, DIRECTOR } from "./actor-system.ts";
import { CaveatMonitor } from "./caveat-monitor.ts";
import { type CaveatFields, caveatFields } from "./caveats.ts";
import { type EncounterResult, encounterOf, encounterResult, INITIAL_ENCOUNTER, updateEncounter } from "./encounter.ts";
import { type Input, PRESSED } from "./input.ts";

export interface Metrics {
  damage: number;
  dps: number;
  healing: number;
  damageTaken: number;
  casts: number;
  kills: number;
  looted: number;
  distance: number;
  stuck: number;
}

export interface RunResult extends CaveatFields {
  /** The root's status at the last tick. */
  status: Status;
  seconds: number;
  player: { position: [x: number, y: number, z: number] };
  metrics: Metrics;
  checks: { that: string; passed: boolean }[];
  /** The persistent variables, if the graph has any. Pass them to the next run. */
  saved?: Record<string, Scalar>;
  /** If anything has set a phase, a score or an objective, or has ended the scenario. */
  encounter?: EncounterResult;
}

/** A game whose frames the host asks for, one at a time. */
export interface SteppedGame extends Game {
  /** May equal the present time: a game offers a second tick at an instant when an action ends. */
  nextFrameAt(): number;
  /** It may stop sooner, at an event for which the tree should be read. */
  advanceTo(time: number): void;
  /**
   * Goes past the coming frames in which only the time would change, and in which no cast that is refused now would
   * be accepted. It stops short of the last frame at or before `time`.
   */
  skipStillFrames?(time: number): void;
  /** The living units and squads that have trees. It is the same list for as long as they are the same. */
  actorSpecs?(): readonly ActorSpec[];
  /** A new object each time. */
  metrics(): Omit<Metrics, "stuck">;
  /** Does what a person's own key would. */
  sendManual(command: Command): void;
  onEvent: ((event: GameEvent) => void) | null;
}

export interface ScenarioTest {
  that: string;
  at?: number;
  path: Path;
  holds: Evaluate<boolean>;
  /** For how many seconds it keeps its value while nothing happens in the game. */
  steadyFor: Evaluate<number>;
}

/** When a run ends and what it should show. */
export interface RunPlan {
  duration: number;
  /** The name of the director's tree. */
  director: string | null;
  /** The one that the run starts in. */
  phase: string;
  stopWhenDone: boolean;
  stopWhen: ScenarioTest | null;
  /** In the order of their times. */
  inputs: { at: number; input: Input }[];
  expect: ScenarioTest[];
}

const NO_ACTORS: readonly ActorSpec[] = [];

/** Owns one run: takes a frame, ticks the tree, and tests the scenario's expectations. */
export class Host<G extends SteppedGame = SteppedGame> {
  readonly engine: Engine;
  readonly actorSystem: ActorSystem;
  ended = false;
  private readonly director: ActorSpec | null;
  private readonly monitor: CaveatMonitor;
  private status: Status = "running";
  private started = false;
  private inputsGiven = 0;
  private readonly verdicts: (boolean | undefined)[] = [];

  constructor(
    program: Program,
    readonly game: G,
    public plan: RunPlan,
    options: Omit<EngineOptions, "game">,
  ) {
    this.engine = new Engine(program, { ...options, game });
    this.actorSystem = new ActorSystem(this.engine, options);
    this.monitor = new CaveatMonitor(game);
    this.director =
      plan.director === null ? null : { id: DIRECTOR, name: "Director", tree: plan.director, squadId: null, game };
    game.onEvent = this.actorSystem.dispatch;
    if (plan.phase !== INITIAL_ENCOUNTER.phase) updateEncounter(this.engine.run, { phase: plan.phase });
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
  }

  halt(): void {
    this.engine.halt();
    this.actorSystem.halt();
  }

  nodeAt(key: string): ActiveNode | undefined {
    const owner = actorKeyOf(key);
    const actor = owner === "" ? this : [...this.actorSystem.actors.values()].find((one) => one.key === owner);
    return actor?.engine.nodes.get(key);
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
    this.engine.beginFrame(time);
    const { inputs } = this.plan;
    for (
      let next = inputs[this.inputsGiven];
      next !== undefined && next.at <= time;
      next = inputs[++this.inputsGiven]
    ) {
      this.input(next.input);
    }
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
    this.ended = time >= this.endsAt || (plan.stopWhen !== null && this.test(plan.stopWhen));
    const ticks = !this.ended;
    if (ticks) {
      this.status = isIdle ? engine.idleStatus : engine.tick(time);
      if (engine.program.hasActors || this.actorSystem.actors.size > 0) {
        this.actorSystem.tick(time, this.director, () => game.actorSpecs?.() ?? NO_ACTORS);
        engine.run.forgetLists();
      }
      this.ended = plan.stopWhenDone && this.status !== "running";
    }
    if (plan.expect.length > 0) this.testExpectations(time);
    return ticks;
  }

  /** Ends the run where it is. */
  end(): void {
    this.ended = true;
    this.testExpectations(this.game.frame.time);
  }

  /** A run with no tracer leaves out the frames in which nothing would happen. `onFrame` follows each of the others. */
  finish(onFrame?: () => void): RunResult {
    const { engine, game, plan } = this;
    const maySkip = engine.run.tracer === null && !engine.program.hasActors;
    if (engine.run.tracer === null && !engine.dropIdleObservers() && maySkip) game.onEvent = null;
    while (!this.ended) {
      this.takeFrame();
      const idleFor = maySkip ? engine.idleFor() : 0;
      this.decide(idleFor > 0);
      onFrame?.();
      if (idleFor === 0 || this.ended) continue;
      const seconds = Math.min(idleFor, plan.stopWhen?.steadyFor(engine.scope) ?? idleFor);
      game.skipStillFrames?.(Math.min(game.frame.time + seconds, this.nextDue()));
    }
    return this.result();
  }

  /** When the plan next has something to do. */
  private nextDue(): number {
    const { inputs, expect } = this.plan;
    let due = Math.min(this.endsAt, inputs[this.inputsGiven]?.at ?? this.endsAt);
    for (let index = 0; index < expect.length; index++)
      if (this.verdicts[index] === undefined) due = Math.min(due, expect[index]?.at ?? due);
    return due;
  }

  metrics(): Metrics {
    return Object.assign(this.game.metrics(), { stuck: this.engine.run.stuck });
  }

  result(): RunResult {
    const { time, player } = this.game.frame;
    const { x, y, z } = player.position;
    const persists = this.engine.program.variables.some((slot) => slot.persist);
    const metrics = this.metrics();
    const story = encounterOf(this.engine.run);
    return {
      status: this.status,
      seconds: time,
      player: { position: [x, y, z] },
      metrics,
      // One whose time never came has not passed.
      checks: this.plan.expect.map(({ that }, index) => ({ that, passed: this.verdicts[index] ?? false })),
      ...(persists && { saved: this.engine.saved() }),
      ...(story !== INITIAL_ENCOUNTER && { encounter: encounterResult(story) }),
      ...caveatFields(this.monitor.caveats(this.engine, metrics, time >= this.plan.duration)),
    };
  }

  /** An expectation is tested after the last tick at or before its time. */
  private testExpectations(time: number): void {
    const next = this.nextTime;
    this.plan.expect.forEach((expectation, index) => {
      const { at } = expectation;
      const due = this.ended ? (at ?? time) <= time : at !== undefined && at < next;
      if (due) this.verdicts[index] ??= this.test(expectation);
    });
  }

  private test({ holds, path }: ScenarioTest): boolean {
    try {
      return holds(this.engine.scope);
    } catch (thrown) {
      throw new InputError([errorAt(path, messageOf(thrown))]);
    }
  }
}
