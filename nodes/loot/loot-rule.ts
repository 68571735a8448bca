import { defineGameNode } from "../../game/define.ts";
import { QUALITIES } from "../../game/inventory.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { capitalised } from "../../runtime/wording.ts";
import { decide, itemBeingSorted, VERDICTS } from "./sorting.ts";

const [WORST, BEST] = ["poor", "legendary"] as const;
const VALUE = { kind: "expression", type: "number", optional: true, placeholder: "any" } as const;

export const lootRule = defineGameNode({
  type: "lootRule",
  title: "Loot Rule",
  category: "loot",
  icon: "gem",
  help: "Under Sort Loot: if the item fits all that is set here, decides what becomes of it and succeeds. Otherwise it fails. Its condition can read the item as loot.item.",
  children: NO_CHILDREN,
  needs: "loot",
  params: {
    action: { kind: "choice", label: "Action", options: VERDICTS, default: "keep" },
    item: { kind: "item", label: "Only this item", optional: true },
    quest: { kind: "boolean", label: "Only what a quest needs", default: false },
    minQuality: { kind: "choice", label: "Quality at least", options: QUALITIES, default: WORST },
    maxQuality: { kind: "choice", label: "Quality at most", options: QUALITIES, default: BEST },
    minValue: { ...VALUE, label: "Value at least" },
    maxValue: { ...VALUE, label: "Value at most" },
  },
  sentence({ action = "", item, quest, minQuality, maxQuality, minValue, maxValue }) {
    const range =
      minQuality === WORST
        ? `${maxQuality} or worse`
        : maxQuality === BEST
          ? `${minQuality} or better`
          : `${minQuality} to ${maxQuality}`;
    const quality = minQuality === maxQuality ? minQuality : minQuality === WORST && maxQuality === BEST ? "" : range;
    const worth = [minValue && `${minValue} or more`, maxValue && `up to ${maxValue}`].filter(Boolean).join(", ");
    const what = [quality, quest === "true" && "quest", item ?? "items", worth && `worth ${worth}`];
    return [capitalised(action), ...what].filter(Boolean).join(" ");
  },
  warning(_, placed, { main }) {
    // Another tree may be called from under one.
    for (let above = placed.parent; above !== null; above = above.parent) if (above.node.type === "sortLoot") return;
    return placed.tree === main ? "A Loot Rule decides nothing unless it is under Sort Loot." : undefined;
  },
  tick(node) {
    const { params, scope, run } = node;
    const item = itemBeingSorted(run);
    if (item === null) return node.fail("not under Sort Loot");
    const rank = QUALITIES.indexOf(item.quality);
    const fitsQuality = rank >= QUALITIES.indexOf(params.minQuality) && rank <= QUALITIES.indexOf(params.maxQuality);
    const fitsValue =
      item.value >= (params.minValue?.(scope) ?? 0) && item.value <= (params.maxValue?.(scope) ?? item.value);
    if (params.item !== undefined && params.item.id !== item.id) return node.fail("another item", item.name);
    if (params.quest && !item.quest) return node.fail("no quest needs it", item.name);
    if (!fitsQuality) return node.fail("another quality", `${item.name} is ${item.quality}`);
    if (!fitsValue) return node.fail("another value", `${item.name} is worth ${item.value}`);
    decide(run, item, params.action);
    return "success";
  },
});
