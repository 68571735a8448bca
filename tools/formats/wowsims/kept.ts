import type { ForeignData } from "../../../runtime/graph/graph.ts";
import { own } from "../../../runtime/names.ts";
import { specsOf } from "./facts.ts";
import { TOOL } from "./ids.ts";

/** What an import kept of wowsims' file under a key. Undefined if there is none, or if an edit has broken it. */
export function keptValue({ kept }: { kept?: ForeignData }, key: string): unknown {
  try {
    return JSON.parse(own(kept?.[TOOL], key) ?? "");
  } catch {
    return undefined;
  }
}

/** The spec that a graph was imported with, or else the one that the pack of its class models. */
export function keptSpec(graph: { kept?: ForeignData }, className: string): string {
  const specs = specsOf(className);
  return specs.find((one) => one === keptValue(graph, "spec")) ?? specs[0] ?? className;
}
