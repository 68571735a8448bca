import type * as z from "zod";
import type { frameSchema } from "./protocol/frame.ts";
import type { helloSchema } from "./protocol/hello.ts";
import type { Reply, WireCommand } from "./protocol/replies.ts";
import type { Transport } from "./transports.ts";

// The game's side of the protocol. It brings in no other code of Bough's, so these two constants are repeated here.
const PROTOCOL = 1;
const SILENCE = 2;
/** Seconds between two hellos that get no welcome. */
const RETRY = 0.5;
const MAX_EVENTS = 1000;

type SentFrame = z.input<typeof frameSchema>;
type SentAnswer = NonNullable<SentFrame["answers"]>[number];

export type HelloContent = Omit<z.input<typeof helloSchema>, "type" | "protocol">;
export type FrameContent = Omit<SentFrame, "type" | "link" | "seq" | "time" | "events" | "answers">;
export type EventContent = Omit<NonNullable<SentFrame["events"]>[number], "id">;
export type GameCommand = Exclude<WireCommand, { type: "stop" | "cancel" }>;

/** A command that is being carried out. Only its first ending counts, and until then it is running. */
export interface Task {
  done(points?: number[][]): void;
  refuse(reason: string): void;
  /** For one that the game itself has cut short. */
  cancel(reason: string): void;
  /** Says how many more seconds it should take. */
  expect(seconds: number): void;
  /** Set it to undo a task that takes time. It is called when the host cancels the task, or stops the character. */
  onCancel?: () => void;
  /** Set it if a cancel can come too late, as for a cast that has gone off. On false, the task runs on to its own end. */
  tryCancel?: () => boolean;
}

export interface GameOptions {
  transport: Transport;
  hello: HelloContent;
  frame(): FrameContent;
  /** Any other command is refused, and so is an action that the hello does not declare. */
  commands: { [Command in GameCommand as Command["type"]]?: (command: Command, task: Task) => void };
  /** Called after every task has been cancelled, for whatever else the character is doing. */
  onStop?(): void;
  /** Called when the connection is made or lost, and of each refusal. */
  onNews?(news: string): void;
}

/** Connects a game to a Bough host. Call `step` from the game's loop. */
export class GameClient {
  private link: string | null = null;
  private seq = 0;
  private lastCommand = 0;
  private lastEvent = 0;
  private readonly tasks = new Map<number, Task>();
  /** Kept until a reply shows that a frame with them has arrived. */
  private answers: SentAnswer[] = [];
  private events: NonNullable<SentFrame["events"]> = [];
  private inFlight: { since: number } | null = null;
  private time = 0;
  private repliedAt: number | null = null;
  private retryAt = Number.NEGATIVE_INFINITY;
  private news = "";

  constructor(private readonly game: GameOptions) {}

  get isConnected(): boolean {
    return this.repliedAt !== null;
  }

  event(event: EventContent): void {
    if (this.link === null) return;
    if (this.events.push({ ...event, id: ++this.lastEvent }) > MAX_EVENTS) this.events.shift();
  }

  /**
   * `time` is the game's clock, in seconds. It sends a message unless one still awaits its reply, so frames never
   * pile up. There is no need to wait for the promise, which settles when that reply has been acted on.
   */
  async step(time: number): Promise<void> {
    this.time = time;
    if (this.repliedAt !== null && time - this.repliedAt >= SILENCE) {
      this.repliedAt = null;
      this.stop("the host went silent");
      this.notify("The host has stopped answering.");
    }
    if (time < this.retryAt || (this.inFlight && time - this.inFlight.since < SILENCE)) return;
    const flight = { since: time };
    const { link, answers, events } = this;
    const message =
      link === null
        ? { ...this.game.hello, type: "hello", protocol: PROTOCOL }
        : { ...this.game.frame(), type: "frame", link, seq: ++this.seq, time, answers, events };
    const carried = { answers: answers.length, lastEvent: this.lastEvent };
    this.inFlight = flight;
    const reply = await this.game.transport.exchange(JSON.stringify(message)).catch(() => null);
    if (this.inFlight !== flight) return;
    this.inFlight = null;
    this.onReply(reply, carried);
  }

  close(): void {
    this.stop("the game has disconnected");
    this.inFlight = null;
    this.retryAt = Number.POSITIVE_INFINITY;
    this.game.transport.close();
  }

  private onReply(reply: Reply | null, carried: { answers: number; lastEvent: number }): void {
    if (reply?.type === "commands") {
      this.repliedAt = this.time;
      this.answers = this.answers.slice(carried.answers);
      this.events = this.events.filter(({ id }) => id > carried.lastEvent);
      this.notify("Connected.");
      for (const command of reply.commands) this.execute(command);
    } else if (reply?.type === "welcome" || reply?.code === "hello_needed") {
      this.stop("the host has changed");
      const link = reply.type === "welcome" ? reply.link : null;
      Object.assign(this, { link, seq: 0, lastCommand: 0, lastEvent: 0, answers: [], events: [] });
    } else {
      this.retryAt = this.time + RETRY;
      this.notify(reply ? `The host refused: ${reply.message}` : "The host cannot be reached.");
    }
  }

  private execute(command: WireCommand): void {
    const { id } = command;
    if (id <= this.lastCommand) return;
    this.lastCommand = id;
    const end = (answer: Omit<SentAnswer, "id">) => this.tasks.delete(id) && this.answers.push({ id, ...answer });
    const task: Task = {
      done: (points) => void end({ state: "done", points }),
      refuse: (reason) => void end({ state: "refused", reason }),
      cancel: (reason) => void end({ state: "cancelled", reason }),
      expect: (left) => void (this.tasks.has(id) && this.answers.push({ id, state: "running", left })),
    };
    this.tasks.set(id, task);
    if (command.type === "stop" || command.type === "cancel") {
      task.done();
      if (command.type === "stop") this.stop("it was stopped", { isLinked: true });
      else if (this.tasks.get(command.command)?.tryCancel?.() !== false)
        this.undo(this.tasks.get(command.command), "it was halted");
      return;
    }
    const handler = Object.hasOwn(this.game.commands, command.type) ? this.game.commands[command.type] : undefined;
    const isUnknown = command.type === "action" && !this.game.hello.actions?.some(({ name }) => name === command.name);
    try {
      if (isUnknown) task.refuse("this game has no such action");
      else if (handler) handler(command as never, task);
      else task.refuse(`this game cannot ${command.type}`);
    } catch (thrown) {
      task.refuse(`the game had an error: ${thrown}`.slice(0, 500));
    }
    if (this.tasks.has(id)) this.answers.push({ id, state: "running" });
  }

  private undo(task: Task | undefined, reason: string): void {
    task?.cancel(reason);
    task?.onCancel?.();
  }

  /** A task may run on only while there is a host to take its answer. */
  private stop(reason: string, { isLinked = false } = {}): void {
    for (const task of [...this.tasks.values()]) {
      if (task.tryCancel?.() !== false || !isLinked) this.undo(task, reason);
    }
    this.game.onStop?.();
  }

  private notify(news: string): void {
    if (news !== this.news) this.game.onNews?.(news);
    this.news = news;
  }
}
