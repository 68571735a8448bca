import type { Input } from "../game/host/input.ts";
import { firstIndex } from "../runtime/first-index.ts";
import { fittingSettings } from "../runtime/graph/controls.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { type Problem, refuse } from "../runtime/problem.ts";
import { Breakpoints, type Hit } from "./breakpoints.ts";
import type { DebugTarget, Intervention } from "./debug-target.ts";
import { type EditImpact, impactOfEdit } from "./edit-impact.ts";
import { FastForward } from "./fast-forward.ts";
import type { DebugCommand, DebugSettings, View } from "./messages.ts";
import { RecordedRun } from "./recorded-run.ts";
import type { Outcome } from "./recording/record.ts";
import type { Recording } from "./recording/recording.ts";
import { type Comparison, Replay, type UserAction } from "./replay.ts";
import { Watches } from "./watches.ts";

type Activity =
  | { kind: "paused" }
  | { kind: "playing"; clock: number }
  | { kind: "seekingAction" | "finishing" }
  | { kind: "fastForwarding"; fastForward: FastForward }
  | { kind: "replaying"; replay: Replay };

const PAUSED: Activity = { kind: "paused" };
/** In seconds. A little more than the usual time between two frames. */
const LONGEST_BLIND_WAIT = 0.06;
const STALLS_IN_VIEW = 200;

/** One run or recording under the debugger. It has no clock: whoever owns it calls `work`. */
export class Session {
  recording: Recording;
  private run: RecordedRun | null;
  private readonly recordedOutcome: Outcome;
  private activity: Activity = PAUSED;
  protected tick: number;
  private step: number | null = null;
  /** Whether the last tick was played before its time, and has not been shown yet. */
  private isAhead = false;
  protected breakpoints = new Breakpoints();
  protected hit: Hit | null = null;
  private watches: Watches | null = null;
  private userActions: UserAction[] = [];
  private refusedEdit: Problem | null = null;
  private edited: EditImpact = "nothing";
  private comparison: Comparison | null = null;

  constructor(
    private readonly target: DebugTarget,
    source: RecordedRun | { recording: Recording; outcome: Outcome },
    protected graph: Graph,
    private settings: DebugSettings,
  ) {
    this.run = source instanceof RecordedRun ? source : null;
    this.recording = source.recording;
    this.recordedOutcome = source.outcome;
    this.tick = this.recording.firstTick;
    this.configure(settings);
    if (this.run) this.play();
  }

  get outcome(): Outcome {
    return this.run?.outcome ?? this.recordedOutcome;
  }

  get busy(): boolean {
    return this.activity.kind !== "paused";
  }

  /** Whether another view of the same moment would have more in its plots. */
  get hasMore(): boolean {
    return this.watches?.complete === false;
  }

  /** Whether a breakpoint or a fault has stopped it where it is. */
  get stopped(): boolean {
    return this.hit !== null || this.outcome.fault !== null;
  }

  /** Throws an `InputError` for a command that cannot be carried out. */
  handle(command: DebugCommand): void {
    if (this.activity.kind === "replaying" && command.type !== "configure") this.finishReplay(this.activity.replay);
    if (this.activity.kind === "fastForwarding" && command.type !== "configure")
      this.finishFastForward(this.activity.fastForward);
    if (command.type === "configure") this.configure(command.settings);
    else if (command.type === "pause") this.pause();
    else if (command.type === "resume") this.resume();
    else if (command.type === "finish") this.activity = this.stopped ? PAUSED : { kind: "finishing" };
    else if (command.type === "step") this.stepBy(command.by, command.direction);
    else if (command.type === "seek") this.seek(command.to);
    else if (command.type === "seekFiring") this.seekFiring(command.key, command.direction);
    else if (command.type === "edit") this.edit(command.graph);
    else if (command.type === "replay") this.replay(command.graph);
    else if (command.type === "input") this.input(command.input);
    else this.intervene(command.change);
  }

  /** Takes a run that has just begun to a time, past any breakpoints, and pauses there. */
  goTo(time: number): void {
    if (this.run) this.activity = { kind: "fastForwarding", fastForward: new FastForward(this.run, time) };
  }

  /** Goes on for `seconds` of real time, or until `mustYield` says so. A run that cannot keep up just runs slower. */
  work(seconds: number, mustYield: () => boolean): void {
    const { activity } = this;
    if (activity.kind === "playing") activity.clock += seconds * this.settings.speed;
    while (this.activity === activity && activity.kind !== "paused") {
      if (activity.kind === "replaying") {
        if (!activity.replay.advance()) this.finishReplay(activity.replay);
      } else if (activity.kind === "fastForwarding") {
        if (!activity.fastForward.advance()) this.finishFastForward(activity.fastForward);
      } else if (activity.kind === "playing" && this.nextTime > activity.clock) {
        if (!this.playAhead()) return;
      } else if (
        !this.forward() ||
        (activity.kind === "seekingAction" && this.recording.outline(this.tick).decisions.length > 0)
      ) {
        this.activity = PAUSED;
      }
      if (!mustYield()) continue;
      if (activity.kind === "playing") activity.clock = Math.min(activity.clock, this.timeShown);
      return;
    }
  }

  view(): View {
    const { recording, run, activity, settings } = this;
    const { firstTick, lastTick, firstTime, lastTime } = recording;
    if (activity.kind === "replaying") this.tick = lastTick;
    this.watches ??= new Watches(settings.watches, this.graph, this.target.library, recording);
    const moment = recording.moment(this.tick);
    // The window turns like a page, so that what is in it stands still under the pointer.
    const span = settings.timelineSeconds;
    const { time } = moment.record.frame;
    const clock =
      activity.kind === "playing" && this.busy ? Math.max(time, Math.min(activity.clock, this.nextTime)) : time;
    const page = span === null ? 0 : Math.max(0, Math.ceil(clock / span) - 1);
    // The first page also holds what comes before 0 s.
    const from = span === null ? firstTime : page === 0 ? Math.min(0, firstTime) : page * span;
    return {
      activity: activity.kind === "paused" || activity.kind === "replaying" ? activity.kind : "playing",
      ...(activity.kind === "fastForwarding" && {
        fastForward: { reached: activity.fastForward.reached, target: activity.fastForward.target },
      }),
      live: run !== null,
      remote: null,
      canStep: run?.canStep ?? false,
      canIntervene: (run?.canIntervene ?? false) && !this.busy && this.tick === lastTick,
      moment,
      clock,
      instant: recording.instantOf(this.tick),
      step: this.step,
      range: { firstTick, lastTick, firstTime, lastTime },
      outcome: this.outcome,
      hit: this.hit,
      hits: [...this.breakpoints.hits],
      refusedEdit: this.refusedEdit,
      edited: this.edited,
      comparison: this.comparison,
      watches: this.watches.at(this.tick),
      timeline: recording.timeline.window(from, span === null ? Math.max(lastTime, from + 1) : (page + 1) * span),
      stalls: this.stallsAround(time),
    };
  }

  private stallsAround(time: number): View["stalls"] {
    // A file may lack the ticks in which its first stalls were found.
    const all = this.outcome.result?.stalls ?? this.recording.timeline.stalls;
    const next = firstIndex(all, ({ from }) => from > time);
    const first = Math.max(0, Math.min(next - STALLS_IN_VIEW / 2, all.length - STALLS_IN_VIEW));
    return { count: all.length, near: all.slice(first, first + STALLS_IN_VIEW) };
  }

  private get timeShown(): number {
    return this.recording.outline(this.tick).frame.time;
  }

  private get nextTime(): number {
    if (this.tick < this.recording.lastTick) return this.recording.outline(this.tick + 1).frame.time;
    return this.run?.canStep ? this.run.host.nextTime : this.timeShown;
  }

  /** Pauses at a tick. */
  protected show(tick: number, step: number | null = null): void {
    this.tick = Math.max(this.recording.firstTick, Math.min(this.recording.lastTick, Math.round(tick)));
    if (this.isAhead && this.tick === this.recording.lastTick) this.arrive();
    this.step = step;
    this.hit = null;
    this.activity = PAUSED;
  }

  private pause(): void {
    if (this.busy) this.catchUp();
    this.activity = PAUSED;
  }

  /** Shows a tick that was played early, since only the latest can be changed by hand. */
  private catchUp(): void {
    if (this.isAhead && this.tick + 1 === this.recording.lastTick && !this.forward()) this.activity = PAUSED;
  }

  private resume(): void {
    this.show(this.tick);
    this.activity = { kind: "playing", clock: this.timeShown };
  }

  private seek(to: Extract<DebugCommand, { type: "seek" }>["to"]): void {
    if (to === "latest") this.show(this.recording.lastTick);
    else this.show("tick" in to ? to.tick : this.recording.tickAt(to.time, to.key));
  }

  private seekFiring(key: string, direction: 1 | -1): void {
    const found = this.recording.search(this.tick, direction, key);
    this.show(found ?? refuse(`It has no ${direction > 0 ? "later" : "earlier"} firing in the recording.`));
  }

  /** Goes to the next tick, recorded or new. Gives false if there is none, or it is a place to stop. */
  protected forward(): boolean {
    if (this.isAhead && this.tick + 1 === this.recording.lastTick) this.arrive();
    else if (this.tick < this.recording.lastTick) this.tick++;
    else if (this.run?.canStep) this.play();
    else return false;
    return this.hit === null;
  }

  private play(): void {
    this.run?.step();
    this.arrive();
  }

  /**
   * Where frames come at events, the next may come well before it is due. Only playing it tells when, so it is played
   * early and shown on time. Gives whether it was.
   */
  private playAhead(): boolean {
    const isAtEnd = this.tick === this.recording.lastTick;
    if (!isAtEnd || !this.run?.canStep || this.nextTime - this.timeShown <= LONGEST_BLIND_WAIT) return false;
    this.run.step();
    this.isAhead = true;
    return true;
  }

  /** Shows the last tick for the first time. */
  private arrive(): void {
    this.isAhead = false;
    this.tick = this.recording.lastTick;
    this.hit = this.breakpoints.take();
    this.step = this.hit?.step ?? null;
  }

  private stepBy(unit: "tick" | "node" | "action", direction: 1 | -1): void {
    const { tick, step, recording } = this;
    const lastStepOf = (at: number) => recording.outline(at).steps.length - 1;
    this.show(tick);
    if (unit === "action" && direction > 0) {
      this.activity = { kind: "seekingAction" };
    } else if (unit === "action") {
      this.show(recording.search(tick, -1, null) ?? refuse("There is no earlier action in the recording."));
    } else if (unit === "tick") {
      if (direction > 0) this.forward();
      else this.show(tick - 1);
    } else if (step === null) {
      // The first press walks through the tick on show, which is the one in question.
      this.step = direction > 0 ? 0 : lastStepOf(tick);
    } else if (step + direction >= 0 && step + direction <= lastStepOf(tick)) {
      this.step = step + direction;
    } else if (direction > 0) {
      this.forward();
      if (this.tick !== tick) this.show(this.tick, 0);
    } else if (tick > recording.firstTick) {
      this.show(tick - 1, lastStepOf(tick - 1));
    }
  }

  private configure(changes: Partial<DebugSettings>): void {
    this.settings = { ...this.settings, ...changes };
    if (changes.watches) this.watches = null;
    if (this.run === null || this.activity.kind === "replaying") return;
    if (changes.breakpoints) this.breakpoints.arm(changes.breakpoints, this.run, this.graph);
    if (changes.followed !== undefined) this.run.host.actorSystem.follow(changes.followed);
    if (changes.forces) {
      const forces = new Map(changes.forces);
      this.run.host.engine.run.forces = forces;
      // Before the first tick, the earliest time makes a replay start with them too.
      const time = this.recording.lastTick < 0 ? Number.NEGATIVE_INFINITY : this.recording.lastTime;
      this.userActions.push({ time, forces });
    }
  }

  private edit(graph: Graph): void {
    if (this.run === null) return;
    this.edited = impactOfEdit(this.run.original, graph, this.target.library);
    if (this.edited !== "nothing") this.comparison = null;
    this.refusedEdit = this.run.edit(graph);
    if (this.refusedEdit !== null) return;
    this.graph = graph;
    this.watches = null;
    this.breakpoints.arm(this.settings.breakpoints, this.run, this.graph);
  }

  private intervene(change: Intervention): void {
    if (!this.run?.canIntervene) refuse("This run cannot be changed any more.");
    if (this.busy || this.tick !== this.recording.lastTick) refuse("Pause at the latest tick to change the game.");
    this.run.intervene(change);
    this.userActions.push({ time: this.recording.lastTime, change });
    this.show(this.recording.lastTick);
  }

  private input(input: Input): void {
    this.catchUp();
    if (!this.run?.canStep) refuse("This run is over. Start it again to use the controls.");
    if (this.tick !== this.recording.lastTick) refuse("This is the past. Go to the latest tick to use the controls.");
    this.run.input(input, !this.busy);
    this.userActions.push({ time: this.recording.lastTime, input });
    this.tick = this.recording.lastTick;
  }

  private replay(edited: Graph): void {
    if (!this.run) refuse("A recording from a file cannot be replayed. Run its graph instead.");
    const { options } = this.run;
    const settings = fittingSettings(edited.controls, options.settings);
    const run = new RecordedRun(this.target, this.run.withOwnScenario(edited), { ...options, settings });
    const replay = new Replay(run, this.recording, [...this.userActions], this.timeShown);
    // A view needs a tick to show.
    while (run.recording.lastTick < 0) replay.advance();
    this.run = run;
    this.isAhead = false;
    this.recording = run.recording;
    this.graph = edited;
    this.watches = null;
    this.refusedEdit = null;
    this.edited = impactOfEdit(run.original, edited, this.target.library);
    this.show(0);
    this.activity = { kind: "replaying", replay };
  }

  /** Also when it is cut short by another command: it then pauses where it has got to. */
  private finishFastForward(fastForward: FastForward): void {
    fastForward.stopSkipping();
    this.recording = this.run?.recording ?? this.recording;
    this.watches = null;
    this.show(this.recording.tickAt(fastForward.target));
    this.breakpoints = new Breakpoints();
    this.configure({ breakpoints: this.settings.breakpoints });
  }

  /** Also when it is cut short by another command: it then compares as far as it got. */
  private finishReplay(replay: Replay): void {
    this.comparison = replay.compare();
    this.userActions = replay.userActions;
    this.show(this.comparison.difference?.tick ?? this.recording.lastTick);
    this.breakpoints = new Breakpoints();
    const { breakpoints, forces, followed } = this.settings;
    this.configure({ breakpoints, forces, followed });
  }
}
