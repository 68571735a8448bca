import type { Graph } from "../../runtime/graph/graph.ts";
import { edit, present } from "../document/store.ts";
import { type Trouble, useStorage } from "./state.ts";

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
