import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { editDraft, present } from "../document/store.ts";
import { textOf } from "../document/text.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";
import { StorageBackend } from "./backend.ts";
import { describeStorageError, readGraph, writeGraph } from "./database.ts";
import { EXPORT_ACTION, UNTITLED } from "./export.ts";
import { tabPreferences } from "./preferences.ts";
import { broadcastChange, type StorageError, useStorage } from "./state.ts";

/** Ids sort by age. `crypto.randomUUID` is not used, since a page served over plain HTTP lacks it. */
export function newGraphId(): string {
  return (
    Date.now().toString(36) +
    Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("")
  );
}

/** A graph in the browser's own storage. */
export class BrowserBackend extends StorageBackend {
  constructor(
    id: string,
    private revision: number,
  ) {
    super(id);
  }

  async save(graph: Graph): Promise<StorageError | null> {
    try {
      const revision = await writeGraph(
        { id: this.id, name: graph.name || UNTITLED, text: textOf(graph) },
        this.revision,
      );
      if (revision === null) return await this.saveConflictingCopy();
      const renamed =
        this.lastSaved?.name !== graph.name || !useStorage.getState().graphs.some(({ id }) => id === this.id);
      this.revision = revision;
      this.lastSaved = graph;
      await broadcastChange(this.id, renamed);
      return null;
    } catch (thrown) {
      return {
        text: `${describeStorageError(thrown)} This graph is not being saved. Export it to keep it.`,
        actions: [EXPORT_ACTION],
      };
    }
  }

  async refresh(): Promise<void> {
    const stored = await readGraph(this.id).catch(() => undefined);
    if (stored === undefined || stored.revision === this.revision || this.dirty) return;
    this.applyExternalChange(parseGraph(stored.text));
    this.revision = stored.revision;
    notifyInfo("This graph was changed in another tab, and is up to date here too.");
  }

  /** Two tabs edited at once. Both versions are kept: this one becomes a graph of its own. */
  private saveConflictingCopy(): Promise<StorageError | null> {
    const original = present().graph.name || UNTITLED;
    const name = `${original} (conflicting copy)`;
    this.id = newGraphId();
    this.revision = 0;
    useStorage.setState({ currentId: this.id });
    tabPreferences.setItem("graph", this.id);
    editDraft((draft) => Object.assign(draft, { name }));
    notifyError(
      `Another tab changed “${original}” at the same time. Both are kept: this tab's version is now “${name}”.`,
      { sticky: true },
    );
    return this.save(present().graph);
  }
}
