import { DebugHost } from "../../debugger/debug-host.ts";
import { structuralProblems } from "../../game/graph/format.ts";
import { describeProblem } from "../../runtime/problem.ts";
import type { FromGateway, LiveStatus, ToGateway } from "./editor-messages.ts";
import type { GameDescription } from "./game-description.ts";
import type { GameServer, GameServerEvent } from "./game-server.ts";
import { ENDLESS_RUN } from "./prepare.ts";

/** One editor's connection. */
export interface EditorConnection {
  send(message: FromGateway): void;
  /** Its send buffer is not empty. */
  readonly isBehind: boolean;
}

export interface GatewayOptions {
  now(): number;
  isSingleRun: boolean;
  luanti: { readonly state: LiveStatus["luanti"]; start(): void; stop(): void };
}

/** Seconds for which a refusal stays in the status. */
const REFUSAL_SHOWN_SECONDS = 5;

/**
 * A game server, as editors see it. Each receives its status and can stop it; one at a time is attached to its run.
 * Views are made in `work`, never on the way to a game's reply, and only when the last has been drawn.
 */
export class EditorGateway {
  private readonly hostId = crypto.randomUUID();
  private readonly connections = new Map<EditorConnection, { status?: string; description?: GameDescription }>();
  private attached: { connection: EditorConnection; debugger: DebugHost } | null = null;
  private runId = 0;
  private dirty = false;
  private refusal: { message: string; at: number } | null = null;

  constructor(
    private readonly gameServer: GameServer,
    private readonly options: GatewayOptions,
  ) {
    gameServer.listeners.add((event) => this.onServerEvent(event));
  }

  get hasEditor(): boolean {
    return this.attached !== null;
  }

  join(connection: EditorConnection): void {
    this.connections.set(connection, {});
    this.broadcastStatus();
  }

  leave(connection: EditorConnection): void {
    this.connections.delete(connection);
    this.detach(connection);
  }

  receive(connection: EditorConnection, message: ToGateway): void {
    const { gameServer, options } = this;
    const refuse = (text: string, fatal = false) => connection.send({ type: "refused", message: text, fatal });
    const [error] = "graph" in message ? structuralProblems(message.graph) : [];
    if (error) refuse(describeProblem(error), message.type === "start");
    else if (message.type === "stop") gameServer.stop();
    else if (message.type === "detach") this.detach(connection);
    else if (message.type === "luanti") options.luanti[message.on ? "start" : "stop"]();
    else if (message.type === "peek") {
      const graph = gameServer.session?.latestGraph ?? gameServer.request?.graph;
      if (graph) connection.send({ type: "graph", graph });
    } else if (message.type === "attach") {
      this.attach(connection).receive({ type: "configure", settings: message.settings });
    } else if (message.type === "start") {
      if (options.isSingleRun)
        refuse("This host belongs to one bough run. To start runs from here, use bough edit.", true);
      else {
        const { graph, seed, saved, controls: settings, settings: debugging } = message;
        gameServer.start({ graph, seed, saved, settings, debugging, duration: ENDLESS_RUN });
        this.runId++;
        this.attach(connection);
      }
    } else if (this.attached?.connection === connection) {
      const { request } = gameServer;
      if (request && message.type === "edit") request.graph = message.graph;
      if (request && message.type === "configure") request.debugging = { ...request.debugging, ...message.settings };
      this.attached.debugger.receive(message);
    }
    this.broadcastStatus();
  }

  /** To be called often, between a game's messages. */
  work(seconds: number, mustYield: () => boolean): void {
    if (this.dirty) this.attached?.debugger.refresh();
    this.dirty = false;
    this.attached?.debugger.work(seconds, mustYield);
    this.broadcastStatus();
  }

  private get status(): LiveStatus {
    const { link, request, session, isConnected } = this.gameServer;
    const { now, isSingleRun, luanti } = this.options;
    const graph = request?.graph ?? session?.latestGraph;
    const state = request ? "waiting" : session?.hasEnded ? "ended" : "running";
    return {
      hostId: this.hostId,
      // In steps of 5 ms, or the status would change with every frame.
      game: link && { name: link.hello.game, isSilent: !isConnected, latency: Math.round(200 * link.latency) / 200 },
      run: graph ? { id: this.runId, name: graph.name ?? "", state } : null,
      isSingleRun,
      refusal: this.refusal && now() - this.refusal.at < REFUSAL_SHOWN_SECONDS ? this.refusal.message : null,
      luanti: luanti.state,
    };
  }

  private broadcastStatus(): void {
    if (this.connections.size === 0) return;
    const { status } = this;
    const [text, description] = [JSON.stringify(status), this.gameServer.link?.description];
    for (const [connection, sent] of this.connections) {
      if (connection.isBehind) continue;
      if (description && description !== sent.description) connection.send({ type: "terms", description });
      if (text !== sent.status) connection.send({ type: "status", status });
      this.connections.set(connection, { status: text, description });
    }
  }

  private attach(connection: EditorConnection): DebugHost {
    if (this.attached && this.attached.connection !== connection) this.attached.connection.send({ type: "displaced" });
    this.attached = { connection, debugger: new DebugHost(null, (message) => connection.send(message)) };
    if (this.gameServer.session) this.attached.debugger.adopt(this.gameServer.session);
    return this.attached.debugger;
  }

  /** A breakpoint would stop a run that nobody is there to resume. */
  private detach(connection: EditorConnection): void {
    if (this.attached?.connection !== connection) return;
    this.attached.debugger.receive({ type: "configure", settings: { breakpoints: [], forces: [], watches: [] } });
    this.attached = null;
  }

  private onServerEvent(event: GameServerEvent): void {
    const { session } = this.gameServer;
    this.dirty = true;
    if (event.type === "refused") this.refusal = { message: event.refusal.message, at: this.options.now() };
    if (event.type === "started" && session) this.attached?.debugger.adopt(session);
    // The run may be the last thing that its process does.
    if (event.type === "ended") this.attached?.debugger.refresh();
    if (event.type !== "failed") return;
    const [problem] = event.error.problems;
    const message = `The graph does not fit this game. ${problem?.message}`;
    this.attached?.connection.send({ type: "refused", message, nodeId: problem?.nodeId, fatal: true });
  }
}
