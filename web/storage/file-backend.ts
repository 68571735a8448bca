import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { hasComments } from "../../runtime/input/json.ts";
import { messageOf } from "../../runtime/problem.ts";
import { emptyGraph } from "../edits/trees.ts";
import { notifyInfo } from "../shell/notices.ts";
import { StorageBackend } from "./backend.ts";
import { newGraphId } from "./browser-backend.ts";
import { removeGraph, writeGraph } from "./database.ts";
import { EXPORT_ACTION, UNTITLED } from "./export.ts";
import { broadcastChange, type StorageError, useStorage } from "./state.ts";

interface FileState {
  id: string;
  name: string;
  revision: string;
  /** Absent if it has not changed, and null if there is no file. */
  text?: string | null;
}

async function request<T>(init: RequestInit): Promise<T | "conflict"> {
  const response = await fetch("/api/file", { ...init, signal: AbortSignal.timeout(10_000) }).catch(() => {
    throw new Error("The bough command that serves it does not answer.");
  });
  if (response.status === 412) return "conflict";
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

const fetchFile = (known = "") => request({ headers: { "If-None-Match": known } }) as Promise<FileState>;

/** The file that `bough edit` was given. Edits that cannot reach it are kept in the browser meanwhile. */
export class FileBackend extends StorageBackend {
  /** The copy in the browser, while there is one. */
  private backupId: string | null = null;

  private constructor(
    id: string,
    readonly name: string,
    private revision: string,
    private readonly retry: () => void,
  ) {
    super(id);
  }

  /** `retry` asks for another save. */
  static async open(retry: () => void): Promise<{ backend: FileBackend; graph: Graph }> {
    const { id, name, revision, text } = await fetchFile();
    const backend = new FileBackend(id, name, revision, retry);
    const graph = typeof text === "string" ? backend.parse(text) : emptyGraph(name.replace(/(\.bough)?\.json$/, ""));
    backend.lastSaved = typeof text === "string" ? graph : null;
    return { backend, graph };
  }

  async save(graph: Graph): Promise<StorageError | null> {
    const body = serializeGraph(graph);
    let storageError: StorageError;
    try {
      const reply = await request<{ revision: string }>({
        method: "PUT",
        headers: { "If-Match": this.revision },
        body,
      });
      if (reply !== "conflict") {
        this.revision = reply.revision;
        this.lastSaved = graph;
        await this.deleteBackup();
        return null;
      }
      storageError = this.conflictError(await this.fetchSameFile());
    } catch (thrown) {
      storageError = { text: `${this.name} could not be saved. ${messageOf(thrown)}`, actions: [EXPORT_ACTION] };
    }
    const isBackedUp = await this.backUp(graph, body);
    return {
      ...storageError,
      text: `${storageError.text} ${isBackedUp ? "Your edits are kept in this browser meanwhile." : "Export your edits to keep them."}`,
    };
  }

  async refresh(): Promise<void> {
    // A server that is away is reported by the next save, when there is something to lose.
    const file = await this.fetchSameFile(this.revision).catch(() => undefined);
    if (file === undefined || this.dirty) return;
    if (file.text === undefined) useStorage.setState({ storageError: null });
    else if (!this.load(file)) useStorage.setState({ storageError: this.conflictError(file) });
    else notifyInfo(`${this.name} changed on disk, and was loaded again.`);
  }

  private async fetchSameFile(known?: string): Promise<FileState> {
    const file = await fetchFile(known);
    if (file.id !== this.id) throw new Error(`The bough command now serves ${file.name} instead.`);
    return file;
  }

  private parse(text: string): Graph {
    const graph = parseGraph(text);
    if (hasComments(text))
      notifyInfo(`${this.name} has comments. Saving an edit drops them: keep remarks in notes.`, { sticky: true });
    return graph;
  }

  private readError({ text }: FileState): string | undefined {
    if (typeof text !== "string") return "is no longer on disk.";
    try {
      parseGraph(text);
      return undefined;
    } catch (thrown) {
      return `changed on disk, and cannot be read: ${messageOf(thrown).split("\n")[0]}`;
    }
  }

  private load(file: FileState): boolean {
    if (this.readError(file) !== undefined) return false;
    this.revision = file.revision;
    this.applyExternalChange(this.parse(file.text as string));
    // Edits that were given up for it stay among the browser's graphs.
    this.backupId = null;
    return true;
  }

  private conflictError(file: FileState): StorageError {
    const readError = this.readError(file);
    const overwrite = () => {
      this.revision = file.revision;
      this.lastSaved = null;
      this.retry();
    };
    const actions = [{ label: "Save mine over it", run: overwrite }];
    if (readError === undefined) actions.unshift({ label: "Load the file", run: () => void this.load(file) });
    return { text: `${this.name} ${readError ?? "changed on disk while you were editing it."}`, actions };
  }

  private async backUp(graph: Graph, text: string): Promise<boolean> {
    const isNew = this.backupId === null;
    this.backupId ??= newGraphId();
    const name = `${graph.name || UNTITLED} (not saved to ${this.name})`;
    const revision = await writeGraph({ id: this.backupId, name, text }, "any").catch(() => null);
    await broadcastChange(this.backupId, isNew);
    return revision !== null;
  }

  private async deleteBackup(): Promise<void> {
    if (this.backupId === null) return;
    await removeGraph(this.backupId).catch(() => {});
    await broadcastChange(this.backupId, true);
    this.backupId = null;
  }
}
