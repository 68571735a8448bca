import type { GameLibrary } from "../../game/compile/environment.ts";
import { LIVE_CAPABILITIES } from "../../game/game.ts";
import { groundDistance, groundSpeed, pointAlong, pointOf } from "../../game/geometry.ts";
import { fields, readShape } from "../../runtime/input/shape.ts";
import { describeProblem, type Problem } from "../../runtime/problem.ts";
import { rounded } from "../../runtime/wording.ts";
import { Link } from "./link.ts";
import { type Answer, frameSchemaOf, type WireFrame } from "./protocol/frame.ts";
import { type Hello, helloSchemaOf } from "./protocol/hello.ts";
import { PROTOCOL, SILENCE } from "./protocol/primitives.ts";
import { parseMessage, readMessage } from "./protocol/read.ts";
import { type CommandDraft, type Reply, refusal, toWirePoint, type WireCommand } from "./protocol/replies.ts";
import { eventWarnings, helloWarnings, stateWarnings } from "./warnings.ts";

export interface Finding {
  verdict: "passed" | "warning" | "FAILED";
  what: string;
}

/** Yields the reply to the last message, or null to give none, and gets the next message. */
type Script<Outcome = void> = Generator<Reply | null, Outcome, Hello | WireFrame>;

const STRICT = { hello: helloSchemaOf(fields as never), frame: frameSchemaOf(fields as never) };
/** Seconds of the game's time that an answer may take. */
const TIMEOUT = 2;
const MAX_REFUSALS = 5;
/** It times the game's clock for this long. One that is a few times too fast may be catching up. */
const CLOCK_SECONDS = 1.5;
const MAX_CLOCK_RATE = 20;
const FAR = 200;

class ProbeAborted extends Error {}

/** Plays the host to a game, and finds out whether it keeps to the protocol. It moves the character a little. */
export class Probe {
  readonly findings: Finding[] = [];
  isDone = false;
  private script: Script | undefined;
  private link!: Link;
  private lastId = 0;
  private refusals = 0;
  private readonly answers = new Map<number, Answer>();

  /** `now` gives seconds of real time. */
  constructor(
    private readonly library: GameLibrary,
    private readonly now: () => number,
  ) {}

  /** Null means that no reply is to be sent. */
  receive(text: string): Reply | null {
    if (this.isDone) return refusal("busy", "The probe is over.");
    const message = readMessage(text);
    if (message.type === "error") return this.refused(message);
    this.noteUnknownKeys(text, message.type);
    if (this.script === undefined && message.type === "frame") return refusal("hello_needed", "Say hello first.");
    const error = message.type === "frame" && message.link === this.link.id && this.link.accept(message);
    if (error) return this.refused(error);
    this.script ??= this.testGame(message as Hello);
    try {
      const { done, value } = this.script.next(message);
      this.isDone = done === true;
      return done ? this.reply([]) : value;
    } catch (thrown) {
      if (!(thrown instanceof ProbeAborted)) throw thrown;
      this.giveUp(thrown.message);
      return refusal("busy", "The probe is over.");
    }
  }

  giveUp(why: string): void {
    this.note("FAILED", why);
    this.isDone = true;
  }

  refused(reply: Reply & { type: "error" }): Reply {
    this.note("FAILED", `A message was refused as ${reply.code}. ${reply.message}`);
    this.isDone ||= ++this.refusals >= MAX_REFUSALS;
    return reply;
  }

  private note(verdict: Finding["verdict"], what: string): void {
    if (this.findings.length < 100 && !this.findings.some((known) => known.what === what))
      this.findings.push({ verdict, what });
  }

  private check(holds: boolean, rule: string, otherwise: string): void {
    this.note(holds ? "passed" : "FAILED", holds ? rule : `${rule} ${otherwise}`);
  }

  private noteUnknownKeys(text: string, type: "hello" | "frame"): void {
    const parsed = parseMessage(text);
    const problems: Problem[] = [];
    readShape<unknown>(STRICT[type], "fields" in parsed && parsed.fields, [type], problems);
    for (const problem of problems) this.note("warning", describeProblem(problem).replace(/\[\d+\]/g, "[…]"));
  }

  private get frame(): WireFrame {
    return this.link.latest as WireFrame;
  }

  private get player() {
    const unit = this.frame.units.find(({ id }) => id === this.frame.player);
    const { position = [], velocity = [], heading = 0, target, health = 0, ghost } = unit ?? {};
    return {
      at: pointOf(position),
      speed: groundSpeed(pointOf(velocity)),
      heading,
      target,
      isAlive: health > 0 && !ghost,
    };
  }

  private reply(commands: WireCommand[]): Reply {
    return { type: "commands", seq: this.link.latest?.seq ?? 0, commands };
  }

  private *exchange(reply: Reply | null): Script {
    const message = yield reply;
    if (message.type === "hello") throw new ProbeAborted("The game said hello again, unasked.");
    if (message.link !== this.link.id)
      throw new ProbeAborted('A frame\'s "link" is not the one that the welcome gave.');
    for (const answer of message.answers) this.answers.set(answer.id, answer);
    for (const warning of [...eventWarnings(message), ...stateWarnings(message, this.link.hello)])
      this.note("warning", warning);
  }

  private *wait(seconds: number, isOver = () => false): Script {
    for (const until = this.frame.time + seconds; this.frame.time < until && !isOver(); )
      yield* this.exchange(this.reply([]));
  }

  /** Sends a command, and waits for any answer, or with `toEnd` for its last. */
  private *order(
    draft: CommandDraft,
    toEnd = true,
  ): Script<{ command: WireCommand; state: Answer["state"] | "unanswered" }> {
    const command = { id: ++this.lastId, ...draft };
    const stateNow = () => this.answers.get(command.id)?.state ?? "unanswered";
    yield* this.exchange(this.reply([command]));
    yield* this.wait(TIMEOUT, () => stateNow() !== "unanswered" && (!toEnd || stateNow() !== "running"));
    return { command, state: stateNow() };
  }

  private *expectEnd(draft: CommandDraft, wanted: Answer["state"], rule: string): Script {
    const { state } = yield* this.order(draft);
    this.check(state === wanted, rule, `It was ${state}.`);
  }

  private expectRefusal(draft: CommandDraft, what: string): Script {
    return this.expectEnd(draft, "refused", `${what} is refused.`);
  }

  private *testGame(hello: Hello): Script {
    this.link = new Link(hello);
    this.note("passed", `The hello of "${hello.game}" is valid.`);
    for (const name of hello.capabilities)
      if (!LIVE_CAPABILITIES.some((known) => known === name))
        this.note("warning", `The capability "${name}" is not known.`);
    for (const warning of helloWarnings(hello, this.library)) this.note("warning", warning);
    yield* this.exchange({ type: "welcome", protocol: PROTOCOL, link: this.link.id });
    yield* this.testClock();

    yield* this.expectEnd({ type: "stop" }, "done", "A stop is answered as done.");
    yield* this.expectRefusal({ type: "no such command" } as never, "An unknown command");
    yield* this.expectRefusal({ type: "setTarget", unit: "no such unit" }, "A command about a missing unit");
    yield* this.expectRefusal({ type: "action", name: "no such action", params: {} }, "An unknown action");
    yield* this.testTargeting();
    const has = (capability: string) => hello.capabilities.includes(capability);
    const from = toWirePoint({ ...this.player.at, z: this.player.at.z + 0.5 });
    const to = from.with(0, (from[0] ?? 0) + 1);
    if (has("spells")) yield* this.expectRefusal({ type: "cast", spell: "no such spell" }, "An unknown spell");
    if (has("resurrection") && this.player.isAlive) {
      yield* this.expectRefusal({ type: "release" }, "A release by the living");
      yield* this.expectRefusal({ type: "resurrect", site: "corpse" }, "A resurrection of the living");
    }
    if (has("terrain")) yield* this.expectEnd({ type: "raycast", from, to }, "done", "A raycast is answered.");
    if (has("paths")) {
      const here = toWirePoint(this.player.at);
      const request: CommandDraft = { type: "findPath", from: here, to: here, avoid: [] };
      yield* this.expectEnd(request, "done", "A request for a path is answered.");
    }
    if (has("movement")) yield* this.testMovement();
    const next = yield refusal("hello_needed", "The probe plays a host that has been restarted.");
    this.check(next.type === "hello", "After hello_needed it says hello again.", "It sent a frame.");
  }

  private *testClock(): Script {
    const [{ seq, time }, since] = [this.frame, this.now()];
    while (this.now() < since + CLOCK_SECONDS) yield* this.exchange(this.reply([]));
    const real = this.now() - since;
    const [rate, pace] = [(this.frame.seq - seq) / real, (this.frame.time - time) / real];
    if (pace === 0) throw new ProbeAborted("The frames' time stands still.");
    if (pace > MAX_CLOCK_RATE)
      throw new ProbeAborted(`The frames' time goes up by ${rounded(pace, 0)} a second. It must be in seconds.`);
    this.note(
      rate >= 5 ? "passed" : "warning",
      `Valid frames come at ${rounded(rate, 0)} a second.${rate >= 5 ? "" : " Send 10 or more."}`,
    );
  }

  private *testTargeting(): Script {
    const other = this.frame.units.find(({ id }) => id !== this.frame.player && id !== this.player.target);
    if (other === undefined || (yield* this.order({ type: "setTarget", unit: other.id })).state === "refused") return;
    const { target } = this.player;
    this.check(target === other.id, "A setTarget changes the character's target.", `It is ${target ?? "left out"}.`);
  }

  /** Walls may keep it from getting anywhere, but not send it the other way. */
  private *testDirection(): Script {
    const { at } = this.player;
    yield* this.order({ type: "move", to: toWirePoint({ ...at, x: at.x + 0.6, y: at.y + 1 }), within: 0.1 }, false);
    yield* this.wait(0.3);
    yield* this.order({ type: "stop" });
    const [x, y] = [this.player.at.x - at.x, this.player.at.y - at.y];
    this.check(
      x > -0.1 && y > -0.1,
      "A move goes toward its point.",
      `Sent toward +x and +y, it went ${rounded(x)}, ${rounded(y)}.`,
    );
  }

  private *testMovement(): Script {
    const turn = yield* this.order({ type: "face", heading: 90 });
    const isTurned = Math.abs(this.player.heading - 90) < 5;
    this.check(
      turn.state === "done" && isTurned,
      "A face turns the character.",
      `It was ${turn.state}, with a heading of ${rounded(this.player.heading)}.`,
    );
    yield* this.order({ type: "face", heading: 180 });
    yield* this.exchange(this.reply([turn.command]));
    yield* this.wait(0.3);
    if (isTurned)
      this.check(Math.abs(this.player.heading - 90) >= 5, "A command that comes twice acts once.", "It turned again.");

    yield* this.testDirection();
    const endings: [string, (id: number) => Script<unknown>][] = [
      ["A cancel", (command) => this.order({ type: "cancel", command })],
      ["A stop", () => this.order({ type: "stop" })],
      [`${SILENCE} s without a reply`, () => this.keepSilent()],
    ];
    for (const [index, [cause, end]] of endings.entries()) {
      const to = toWirePoint(pointAlong(this.player.at, 180 * index, FAR));
      const { command, state } = yield* this.order({ type: "move", to, within: 0 }, false);
      this.check(state === "running", "A long move is answered as running.", `It was ${state}.`);
      yield* end(command.id);
      yield* this.wait(0.5);
      const { at } = this.player;
      yield* this.wait(0.3);
      const answered = this.answers.get(command.id)?.state;
      const isStill = groundDistance(at, this.player.at) < 0.1 && this.player.speed < 0.1;
      this.check(
        isStill && answered === "cancelled",
        `${cause} ends a move.`,
        isStill ? `It is answered as ${answered}, not cancelled.` : "The character went on.",
      );
    }
  }

  private *keepSilent(): Script {
    const { seq, time } = this.frame;
    while (this.frame.time < time + SILENCE + 0.25) yield* this.exchange(null);
    this.check(
      this.frame.seq - seq <= 2 * SILENCE + 2,
      "It waits for a reply before it sends the next frame.",
      "Frames would pile up.",
    );
  }
}
