import { useState } from "react";
import type { View } from "../../debugger/messages.ts";
import type { Comparison } from "../../debugger/replay.ts";
import { grouped, rounded } from "../../runtime/wording.ts";
import { runCommands } from "../commands/run.ts";
import { revealKey } from "../document/calls.ts";
import { type LiveState, useLive } from "../live/store.ts";
import { goToProblem } from "../problems/go-to.ts";
import { command } from "../run/connection.ts";
import type { Playback } from "../run/playback.ts";
import { useRun } from "../run/store.ts";
import { NoticeBody } from "../shell/NoticeViews.tsx";
import type { Notice } from "../shell/notices.ts";
import { stallAt, subjectOf } from "./Stalls.tsx";

const showAction = (key: string | null | undefined) => (key ? { label: "Show", run: () => revealKey(key) } : undefined);

function comparisonNotice({ from, until, difference }: Comparison): Notice {
  if (difference === null) {
    return {
      tone: "info",
      text: `Replayed: every decision from ${rounded(from)} s to ${rounded(until)} s is the same as before.`,
    };
  }
  const { time, before, after } = difference;
  const text = `First difference, at ${rounded(time)} s. Before: ${before?.text ?? "nothing"}. With your edit: ${after?.text ?? "nothing"}.`;
  return { tone: "info", text, action: showAction((after ?? before)?.key) };
}

/** The notices that only a live run has. */
function liveNotice({ remote, canStep, activity, hit }: View, { connection, status }: LiveState): Notice | undefined {
  if (!remote || !canStep) return undefined;
  if (connection !== "open")
    return {
      tone: "error",
      text: "The host is gone, so the game has stopped the character. Waiting for it to come back.",
    };
  if (status?.game?.isSilent)
    return {
      tone: "error",
      text: `The game has sent no ${status.refusal ? "valid " : ""}frame for 2 s. Running nodes were halted, and the run goes on when it is back.`,
    };
  if (hit || activity !== "paused") return undefined;
  if (!remote.driving) return { tone: "info", text: "Paused: the character stands still, and the world goes on." };
  return {
    tone: "info",
    text: "This is the past. The character goes on.",
    action: { label: "Pause it", run: () => command({ type: "pause" }) },
  };
}

/** The most important notice about the run just now. */
function noticeFor({ view, describer, time }: Playback): Notice | undefined {
  const { outcome, refusedEdit, hit, comparison } = view;
  if (view.activity === "replaying") return { tone: "info", text: `Replaying with your edit: ${Math.floor(time)} s…` };
  if (view.fastForward) {
    const { reached, target } = view.fastForward;
    const action = { label: "Cancel", run: runCommands.stop.run };
    return { tone: "info", text: `Playing up to that moment: ${grouped(reached)} of ${grouped(target)} s…`, action };
  }
  if (refusedEdit && outcome.result === null) {
    const action = { label: "Show", run: () => goToProblem(refusedEdit) };
    return { tone: "error", text: `The run keeps the last good graph. ${refusedEdit.message}`, action };
  }
  if (outcome.fault) {
    const { key, message } = outcome.fault;
    return {
      tone: "error",
      text: `The run stopped${key ? ` at ${describer.name(key)}` : ""}. ${message}`,
      action: showAction(key),
    };
  }
  if (hit)
    return {
      tone: "info",
      text: `Paused on the ${hit.event} of ${describer.name(hit.key)}, at ${rounded(time)} s.${view.remote ? " The character has stopped." : ""}`,
    };
  if (comparison) return comparisonNotice(comparison);
  if (view.edited === "nothing") return undefined;
  if (view.edited === "stage") {
    const action = { label: runCommands.restart.label, run: runCommands.restart.run };
    return { tone: "info", text: "A changed pack or scenario counts from the next start.", action };
  }
  const text = outcome.result ? "The graph has changed since this run began." : "Your edit is in force from now on.";
  return {
    tone: "info",
    text,
    action: view.remote ? undefined : { label: runCommands.replay.label, run: runCommands.replay.run },
  };
}

/** Its `id` stays the same while its figures change, so that it stays dismissed. */
function stallNotice(playback: Playback): (Notice & { id: string }) | undefined {
  const stall = stallAt(playback);
  if (stall === undefined) return undefined;
  const text = `${subjectOf(stall, playback)} has stalled since ${rounded(stall.from, 1)} s. ${stall.reason}`;
  return { id: `${stall.key} ${stall.from}`, tone: "warning", text, action: showAction(stall.key) };
}

export function RunBanner({ playback }: { playback: Playback }) {
  const [dismissed, dismiss] = useState("");
  const live = useLive();
  const incident = useRun((state) => state.incident);
  const ofRun =
    (!playback.view.refusedEdit && liveNotice(playback.view, live)) ||
    (noticeFor(playback) ?? (incident === null ? undefined : ({ tone: "info", text: incident } as const)));
  const notice = ofRun ? { ...ofRun, id: ofRun.text } : stallNotice(playback);
  if (!notice && dismissed !== "") dismiss("");
  if (!notice || notice.id === dismissed) return null;
  return (
    <div className={`row run-banner ${notice.tone}`} role="status" data-testid="run-banner">
      <NoticeBody notice={notice} onDismiss={() => dismiss(notice.id)} />
    </div>
  );
}
