import { LiveSession } from "../../debugger/live-session.ts";
import type { DebugSettings } from "../../debugger/messages.ts";
import { RecordedRun, type RecordedRunOptions } from "../../debugger/recorded-run.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { InputError } from "../../runtime/problem.ts";
import { doubtsOfEvents, doubtsOfHello, doubtsOfState } from "./doubts.ts";
import { Link } from "./link.ts";
import { LiveGame } from "./live-game.ts";
import { liveVenue } from "./prepare.ts";
import type { WireFrame } from "./protocol/frame.ts";
import type { Hello } from "./protocol/hello.ts";
import { PROTOCOL, SILENCE } from "./protocol/measures.ts";
import { readMessage } from "./protocol/read.ts";
import { type Refusal, type Reply, refusal } from "./protocol/replies.ts";
import { changesIn, type Terms } from "./terms.ts";

/** A live run may go on for days, so it keeps less of its past than a mock one. */
const LIVE_MEMORY_CAP = 32 * 1024 * 1024;

/** The state of one frame in this many is looked over for slips, and a run logs no more than this many of them. */
const FRAMES_TO_A_LOOK = 20;
const MOST_DOUBTS = 50;

export interface RunRequest extends RecordedRunOptions {
  graph: Graph;
  debugging: DebugSettings;
  /** In place of the scenario's. */
  duration?: number;
}

export type StationEvent =
  /** The game has come, gone silent or come back. */
  | { type: "game" }
  | { type: "refused"; refusal: Refusal }
  | { type: "started" | "frame" | "ended" | "stopped" }
  /** The graph does not fit the game. */
  | { type: "failed"; error: InputError };

/** The host's side of the protocol: one game, and one run in it. It has no sockets and no timers of its own. */
export class Station {
  link: Link | null = null;
  /** It waits for the game's next frame. */
  request: RunRequest | null = null;
  session: LiveSession | null = null;
  readonly listeners = new Set<(event: StationEvent) => void>();
  private playing: { game: LiveGame; link: Link; terms: Terms; doubts: Set<string>; frames: number } | null = null;
  private heardAt: number | null = null;
  private refusedAt = Number.NEGATIVE_INFINITY;

  /** `now` gives seconds. */
  constructor(
    private readonly library: GameLibrary,
    private readonly now: () => number,
  ) {}

  get isHearing(): boolean {
    return this.heardAt !== null;
  }

  /** What to say of a game that is no longer heard. */
  get silence(): string {
    return `has sent no ${this.now() - this.refusedAt < SILENCE ? "valid " : ""}frame for ${SILENCE} s.`;
  }

  /** The reply to one message of a game. */
  receive(text: string): Reply {
    const message = readMessage(text);
    this.checkSilence();
    const reply =
      message.type === "error" ? message : message.type === "hello" ? this.greet(message) : this.take(message);
    if (reply.type === "error") this.report(reply);
    return reply;
  }

  report(refused: Refusal): void {
    if (refused.code === "hello_needed") return;
    if (refused.code !== "busy" && refused.code !== "denied") this.refusedAt = this.now();
    this.tell({ type: "refused", refusal: refused });
  }

  /** To be called a few times a second. */
  checkSilence(): void {
    if (this.heardAt === null || this.now() - this.heardAt < SILENCE) return;
    this.heardAt = null;
    this.interrupt(`The game ${this.silence}`);
    this.tell({ type: "game" });
  }

  /** It takes the place of the run under way. */
  start(request: RunRequest): void {
    this.halt();
    this.session = null;
    this.request = request;
  }

  /** Ends the run, and stops the character whether or not there is one. `fault` says why, if it was not asked for. */
  stop(fault?: string): void {
    if (fault !== undefined) this.session?.end(fault);
    this.halt();
    this.tell({ type: "stopped" });
  }

  private halt(): void {
    this.request = null;
    this.session?.end();
    this.link?.outbox.abandon("the run was stopped");
    this.link?.outbox.add({ type: "stop" });
    this.finish();
  }

  private tell(event: StationEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  /** What the game has not had yet would be stale by the time that it got it. */
  private interrupt(cause: string): void {
    if (this.playing) this.session?.interrupt(cause);
    this.link?.outbox.abandon("the game went silent");
    this.link?.outbox.add({ type: "stop" });
  }

  private greet(hello: Hello): Reply {
    if (this.link && this.isHearing)
      return refusal("busy", `"${this.link.hello.game}" is connected. A host serves one game.`);
    this.link = new Link(hello);
    this.tell({ type: "game" });
    return { type: "welcome", protocol: PROTOCOL, link: this.link.id };
  }

  private take(frame: WireFrame): Reply {
    const { link } = this;
    if (link?.id !== frame.link) return refusal("hello_needed", "This host does not know that link. Say hello again.");
    const fault = link.accept(frame);
    if (fault) return fault;
    const isBack = !this.isHearing;
    if (this.playing) this.play(link, this.playing);
    else for (const answer of frame.answers) link.outbox.take(answer, 0);
    if (this.request) this.begin(link, this.request);
    // After the work, or a long compilation would pass for the game's silence.
    this.heardAt = this.now();
    if (isBack) this.tell({ type: "game" });
    const commands = link.outbox.forReply(({ type }) =>
      this.doubt([`A command of the type "${type}" has had no answer, and counts as refused.`]),
    );
    return { type: "commands", seq: frame.seq, commands };
  }

  /** Logs each once in a run. */
  private doubt(doubts: string[]): void {
    const told = this.playing?.doubts;
    for (const doubt of doubts) {
      if (told === undefined || told.has(doubt) || told.size >= MOST_DOUBTS) continue;
      told.add(doubt);
      this.session?.live.warn(doubt);
    }
  }

  private begin(link: Link, { graph, debugging, duration, ...options }: RunRequest): void {
    this.request = null;
    const game = new LiveGame(link);
    const venue = liveVenue(this.library, link.terms, game, duration);
    const stopCharacter = () => this.link?.outbox.add({ type: "stop" });
    try {
      const run = new RecordedRun(venue, graph, { memoryCap: LIVE_MEMORY_CAP, ...options });
      this.session = new LiveSession(venue, run, graph, debugging, stopCharacter);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      this.tell({ type: "failed", error: thrown });
      return;
    }
    this.playing = { game, link, terms: link.terms, doubts: new Set(), frames: 0 };
    this.doubt(doubtsOfHello(link.hello, this.library));
    this.tell({ type: "started" });
    if (this.session.hasEnded) this.finish();
  }

  private play(link: Link, playing: NonNullable<Station["playing"]>): void {
    const session = this.session as LiveSession;
    const frame = link.latest as WireFrame;
    const changed = link === playing.link ? [] : changesIn(playing.terms, link.terms);
    if (changed.length > 0) {
      session.end(`The game has come back with other ${changed.join(", ")}. Start the run again.`);
    } else {
      this.doubt(doubtsOfEvents(frame));
      if (playing.frames++ % FRAMES_TO_A_LOOK === 0) this.doubt(doubtsOfState(frame, link.hello));
      if (link !== playing.link) playing.game.relink(link);
      playing.link = link;
      session.takeFrame();
      this.tell({ type: "frame" });
    }
    if (session.hasEnded) this.finish();
  }

  private finish(): void {
    if (this.playing === null) return;
    this.playing = null;
    this.tell({ type: "ended" });
  }
}
