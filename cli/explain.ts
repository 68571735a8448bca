import { library } from "../nodes/index.ts";
import { type Breakdown, showReading } from "../runtime/debug/breakdown.ts";
import { Explainer } from "../runtime/debug/explain.ts";
import { idsOf, keyOf } from "../runtime/engine/keys.ts";
import { fired } from "../runtime/recording/record.ts";
import type { Recording } from "../runtime/recording/recording.ts";
import { commonestReason } from "../runtime/recording/tally.ts";
import { rounded } from "../runtime/wording.ts";

/** Several ticks can share an instant. The one in which the node fired is the one to tell of. */
function tickFor(recording: Recording, key: string, at: number): number {
  const last = recording.tickAt(at);
  const { time } = recording.record(last).frame;
  for (let tick = last; tick >= recording.firstTick && recording.record(tick).frame.time === time; tick--) {
    if (recording.record(tick).steps.some((step) => step.key === key && fired(step))) return tick;
  }
  return last;
}

function breakdownLines({ field, rows }: Breakdown): string[] {
  const lines = rows.map(({ text, depth, value, deciding, skipped }) => {
    const remark = deciding && typeof value === "boolean" ? "   <- decides" : skipped ? "   (not needed)" : "";
    return `    ${"  ".repeat(depth)}${text} = ${showReading(value)}${remark}`;
  });
  return [`  ${field}:`, ...lines];
}

/** Explains a node at a time, once for each call of the tree that it is in. */
export function explainNode(recording: Recording, nodeId: string, at: number) {
  const edition = recording.edition(recording.record(recording.lastTick).edition);
  const explainer = new Explainer(edition, library, recording.setting.catalog);
  const callKeys = explainer.index.callKeys(explainer.index.byId.get(nodeId)?.tree ?? "");
  return (callKeys.length === 0 ? [""] : callKeys).map((callKey) => {
    const key = keyOf(callKey, nodeId);
    const { record, counts } = recording.moment(tickFor(recording, key, at));
    const { verdict, sentence, breakdowns } = explainer.tick(record.steps).explain(key);
    const calls = idsOf(key).slice(0, -1);
    const title = explainer.title(key);
    return {
      nodeId,
      calls,
      title,
      time: record.frame.time,
      verdict,
      sentence,
      breakdowns,
      counts: new Map(counts).get(key) ?? null,
    };
  });
}

export function explanationLines(explained: ReturnType<typeof explainNode>): string[] {
  return explained.flatMap(({ nodeId, calls, title, time, sentence, breakdowns, counts }) => {
    const reason = counts && commonestReason(counts);
    const { reached = 0, fired: firings = 0, failed = 0 } = counts ?? {};
    return [
      `${title} [${nodeId}] at ${rounded(time, 3)} s${calls.length > 0 ? `, called through ${calls.join(" > ")}` : ""}`,
      `  ${sentence}`,
      ...breakdowns.flatMap(breakdownLines),
      `  So far: reached ${reached}, fired ${firings}, failed ${failed}${reason ? `; mostly: ${reason}` : ""}`,
    ];
  });
}
