import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { hasComments } from "../../runtime/input/json.ts";
import { messageOf } from "../../runtime/problem.ts";
import { emptyGraph } from "../edits/trees.ts";
import { notifyInfo } from "../shell/notices.ts";
import { newGraphId } from "./browser-home.ts";
import { removeGraph, writeGraph } from "./database.ts";
import { EXPORT_ACTION, UNTITLED } from "./export.ts";
import { Home } from "./home.ts";
import { announce, type Trouble, useStorage } from "./state.ts";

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
export class FileHome extends Home {
  /** The copy in the browser, while there is one. */
  private rescueId: string | null = null;

  private constructor(
    id: string,
    readonly name: string,
    private revision: string,
    private readonly retry: () => void,
  ) {
    super(id);
  }

  /** `retry` asks for another save. */
  static async open(retry: () => void): Promise<{ home: FileHome; graph: Graph }> {
    const { id, name, revision, text } = await fetchFile();
    const home = new FileHome(id, name, revision, retry);
    const graph = typeof text === "string" ? home.parse(text) : emptyGraph(name.replace(/(\.bough)?\.json$/, ""));
    home.kept = typeof text === "string" ? graph : null;
    return { home, graph };
  }

  async save(graph: Graph): Promise<Trouble | null> {
    const body = serializeGraph(graph);
    let trouble: Trouble;
    try {
      const reply = await request<{ revision: string }>({
        method: "PUT",
        headers: { "If-Match": this.revision },
        body,
      });
      if (reply !== "conflict") {
        this.revision = reply.revision;
        this.kept = graph;
        await this.dropRescue();
        return null;
      }
      trouble = this.clash(await this.look());
    } catch (thrown) {
      trouble = { text: `${this.name} could not be saved. ${messageOf(thrown)}`, actions: [EXPORT_ACTION] };
    }
    const rescued = await this.rescue(graph, body);
    return {
      ...trouble,
      text: `${trouble.text} ${rescued ? "Your edits are kept in this browser meanwhile." : "Export your edits to keep them."}`,
    };
  }

  async refresh(): Promise<void> {
    // A server that is away is reported by the next save, when there is something to lose.
    const file = await this.look(this.revision).catch(() => undefined);
    if (file === undefined || this.dirty) return;
    if (file.text === undefined) useStorage.setState({ trouble: null });
    else if (!this.load(file)) useStorage.setState({ trouble: this.clash(file) });
    else notifyInfo(`${this.name} changed on disk, and was loaded again.`);
  }

  private async look(known?: string): Promise<FileState> {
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

  private fault({ text }: FileState): string | undefined {
    if (typeof text !== "string") return "is no longer on disk.";
    try {
      parseGraph(text);
      return undefined;
    } catch (thrown) {
      return `changed on disk, and cannot be read: ${messageOf(thrown).split("\n")[0]}`;
    }
  }

  private load(file: FileState): boolean {
    if (this.fault(file) !== undefined) return false;
    this.revision = file.revision;
    this.adopt(this.parse(file.text as string));
    // Edits that were given up for it stay among the browser's graphs.
    this.rescueId = null;
    return true;
  }

  private clash(file: FileState): Trouble {
    const fault = this.fault(file);
    const overwrite = () => {
      this.revision = file.revision;
      this.kept = null;
      this.retry();
    };
    const actions = [{ label: "Save mine over it", run: overwrite }];
    if (fault === undefined) actions.unshift({ label: "Load the file", run: () => void this.load(file) });
    return { text: `${this.name} ${fault ?? "changed on disk while you were editing it."}`, actions };
  }

  private async rescue(graph: Graph, text: string): Promise<boolean> {
    const isNew = this.rescueId === null;
    this.rescueId ??= newGraphId();
    const name = `${graph.name || UNTITLED} (not saved to ${this.name})`;
    const revision = await writeGraph({ id: this.rescueId, name, text }, "any").catch(() => null);
    await announce(this.rescueId, isNew);
    return revision !== null;
  }

  private async dropRescue(): Promise<void> {
    if (this.rescueId === null) return;
    await removeGraph(this.rescueId).catch(() => {});
    await announce(this.rescueId, true);
    this.rescueId = null;
  }
}
