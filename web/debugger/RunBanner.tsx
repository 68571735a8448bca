import { useState } from "react";
import type { Comparison } from "../../runtime/debug/replay.ts";
import { rounded } from "../../runtime/wording.ts";
import { running } from "../commands/running.ts";
import { revealKey } from "../document/calls.ts";
import { goToProblem } from "../problems/go-to.ts";
import type { Shown } from "../run/shown.ts";
import { useShown } from "../run/store.ts";
import { NoticeBody } from "../shell/NoticeViews.tsx";
import type { Notice } from "../shell/notices.ts";

const showNode = (key: string | null | undefined) => (key ? { label: "Show", run: () => revealKey(key) } : undefined);

function comparisonWord({ from, until, difference }: Comparison): Notice {
  if (difference === null) {
    return {
      tone: "info",
      text: `Replayed: every decision from ${rounded(from)} s to ${rounded(until)} s is the same as before.`,
    };
  }
  const { time, before, after } = difference;
  const text = `First difference, at ${rounded(time)} s. Before: ${before?.text ?? "nothing"}. With your edit: ${after?.text ?? "nothing"}.`;
  return { tone: "info", text, action: showNode((after ?? before)?.key) };
}

/** The one thing most worth saying about the run just now. */
function wordOn({ view, words, time }: Shown): Notice | undefined {
  const { outcome, refusedEdit, hit, comparison } = view;
  if (view.activity === "replaying") return { tone: "info", text: `Replaying with your edit: ${Math.floor(time)} s…` };
  if (refusedEdit) {
    const action = { label: "Show", run: () => goToProblem(refusedEdit) };
    return { tone: "error", text: `The run keeps the last good graph. ${refusedEdit.message}`, action };
  }
  if (outcome.fault) {
    const { key, message } = outcome.fault;
    return {
      tone: "error",
      text: `The run stopped${key ? ` at ${words.name(key)}` : ""}. ${message}`,
      action: showNode(key),
    };
  }
  if (hit)
    return { tone: "info", text: `Paused on the ${hit.event} of ${words.name(hit.key)}, at ${rounded(time)} s.` };
  if (comparison) return comparisonWord(comparison);
  if (view.edited === "nothing") return undefined;
  if (view.edited === "stage") {
    const action = { label: running.restart.label, run: running.restart.run };
    return { tone: "info", text: "A changed pack or scenario counts from the next start.", action };
  }
  const text = outcome.result ? "The graph has changed since this run began." : "Your edit is in force from now on.";
  return { tone: "info", text, action: { label: running.replay.label, run: running.replay.run } };
}

export function RunBanner() {
  const shown = useShown();
  const [dismissed, dismiss] = useState("");
  const word = shown && wordOn(shown);
  if (!word && dismissed !== "") dismiss("");
  if (!word || word.text === dismissed) return null;
  return (
    <div className={`run-banner ${word.tone}`} role="status" data-testid="run-banner">
      <NoticeBody notice={word} onDismiss={() => dismiss(word.text)} />
    </div>
  );
}
