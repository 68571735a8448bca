import type { Kept } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import { TOOL } from "./ids.ts";

/** What an import kept of wowsims' file under a key. Nothing if there is none, or if an edit has broken it. */
export function keptValue({ kept }: { kept?: Kept }, key: string): unknown {
  try {
    return JSON.parse(own(kept?.[TOOL], key) ?? "");
  } catch {
    return undefined;
  }
}
