import { keyOf } from "../../runtime/engine/keys.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { grouped } from "../../runtime/wording.ts";
import type { Ablation } from "../../tools/simulation/ablation.ts";
import type { Difference } from "../../tools/simulation/comparison.ts";
import { formatEstimate, formatNumber } from "../../tools/simulation/format.ts";
import { MEASURES, type Measure } from "../../tools/simulation/measures.ts";
import type { Report } from "../../tools/simulation/report.ts";
import { indexOf } from "../edits/change.ts";
import type { CardStats } from "./store.ts";

const NEVER: CardStats = { text: "never fired", tone: "bad", share: 0 };

/** A branch is credited with all that is done in it. Every other node is under the empty key. */
export function cardsOfReport({ nodes, metrics }: Report, graph: Graph): Map<string, CardStats> {
  const sums = new Map(nodes.map(({ key, fired }) => [key, { fired, damage: 0, healing: 0 }]));
  for (const { key: own, damage, healing } of nodes) {
    for (let key = own; key !== "" && damage + healing > 0; key = indexOf(graph).parentKey(key) ?? "") {
      const sum = sums.get(key) ?? { fired: 0, damage: 0, healing: 0 };
      sums.set(key, { ...sum, damage: sum.damage + damage, healing: sum.healing + healing });
    }
  }
  const cards = new Map([["", NEVER]]);
  for (const [key, { fired, ...amounts }] of sums) {
    const kind = amounts.healing > amounts.damage ? "healing" : "damage";
    const share = amounts[kind] > 0 ? amounts[kind] / metrics[kind].mean : 0;
    const done = share > 0 ? ` · ${grouped(amounts[kind])} ${kind}, ${Math.round(100 * share)}%` : "";
    cards.set(key, { text: `${formatNumber(fired)}×${done}`, tone: "plain", share });
  }
  return cards;
}

/** What a row adds, which is the opposite of what its absence does. */
function contributionOf(without: Difference, goal: Measure): CardStats {
  if (without.verdict === "no difference") return { text: "makes no difference", tone: "plain", share: 0 };
  const tone = without.verdict === "worse" ? "good" : without.verdict === "better" ? "bad" : "plain";
  return {
    text: `${formatEstimate({ ...without, mean: -without.mean }, true)} ${MEASURES[goal].title}`,
    tone,
    share: 0,
  };
}

export function cardsOfAblation({ findings, goal }: Ablation): Map<string, CardStats> {
  return new Map(
    findings.flatMap(({ nodeId, difference }) =>
      difference ? [[keyOf("", nodeId), contributionOf(difference, goal)]] : [],
    ),
  );
}
