import { defineGameNode } from "../../game/define.ts";
import type { GameNode } from "../../game/run.ts";
import { roundTime } from "../../runtime/time.ts";
import { CORNERS, colourParam, OVERLAY, OVERLAY_NODE, SECONDS, show, TEXT } from "./marks.ts";

const SPEECH_NODE = { ...OVERLAY_NODE, never: "failure" } as const;
const LENGTH = { ...SECONDS, default: 4, advanced: false } as const;

function logText({ run, compiled }: GameNode<unknown, unknown>, message: string): void {
  run.log({ time: run.time, level: "info", nodeId: compiled.source.id, message });
}

export const showMessage = defineGameNode({
  ...SPEECH_NODE,
  type: "showMessage",
  title: "Queue Message",
  icon: "messages-square",
  help: "Shows a message over the world view once those before it have had their time, writes it to the log, and succeeds. One that is in the queue already is not added again.",
  params: { text: TEXT, seconds: LENGTH, colour: colourParam("white") },
  sentence: ({ text = "…" }) => `Message “${text}”`,
  tick(node) {
    const { run, params, scope } = node;
    const text = params.text(scope);
    const marks = run.memory.of(OVERLAY);
    if (marks.has(`message ${text}`)) return "success";
    let from = run.time;
    for (const { kind, until } of marks.values()) if (kind === "message") from = Math.max(from, until ?? from);
    logText(node, text);
    return show(node, `message ${text}`, { kind: "message", text, from: roundTime(from) }, from);
  },
});

export const showSubtitle = defineGameNode({
  ...SPEECH_NODE,
  type: "showSubtitle",
  title: "Show Subtitle",
  icon: "captions",
  help: "Shows a line over the world view for a while, in place of any subtitle at that position, writes it to the log, and succeeds.",
  params: {
    text: TEXT,
    seconds: LENGTH,
    position: { kind: "choice", label: "Position", options: CORNERS, default: "bottom" },
    bar: { kind: "boolean", label: "With a backing bar", default: true },
    colour: colourParam("white"),
  },
  sentence: ({ text = "…" }) => `Subtitle “${text}”`,
  tick(node) {
    const { position, bar } = node.params;
    const text = node.params.text(node.scope);
    const shown = node.run.memory.of(OVERLAY).get(`subtitle ${position}`);
    if (text !== (shown && "text" in shown ? shown.text : "")) logText(node, text);
    return show(node, `subtitle ${position}`, { kind: "subtitle", text, position, bar });
  },
});

export const clearSubtitle = defineGameNode({
  ...SPEECH_NODE,
  type: "clearSubtitle",
  title: "Clear Subtitle",
  icon: "captions-off",
  help: "Takes away the subtitle at a position, or every subtitle, before its time is up. It succeeds even if there is none.",
  params: { position: { kind: "choice", label: "Position", options: ["all", ...CORNERS], default: "all" } },
  sentence: ({ position }) => (position === "all" ? "Clear all subtitles" : `Clear the ${position} subtitle`),
  tick({ run, params: { position } }) {
    for (const corner of position === "all" ? CORNERS : [position]) run.memory.of(OVERLAY).delete(`subtitle ${corner}`);
    return "success";
  },
});
