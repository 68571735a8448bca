import { InputError, refuse } from "../runtime/problem.ts";
import type { DebugTarget } from "./debug-target.ts";
import type { FromHost, ToHost } from "./messages.ts";
import { RecordedRun } from "./recorded-run.ts";
import { readRecording, writeRecording } from "./recording/file.ts";
import { logByTick } from "./recording/log-text.ts";
import type { Recording } from "./recording/recording.ts";
import { Session } from "./session.ts";

/** Speaks the debug messages for one session, over any channel. Whoever owns it calls `work` while it is `busy`. */
export class DebugHost {
  private session: Session | null = null;
  private stale = false;
  private awaitingDraw = false;
  private sent: { recording: Recording; edition: number } | null = null;
  private reportedEnd = false;
  /** A long log takes seconds to write, for which a live game must not wait. */
  private log: { ticks: Iterator<string>; text: string } | null = null;

  constructor(
    /** Null if its sessions are made elsewhere. */
    private readonly target: DebugTarget | null,
    private readonly send: (message: FromHost) => void,
  ) {}

  get busy(): boolean {
    return this.log !== null || (this.session?.busy ?? false);
  }

  /** Shows a session that is under way already. */
  adopt(session: Session): void {
    this.session = session;
    this.reportedEnd = session.outcome.result !== null;
    this.refresh();
  }

  /** The session has changed by itself. */
  refresh(): void {
    this.stale = true;
    this.publish();
  }

  receive(message: ToHost): void {
    try {
      this.handle(message);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      const [problem] = thrown.problems;
      const nodeId = problem?.nodeId;
      this.send({
        type: "refused",
        message: nodeId ? (problem?.message ?? "") : thrown.message,
        nodeId,
        fatal: this.session === null,
      });
    }
    this.stale ||= message.type !== "drawn";
    this.publish();
  }

  work(seconds: number, mustYield: () => boolean): void {
    this.writeLog(mustYield);
    if (!this.session?.busy) return;
    this.session.work(seconds, mustYield);
    this.refresh();
  }

  private writeLog(mustYield: () => boolean): void {
    for (let { log } = this; log !== null && !mustYield(); { log } = this) {
      const { done, value } = log.ticks.next();
      if (!done) log.text += value;
      else {
        this.log = null;
        this.send({ type: "log", text: log.text });
      }
    }
  }

  private handle(message: ToHost): void {
    const { target, session } = this;
    if (message.type === "drawn") {
      this.awaitingDraw = false;
    } else if (message.type === "start") {
      if (target === null) refuse("This host starts no run in that way.");
      const { graph, seed, saved, controls, settings, paused, goTo } = message;
      this.session = new Session(
        target,
        new RecordedRun(target, graph, { seed, saved, settings: controls }),
        graph,
        settings,
      );
      this.reportedEnd = false;
      if (goTo !== undefined) this.session.goTo(goTo);
      else if (!paused && !this.session.stopped) this.session.handle({ type: "resume" });
    } else if (message.type === "open") {
      if (target === null) refuse("This host opens no recordings.");
      const opened = readRecording(message.bytes);
      const { recording, warning } = opened;
      const { graph } = recording.edition(recording.outline(recording.lastTick).edition);
      this.session = new Session(target, opened, graph, message.settings);
      this.reportedEnd = true;
      this.send({ type: "opened", graph, warning });
    } else if (message.type === "save") {
      if (session) this.send({ type: "recording", parts: writeRecording(session.recording, session.outcome) });
    } else if (message.type === "saveLog") {
      if (session) this.log = { ticks: logByTick(session.recording), text: "" };
    } else {
      session?.handle(message);
    }
  }

  private publish(): void {
    const { session, sent } = this;
    if (session === null) return;
    const saved = this.reportedEnd ? undefined : session.outcome.result?.saved;
    if (saved) this.send({ type: "ended", saved });
    this.reportedEnd ||= saved !== undefined;
    if (!this.stale || this.awaitingDraw) return;

    const view = session.view();
    const { recording } = session;
    const { edition } = view.moment.record;
    const sameRun = sent?.recording === recording;
    this.send({
      type: "view",
      view,
      setting: sameRun ? undefined : recording.setting,
      edition: sameRun && sent.edition === edition ? undefined : recording.edition(edition),
    });
    this.sent = { recording, edition };
    this.stale = session.hasMore;
    this.awaitingDraw = true;
  }
}
