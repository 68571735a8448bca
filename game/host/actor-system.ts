import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import { carryOver, Engine } from "../../runtime/engine/engine.ts";
import type { Inspector } from "../../runtime/engine/inspection.ts";
import { actorKey, withoutActor } from "../../runtime/engine/keys.ts";
import type { Program } from "../../runtime/engine/program.ts";
import type { LogLine } from "../../runtime/engine/run.ts";
import type { Value } from "../../runtime/expression/value.ts";
import { limits } from "../../runtime/limits.ts";
import { refuse } from "../../runtime/problem.ts";
import { grouped } from "../../runtime/wording.ts";
import { type GameEvent, topicOf } from "../events.ts";
import type { Game } from "../game.ts";
import { GameRun } from "../run.ts";
import { isTravel } from "./stalls/nodes.ts";
import { isSquadOrder } from "./stalls/rules/squad-orders.ts";
import { StallDetector } from "./stalls/stall-detector.ts";
import type { StallLog } from "./stalls/stall-log.ts";

export const DIRECTOR = "director";

/** A tree that runs besides the main one: the director's, a unit's or a squad's. */
export interface ActorSpec {
  /** The unit's or the squad's. */
  id: string;
  name: string;
  tree: string;
  /** Those of one squad share its variables. */
  squadId: string | null;
  /** The game as it is for this actor, who is its `player`. */
  game: Game;
}

export interface Actor {
  readonly key: string;
  readonly spec: ActorSpec;
  readonly engine: Engine<GameRun>;
  /** Null unless its tree travels or gives orders. */
  stallDetector: StallDetector | null;
}

/** A recording holds the first actors, up to this many nodes at one time and in all, and any that has been followed. */
const TRACED_NODES = { atOnce: 2000, inAll: 6000 };

/** Runs the actors of one game, each with its own state, after the main tree and in the same order at every frame. */
export class ActorSystem {
  /** By id. The director is first. */
  readonly actors = new Map<string, Actor>();
  /** Those who have left, and whom a recording holds. */
  readonly stopped: Pick<Actor, "key" | "spec">[] = [];
  private readonly squadVariables = new Map<string, Value[]>();
  /** By topic: the actors that subscribe to others' events too. */
  private readonly subscribers = new Map<string, Actor[]>();
  /** By key without the actor, of those who have left. */
  private readonly pastFirings = new Map<string, number>();
  private followed: string | null = null;
  private specs: readonly ActorSpec[] = [];
  private nodeCount = 0;
  private tracedNodes = 0;
  private stoppedNodes = 0;

  constructor(
    private readonly main: Engine<GameRun>,
    private readonly seed: number | undefined,
    private readonly stalls: StallLog,
  ) {
    main.run.agents = this;
  }

  /** Tells the main tree of an event, and every actor whom it may concern. */
  dispatch(event: GameEvent): void {
    deliver(this.main, event);
    if (this.actors.size === 0) return;
    const recipients = new Set(this.subscribersOf(event));
    for (const id of [event.sourceId, event.targetId]) {
      const own = this.actors.get(id ?? "");
      const squad = this.actors.get(this.main.run.game.unit(id)?.squadId ?? "");
      if (own) recipients.add(own);
      if (squad) recipients.add(squad);
    }
    for (const { engine } of recipients) deliver(engine, event);
  }

  /** `rolesNow` is asked after the director's turn, since that may bring units in or take them out. */
  tick(time: number, director: ActorSpec | null, currentSpecs: () => readonly ActorSpec[]): void {
    const directing = director && (this.actors.get(DIRECTOR) ?? this.spawn(director));
    if (directing) this.tickActor(directing, time);
    this.reconcile(currentSpecs());
    let work = 0;
    for (const actor of this.actors.values()) {
      // One may have died at the hands of an earlier one.
      if (actor === directing || actor.engine.run.game.frame.player.health <= 0) continue;
      work += this.tickActor(actor, time);
      if (work > limits.workOfAll) throw this.workLimitError(actor);
    }
  }

  /** Records this actor from now on, however many there are. */
  follow(key: string | null): void {
    const [before, { inspect }] = [this.followed, this.main.run];
    this.followed = key;
    for (const { key: own, engine } of this.actors.values()) {
      if (own === key && engine.run.inspect === null) this.trace(engine, inspect);
      else if (own === before && own !== key && this.tracedNodes > TRACED_NODES.atOnce) this.trace(engine, null);
    }
  }

  /** Call it once the main tree has the program. One whose tree is gone leaves. */
  load(program: Program, previous: Program): void {
    for (const [id, values] of this.squadVariables)
      this.squadVariables.set(id, carryOver(program.variables, previous.variables, values));
    for (const actor of this.actors.values()) {
      if (!program.trees.has(actor.spec.tree)) {
        this.stop(actor);
        continue;
      }
      this.count(actor.engine, -1);
      actor.engine.load(program);
      actor.stallDetector = this.stallDetectorFor(actor.engine, actor.spec);
      this.count(actor.engine, 1);
      this.shareVariables(actor);
    }
    this.subscribers.clear();
    this.specs = [];
  }

  halt(): void {
    for (const { engine } of this.actors.values()) engine.halt();
  }

  /** How often each node has fired, for all who have run it together. */
  firings(): Map<string, number> {
    const sums = new Map(this.pastFirings);
    for (const { engine } of this.actors.values()) addFirings(sums, engine);
    return sums;
  }

  /** Gives the work that it took. */
  private tickActor({ engine, stallDetector }: Actor, time: number): number {
    engine.beginFrame(time);
    if (stallDetector !== null && time >= stallDetector.dueAt) stallDetector.onFrame(healthOfFoe(engine.run.game));
    (stallDetector ?? engine).tick(time);
    return limits.workPerTick - engine.run.work;
  }

  private workLimitError({ engine }: Actor): Error {
    const [root] = engine.nodes.values() as Iterable<ActiveNode>;
    const limit = `the limit of ${grouped(limits.workOfAll)} node visits and list steps`;
    const cause = new Error(`All units' trees together took more than ${limit} in one tick.`);
    return root?.errorFrom(cause) ?? cause;
  }

  private reconcile(specs: readonly ActorSpec[]): void {
    if (specs === this.specs) return;
    this.specs = specs;
    const current = new Set(specs);
    for (const actor of this.actors.values())
      if (actor.spec.id !== DIRECTOR && !current.has(actor.spec)) this.stop(actor);
    for (const spec of specs) if (!this.actors.has(spec.id)) this.spawn(spec);
  }

  private spawn(spec: ActorSpec): Actor | undefined {
    const { program, run: main } = this.main;
    const { id, name, tree, game } = spec;
    if (!program.trees.has(tree)) return undefined;
    const key = actorKey(id);
    const onLog = (line: LogLine) =>
      main.log(id === DIRECTOR ? line : { ...line, message: `${name}: ${line.message}` });
    const engine = new Engine(program, new GameRun(game, { seed: this.seed, onLog, agent: { key, main } }), { tree });
    const actor = { key, spec, engine, stallDetector: this.stallDetectorFor(engine, spec) };
    engine.run.agents = this;
    this.count(engine, 1);
    if (this.nodeCount > limits.nodesOfAll)
      refuse(`With ${name}, the units' trees have more than the limit of ${grouped(limits.nodesOfAll)} nodes in all.`);
    const traced = this.tracedNodes + engine.nodes.size;
    const fits = traced <= TRACED_NODES.atOnce && traced + this.stoppedNodes <= TRACED_NODES.inAll;
    const hasRoom = fits || id === DIRECTOR || key === this.followed;
    if (main.inspect !== null && hasRoom) this.trace(engine, main.inspect);
    this.shareVariables(actor);
    this.actors.set(id, actor);
    this.subscribers.clear();
    return actor;
  }

  private stallDetectorFor(engine: Engine<GameRun>, { name }: ActorSpec): StallDetector | null {
    const mayStall = [...engine.nodes.values()].some((node) => isTravel(node) || isSquadOrder(node));
    return mayStall ? new StallDetector(engine, this.stalls, { name, delay: (this.actors.size % 20) / 20 }) : null;
  }

  private stop({ key, spec, engine }: Actor): void {
    engine.halt();
    // One that was resurrected may have left before.
    if (engine.run.inspect !== null && !this.stopped.some((gone) => gone.key === key)) {
      this.stopped.push({ key, spec });
      this.stoppedNodes += engine.nodes.size;
    }
    this.count(engine, -1);
    addFirings(this.pastFirings, engine);
    this.actors.delete(spec.id);
    this.subscribers.clear();
  }

  private count({ nodes, run }: Engine<GameRun>, sign: 1 | -1): void {
    this.nodeCount += sign * nodes.size;
    if (run.inspect !== null) this.tracedNodes += sign * nodes.size;
  }

  private trace(engine: Engine<GameRun>, inspect: Inspector | null): void {
    this.count(engine, -1);
    engine.run.inspect = inspect;
    this.count(engine, 1);
  }

  private shareVariables({ spec: { squadId }, engine: { run, program } }: Actor): void {
    if (squadId !== null && !this.squadVariables.has(squadId))
      this.squadVariables.set(squadId, carryOver(program.variables, [], []));
    run.variables = this.main.run.variables;
    run.groupVariables = this.squadVariables.get(squadId ?? "") ?? null;
  }

  private subscribersOf(event: GameEvent): readonly Actor[] {
    const topic = topicOf(event);
    let actors = this.subscribers.get(topic);
    if (actors === undefined) {
      const wants = (node: ActiveNode) =>
        event.type === "signal" || node.compiled.behaviour.subscription?.(node, topic) === "all";
      actors = [...this.actors.values()].filter(({ engine }) => engine.listeners.some(wants));
      this.subscribers.set(topic, actors);
    }
    return actors;
  }
}

/** It changes while a unit's fight is getting somewhere. */
function healthOfFoe(game: Game): number {
  const { combat, targetId } = game.frame.player;
  return combat ? (game.unit(targetId)?.health ?? 0) : 0;
}

function deliver(engine: Engine<GameRun>, event: GameEvent): void {
  engine.dispatch(event);
  if (event.type === "gone") engine.run.memory.forgetUnit(event.sourceId);
}

function addFirings(sums: Map<string, number>, { nodes }: Engine<GameRun>): void {
  for (const { key, firings } of nodes.values())
    if (firings > 0) sums.set(withoutActor(key), (sums.get(withoutActor(key)) ?? 0) + firings);
}
