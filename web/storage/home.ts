import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { bundled } from "../../tools/sharing/libraries.ts";
import { edit, present } from "../document/store.ts";
import { download } from "./download.ts";
import { type Trouble, useStorage } from "./state.ts";

export const UNTITLED = "Untitled";

export function exportGraph(): void {
  const { graph } = present();
  download(graph.name, ".bough.json", [serializeGraph(bundled(graph))], "application/json");
}

export const EXPORT_ACTION = { label: "Export", run: exportGraph };

/** Where the open graph is kept. */
export abstract class Home {
  /** The graph as it was last saved or loaded. Null when it has never been saved. */
  kept: Graph | null = null;

  constructor(public id: string) {}

  get dirty(): boolean {
    return present().graph !== this.kept;
  }

  /** Gives the trouble that kept it from saving, if any. */
  abstract save(graph: Graph): Promise<Trouble | null>;

  /** Looks for changes made elsewhere. */
  abstract refresh(): Promise<void>;

  /** Takes a version made elsewhere, as a step that can be undone. */
  protected adopt(graph: Graph): void {
    this.kept = graph;
    edit(() => ({ graph }));
    useStorage.setState({ status: "saved", trouble: null });
  }
}
