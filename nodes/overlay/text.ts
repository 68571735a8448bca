import { defineGameNode } from "../../game/define.ts";
import { isUnit } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { anchorOf, CORNERS, colourParam, OVERLAY_NODE, SECONDS, show, TEXT } from "./marks.ts";

const UNTIL_REPLACED = { ...SECONDS, optional: true, placeholder: "until it is replaced" } as const;

export const showText = defineGameNode({
  ...OVERLAY_NODE,
  type: "showText",
  title: "Show Text",
  icon: "message-circle",
  help: "Shows text at the character, or at another unit or a point, in place of any that is there. Succeeds. Fails if the unit is missing.",
  params: {
    text: TEXT,
    at: { kind: "expression", type: "place", label: "At", default: "player" },
    seconds: UNTIL_REPLACED,
    colour: colourParam("white"),
  },
  sentence: ({ text = "…" }) => `Show “${text}”`,
  tick(node) {
    const place = node.params.at(node.scope);
    if (place === null) return node.fail(MISSING);
    const key = `text ${isUnit(place) ? place.id : node.key}`;
    return show(node, key, { kind: "text", text: node.params.text(node.scope), at: anchorOf(place) });
  },
});

export const showBanner = defineGameNode({
  ...OVERLAY_NODE,
  type: "showBanner",
  title: "Show Banner",
  icon: "panel-top",
  help: "Shows a line of status on the world view, in place of any banner at that position. Empty text takes it down. Succeeds.",
  params: {
    text: { ...TEXT, default: "" },
    position: { kind: "choice", label: "Position", options: CORNERS, default: "top" },
    scale: { kind: "expression", type: "number", label: "Scale", min: 0.1, default: 1 },
    seconds: UNTIL_REPLACED,
    colour: colourParam("white"),
  },
  sentence: ({ text }) => (text ? `Banner “${text}”` : "Take the banner down"),
  tick(node) {
    const { params, scope } = node;
    const { text, position, scale } = params;
    return show(node, `banner ${position}`, { kind: "banner", text: text(scope), position, scale: scale(scope) });
  },
});

export const alert = defineGameNode({
  ...OVERLAY_NODE,
  type: "alert",
  title: "Alert",
  icon: "bell-ring",
  help: "Shows a message over the world view for a while. Several stack up, and the same one again only stays longer. Succeeds.",
  params: { text: TEXT, seconds: { ...SECONDS, default: 2 }, colour: colourParam("orange") },
  sentence: ({ text = "…" }) => `Alert “${text}”`,
  tick(node) {
    const text = node.params.text(node.scope);
    return show(node, `alert ${text}`, { kind: "alert", text });
  },
});
