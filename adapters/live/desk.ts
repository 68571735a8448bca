import { DebugHost } from "../../debugger/debug-host.ts";
import { structuralProblems } from "../../game/graph/format.ts";
import { describeProblem } from "../../runtime/problem.ts";
import type { FromDesk, LiveStatus, ToDesk } from "./editor-messages.ts";
import { ENDLESS_RUN } from "./prepare.ts";
import type { Station, StationEvent } from "./station.ts";
import type { Terms } from "./terms.ts";

/** One editor's connection. */
export interface Seat {
  send(message: FromDesk): void;
  /** It has not taken all that it was sent. */
  readonly isBehind: boolean;
}

export interface Surroundings {
  now(): number;
  isTaken: boolean;
  luanti: { readonly state: LiveStatus["luanti"]; start(): void; stop(): void };
}

/** Seconds for which a refusal stays in the status. */
const REFUSAL_SHOWN = 5;

/**
 * A station, as editors see it. Each is told its status and can stop it; one at a time is attached to its run.
 * Views are made in `work`, never on the way to a game's reply, and only when the last has been drawn.
 */
export class Desk {
  private readonly hostId = crypto.randomUUID();
  private readonly seats = new Map<Seat, { status?: string; terms?: Terms }>();
  private attached: { seat: Seat; debugger: DebugHost } | null = null;
  private runId = 0;
  private hasNews = false;
  private refusal: { message: string; at: number } | null = null;

  constructor(
    private readonly station: Station,
    private readonly around: Surroundings,
  ) {
    station.listeners.add((event) => this.hear(event));
  }

  get isAttended(): boolean {
    return this.attached !== null;
  }

  join(seat: Seat): void {
    this.seats.set(seat, {});
    this.announce();
  }

  leave(seat: Seat): void {
    this.seats.delete(seat);
    this.detach(seat);
  }

  receive(seat: Seat, message: ToDesk): void {
    const { station, around } = this;
    const refuse = (text: string, fatal = false) => seat.send({ type: "refused", message: text, fatal });
    const [fault] = "graph" in message ? structuralProblems(message.graph) : [];
    if (fault) refuse(describeProblem(fault), message.type === "start");
    else if (message.type === "stop") station.stop();
    else if (message.type === "detach") this.detach(seat);
    else if (message.type === "luanti") around.luanti[message.on ? "start" : "stop"]();
    else if (message.type === "peek") {
      const graph = station.session?.latestGraph ?? station.request?.graph;
      if (graph) seat.send({ type: "graph", graph });
    } else if (message.type === "attach") {
      this.attach(seat).receive({ type: "configure", settings: message.settings });
    } else if (message.type === "start") {
      if (around.isTaken) refuse("This host belongs to one bough run. To start runs from here, use bough edit.", true);
      else {
        const { graph, seed, saved, controls: settings, settings: debugging } = message;
        station.start({ graph, seed, saved, settings, debugging, duration: ENDLESS_RUN });
        this.runId++;
        this.attach(seat);
      }
    } else if (this.attached?.seat === seat) {
      const { request } = station;
      if (request && message.type === "edit") request.graph = message.graph;
      if (request && message.type === "configure") request.debugging = { ...request.debugging, ...message.settings };
      this.attached.debugger.receive(message);
    }
    this.announce();
  }

  /** To be called often, between a game's messages. */
  work(seconds: number, mustYield: () => boolean): void {
    if (this.hasNews) this.attached?.debugger.refresh();
    this.hasNews = false;
    this.attached?.debugger.work(seconds, mustYield);
    this.announce();
  }

  private get status(): LiveStatus {
    const { link, request, session, isHearing } = this.station;
    const { now, isTaken, luanti } = this.around;
    const graph = request?.graph ?? session?.latestGraph;
    const state = request ? "waiting" : session?.hasEnded ? "ended" : "running";
    return {
      hostId: this.hostId,
      // In steps of 5 ms, or the status would change with every frame.
      game: link && { name: link.hello.game, isSilent: !isHearing, latency: Math.round(200 * link.latency) / 200 },
      run: graph ? { id: this.runId, name: graph.name ?? "", state } : null,
      isTaken,
      refusal: this.refusal && now() - this.refusal.at < REFUSAL_SHOWN ? this.refusal.message : null,
      luanti: luanti.state,
    };
  }

  private announce(): void {
    if (this.seats.size === 0) return;
    const { status } = this;
    const [text, terms] = [JSON.stringify(status), this.station.link?.terms];
    for (const [seat, told] of this.seats) {
      if (seat.isBehind) continue;
      if (terms && terms !== told.terms) seat.send({ type: "terms", terms });
      if (text !== told.status) seat.send({ type: "status", status });
      this.seats.set(seat, { status: text, terms });
    }
  }

  private attach(seat: Seat): DebugHost {
    if (this.attached && this.attached.seat !== seat) this.attached.seat.send({ type: "displaced" });
    this.attached = { seat, debugger: new DebugHost(null, (message) => seat.send(message)) };
    if (this.station.session) this.attached.debugger.adopt(this.station.session);
    return this.attached.debugger;
  }

  /** A breakpoint would stop a run that nobody is there to resume. */
  private detach(seat: Seat): void {
    if (this.attached?.seat !== seat) return;
    this.attached.debugger.receive({ type: "configure", settings: { breakpoints: [], forces: [], watches: [] } });
    this.attached = null;
  }

  private hear(event: StationEvent): void {
    const { session } = this.station;
    this.hasNews = true;
    if (event.type === "refused") this.refusal = { message: event.refusal.message, at: this.around.now() };
    if (event.type === "started" && session) this.attached?.debugger.adopt(session);
    // The run may be the last thing that its process does.
    if (event.type === "ended") this.attached?.debugger.refresh();
    if (event.type !== "failed") return;
    const [problem] = event.error.problems;
    const message = `The graph does not fit this game. ${problem?.message}`;
    this.attached?.seat.send({ type: "refused", message, nodeId: problem?.nodeId, fatal: true });
  }
}
