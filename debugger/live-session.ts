import type { Graph } from "../runtime/graph/graph.ts";
import { errorAt, InputError, refuse } from "../runtime/problem.ts";
import type { DebugTarget } from "./debug-target.ts";
import type { DebugCommand, DebugSettings, View } from "./messages.ts";
import type { RecordedRun } from "./recorded-run.ts";
import { Session } from "./session.ts";

/**
 * A run in a world that does not pause. Each frame is recorded as it comes. A pause or a breakpoint halts the tree
 * and stops the character; a look at the past does neither. Once it has ended, it is a recording like any other.
 */
export class LiveSession extends Session {
  /** Whether the tree is ticked. */
  private driving = true;
  /** A pause halted what was running, so the first tick after it would hit the same breakpoint again. */
  private isResuming = false;

  /** It plays the game's present frame. */
  constructor(
    target: DebugTarget,
    readonly live: RecordedRun,
    graph: Graph,
    settings: DebugSettings,
    private readonly stopCharacter: () => void,
  ) {
    super(target, live, graph, settings);
    if (this.stopped || this.hasEnded) this.hold();
    else this.follow();
  }

  get hasEnded(): boolean {
    return this.live.host.ended;
  }

  /** The graph that is in force. */
  get latestGraph(): Graph {
    return this.graph;
  }

  override get busy(): boolean {
    return this.hasEnded && super.busy;
  }

  takeFrame(): void {
    const { live, recording } = this;
    const isFollowing = super.busy;
    if (!this.driving) {
      live.watch();
      this.tick = Math.max(this.tick, recording.firstTick);
      return;
    }
    live.step();
    const hit = this.breakpoints.take();
    const stops = (hit !== null && !this.isResuming) || !live.canStep;
    this.isResuming = false;
    this.tick = isFollowing ? recording.lastTick : Math.max(this.tick, recording.firstTick);
    if (!stops) return;
    this.hold();
    if (this.hasEnded && !isFollowing) return;
    this.show(recording.lastTick, hit?.step ?? null);
    this.hit = hit;
  }

  /** The game is out of reach. The tree starts afresh with its next frame. */
  interrupt(cause: string): void {
    const isFollowing = super.busy;
    if (this.driving) this.halt();
    this.live.note(`${cause} Running nodes were halted.`);
    if (isFollowing) this.tick = this.recording.lastTick;
  }

  /** `fault` says why, if it was not asked for. */
  end(fault?: string): void {
    if (this.hasEnded) return;
    const isFollowing = super.busy;
    this.hold();
    this.live.end(fault === undefined ? null : new InputError([errorAt([], fault)]));
    this.show(isFollowing ? this.recording.lastTick : this.tick);
  }

  override handle(command: DebugCommand): void {
    if (command.type === "replay") refuse("A live game cannot be replayed.");
    if (this.hasEnded) super.handle(command);
    else if (command.type === "input") this.live.input(command.input, false);
    else if (command.type === "resume") this.drive();
    else if (command.type === "seek" && command.to === "latest" && this.driving) this.follow();
    else if (command.type === "step" && command.direction > 0 && command.by === "action") this.nextAction();
    else super.handle(command);
    if (command.type === "pause" && this.driving) this.hold();
  }

  override view(): View {
    return { ...super.view(), remote: { driving: this.driving } };
  }

  /** Only the game brings a new tick. */
  protected override forward(): boolean {
    const isInPast = this.tick < this.recording.lastTick;
    if (isInPast) this.tick++;
    return isInPast;
  }

  private nextAction(): void {
    const found = this.recording.search(this.tick, 1, null);
    this.show(
      found ?? refuse("There is no later action yet. A live game cannot be stepped: set a breakpoint, and resume."),
    );
  }

  private drive(): void {
    if (!this.live.canStep) refuse("The run has stopped at an error. Mend it to go on.");
    this.isResuming = !this.driving;
    this.driving = true;
    this.follow();
  }

  private follow(): void {
    this.show(this.recording.lastTick);
    super.handle({ type: "resume" });
  }

  private halt(): void {
    this.live.halt("the game went silent");
    this.breakpoints.take();
  }

  private hold(): void {
    this.driving = false;
    // The stop comes after this tick's commands, so that what a breakpoint's node has just done is not taken back.
    this.live.halt("the run was paused", { cancels: false });
    this.breakpoints.take();
    this.stopCharacter();
  }
}
