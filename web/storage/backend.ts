import type { Graph } from "../../runtime/graph/graph.ts";
import { edit, present } from "../document/store.ts";
import { type StorageError, useStorage } from "./state.ts";

/** Where the open graph is saved. */
export abstract class StorageBackend {
  /** The graph as it was last saved or loaded. Null when it has never been saved. */
  lastSaved: Graph | null = null;

  constructor(public id: string) {}

  get dirty(): boolean {
    return present().graph !== this.lastSaved;
  }

  /** Returns the error that kept it from saving, if any. */
  abstract save(graph: Graph): Promise<StorageError | null>;

  /** Polls for changes made elsewhere. */
  abstract refresh(): Promise<void>;

  /** Takes a version made elsewhere, as a step that can be undone. */
  protected applyExternalChange(graph: Graph): void {
    this.lastSaved = graph;
    edit(() => ({ graph }));
    useStorage.setState({ status: "saved", storageError: null });
  }
}
