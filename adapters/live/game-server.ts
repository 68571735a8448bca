import { LiveSession } from "../../debugger/live-session.ts";
import type { DebugSettings } from "../../debugger/messages.ts";
import { RecordedRun, type RecordedRunOptions } from "../../debugger/recorded-run.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { InputError } from "../../runtime/problem.ts";
import { changesIn, type GameDescription } from "./game-description.ts";
import { Link } from "./link.ts";
import { LiveGame } from "./live-game.ts";
import { liveVenue } from "./prepare.ts";
import type { WireFrame } from "./protocol/frame.ts";
import type { Hello } from "./protocol/hello.ts";
import { PROTOCOL, SILENCE } from "./protocol/primitives.ts";
import { readMessage } from "./protocol/read.ts";
import { type Refusal, type Reply, refusal } from "./protocol/replies.ts";
import { eventWarnings, helloWarnings, stateWarnings } from "./warnings.ts";

/** A live run may go on for days, so it keeps less of its past than a mock one. */
const LIVE_MEMORY_CAP = 32 * 1024 * 1024;

/** The state of one frame in this many is checked for mistakes, and a run logs at most this many warnings. */
const STATE_CHECK_INTERVAL = 20;
const MAX_WARNINGS = 50;

export interface RunRequest extends RecordedRunOptions {
  graph: Graph;
  debugging: DebugSettings;
  /** In place of the scenario's. */
  duration?: number;
}

export type GameServerEvent =
  /** The game has come, gone silent or come back. */
  | { type: "game" }
  | { type: "refused"; refusal: Refusal }
  | { type: "started" | "frame" | "ended" | "stopped" }
  /** The graph does not fit the game. */
  | { type: "failed"; error: InputError };

/** The host's side of the protocol: one game, and one run in it. It has no sockets and no timers of its own. */
export class GameServer {
  link: Link | null = null;
  /** It waits for the game's next frame. */
  request: RunRequest | null = null;
  session: LiveSession | null = null;
  readonly listeners = new Set<(event: GameServerEvent) => void>();
  private activeRun: {
    game: LiveGame;
    link: Link;
    description: GameDescription;
    warnings: Set<string>;
    frames: number;
  } | null = null;
  private lastFrameAt: number | null = null;
  private refusedAt = Number.NEGATIVE_INFINITY;

  /** `now` gives seconds. */
  constructor(
    private readonly library: GameLibrary,
    private readonly now: () => number,
  ) {}

  get isConnected(): boolean {
    return this.lastFrameAt !== null;
  }

  /** The message for a game that has stopped sending. */
  get silenceMessage(): string {
    return `has sent no ${this.now() - this.refusedAt < SILENCE ? "valid " : ""}frame for ${SILENCE} s.`;
  }

  /** The reply to one message of a game. */
  receive(text: string): Reply {
    const message = readMessage(text);
    this.checkSilence();
    const reply =
      message.type === "error" ? message : message.type === "hello" ? this.onHello(message) : this.onFrame(message);
    if (reply.type === "error") this.report(reply);
    return reply;
  }

  report(refused: Refusal): void {
    if (refused.code === "hello_needed") return;
    if (refused.code !== "busy" && refused.code !== "denied") this.refusedAt = this.now();
    this.emit({ type: "refused", refusal: refused });
  }

  /** To be called a few times a second. */
  checkSilence(): void {
    if (this.lastFrameAt === null || this.now() - this.lastFrameAt < SILENCE) return;
    this.lastFrameAt = null;
    this.interrupt(`The game ${this.silenceMessage}`);
    this.emit({ type: "game" });
  }

  /** It takes the place of the run under way. */
  start(request: RunRequest): void {
    this.halt();
    this.session = null;
    this.request = request;
  }

  /** Ends the run, and stops the character whether or not there is one. `error` says why, if it was not asked for. */
  stop(error?: string): void {
    if (error !== undefined) this.session?.end(error);
    this.halt();
    this.emit({ type: "stopped" });
  }

  private halt(): void {
    this.request = null;
    this.session?.end();
    this.link?.outbox.abandon("the run was stopped");
    this.link?.outbox.add({ type: "stop" });
    this.finish();
  }

  private emit(event: GameServerEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  /** Drops unsent commands, which would be stale by the time the game came back. */
  private interrupt(cause: string): void {
    if (this.activeRun) this.session?.interrupt(cause);
    this.link?.outbox.abandon("the game went silent");
    this.link?.outbox.add({ type: "stop" });
  }

  private onHello(hello: Hello): Reply {
    if (this.link && this.isConnected)
      return refusal("busy", `"${this.link.hello.game}" is connected. A host serves one game.`);
    this.link = new Link(hello);
    this.emit({ type: "game" });
    return { type: "welcome", protocol: PROTOCOL, link: this.link.id };
  }

  private onFrame(frame: WireFrame): Reply {
    const { link } = this;
    if (link?.id !== frame.link) return refusal("hello_needed", "This host does not know that link. Say hello again.");
    const error = link.accept(frame);
    if (error) return error;
    const isBack = !this.isConnected;
    if (this.activeRun) this.play(link, this.activeRun);
    else for (const answer of frame.answers) link.outbox.applyAnswer(answer, 0);
    if (this.request) this.begin(link, this.request);
    // After the work, or a long compilation would pass for the game's silence.
    this.lastFrameAt = this.now();
    if (isBack) this.emit({ type: "game" });
    const commands = link.outbox.forReply(({ type }) =>
      this.warning([`A command of the type "${type}" has had no answer, and counts as refused.`]),
    );
    return { type: "commands", seq: frame.seq, commands };
  }

  /** Logs each once in a run. */
  private warning(warnings: string[]): void {
    const logged = this.activeRun?.warnings;
    for (const warning of warnings) {
      if (logged === undefined || logged.has(warning) || logged.size >= MAX_WARNINGS) continue;
      logged.add(warning);
      this.session?.live.warn(warning);
    }
  }

  private begin(link: Link, { graph, debugging, duration, ...options }: RunRequest): void {
    this.request = null;
    const game = new LiveGame(link);
    const venue = liveVenue(this.library, link.description, game, duration);
    const stopCharacter = () => this.link?.outbox.add({ type: "stop" });
    try {
      const run = new RecordedRun(venue, graph, { memoryCap: LIVE_MEMORY_CAP, ...options });
      this.session = new LiveSession(venue, run, graph, debugging, stopCharacter);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      this.emit({ type: "failed", error: thrown });
      return;
    }
    this.activeRun = { game, link, description: link.description, warnings: new Set(), frames: 0 };
    this.warning(helloWarnings(link.hello, this.library));
    this.emit({ type: "started" });
    if (this.session.hasEnded) this.finish();
  }

  private play(link: Link, activeRun: NonNullable<GameServer["activeRun"]>): void {
    const session = this.session as LiveSession;
    const frame = link.latest as WireFrame;
    const changed = link === activeRun.link ? [] : changesIn(activeRun.description, link.description);
    if (changed.length > 0) {
      session.end(`The game has come back with other ${changed.join(", ")}. Start the run again.`);
    } else {
      this.warning(eventWarnings(frame));
      if (activeRun.frames++ % STATE_CHECK_INTERVAL === 0) this.warning(stateWarnings(frame, link.hello));
      if (link !== activeRun.link) activeRun.game.relink(link);
      activeRun.link = link;
      session.takeFrame();
      this.emit({ type: "frame" });
    }
    if (session.hasEnded) this.finish();
  }

  private finish(): void {
    if (this.activeRun === null) return;
    this.activeRun = null;
    this.emit({ type: "ended" });
  }
}
