import { showReading } from "../debugger/breakdown.ts";
import { Explainer, type Explanation } from "../debugger/explain.ts";
import { GraphDescriber } from "../debugger/graph-describer.ts";
import type { Recording } from "../debugger/recording/recording.ts";
import { commonestReason } from "../debugger/recording/tally.ts";
import { library } from "../nodes/index.ts";
import { actorKeyOf, idsOf, keyOf } from "../runtime/engine/keys.ts";
import { rounded } from "../runtime/wording.ts";

function breakdownLines({ field, of, rows }: Explanation["breakdowns"][number]): string[] {
  const lines = rows.map(({ text, depth, value, deciding, skipped }) => {
    const remark = deciding ? "   <- decides" : skipped ? "   (not needed)" : "";
    return `    ${"  ".repeat(depth)}${text} = ${showReading(value)}${remark}`;
  });
  return [`  ${field}${of ? ` of ${of}` : ""}:`, ...lines];
}

/** Explains a node at a time, once for each call of the tree that it is in. */
export function explainNode(recording: Recording, nodeId: string, at: number) {
  const edition = recording.edition(recording.outline(recording.lastTick).edition);
  const describer = new GraphDescriber(edition, library, recording.setting.catalog);
  const actors = recording.outline(recording.tickAt(at)).actors?.filter(({ traced }) => traced) ?? [];
  const callKeys = describer.index.callKeys(describer.index.byId.get(nodeId)?.tree ?? "", actors);
  return (callKeys.length === 0 ? [""] : callKeys).map((callKey) => {
    const key = keyOf(callKey, nodeId);
    const { record, counts } = recording.moment(recording.tickAt(at, key));
    const { verdict, sentence, breakdowns } = new Explainer(describer, record).explain(key);
    const calls = idsOf(key).slice(0, -1);
    const title = describer.title(key);
    return {
      nodeId,
      calls,
      actor: actors.find((actor) => actor.key === actorKeyOf(key))?.name,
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
  return explained.flatMap(({ nodeId, calls, actor, title, time, sentence, breakdowns, counts }) => {
    const reason = counts && commonestReason(counts);
    const { reached = 0, fired: firings = 0, failed = 0 } = counts ?? {};
    return [
      `${title} [${nodeId}]${actor ? ` of ${actor}` : ""} at ${rounded(time, 3)} s${calls.length > 0 ? `, called through ${calls.join(" > ")}` : ""}`,
      `  ${sentence}`,
      ...breakdowns.flatMap(breakdownLines),
      `  So far: reached ${reached}, fired ${firings}, failed ${failed}${reason ? `; mostly: ${reason}` : ""}`,
    ];
  });
}
