import { createHash } from "node:crypto";
import { basename } from "node:path";
import { parseGraph } from "../../game/graph/format.ts";
import { decodeText } from "../../runtime/input/decode.ts";
import { loadLibraries } from "../../tools/sharing/libraries.ts";
import { readIfExists, writeAtomically } from "../files.ts";
import { libraryText } from "../graphs.ts";
import { jsonReply, type Reply, refusal } from "./reply.ts";

/** The path counts too, so that a tab left over from another `bough edit` cannot write here. */
function revisionOf(path: string, bytes: Uint8Array | null): string {
  return createHash("sha256")
    .update(`${path}\0`)
    .update(bytes ?? "\0absent")
    .digest("hex");
}

/** The one file that the server may write. */
export class EditedFile {
  private writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly path: string) {}

  /** The text is left out when the editor has this revision already, and null when there is no file. */
  async read(known: string | undefined): Promise<Reply> {
    const bytes = await readIfExists(this.path);
    const revision = revisionOf(this.path, bytes);
    const text = revision === known ? undefined : bytes && decodeText(bytes);
    return jsonReply(200, { name: basename(this.path), id: revisionOf(this.path, null), revision, text });
  }

  /** The libraries beside the file that it names, and those that they name. Only a graph is ever sent. */
  async libraries(): Promise<Reply> {
    const libraries: [name: string, text: string][] = [];
    const bytes = await readIfExists(this.path);
    if (bytes !== null)
      await loadLibraries(parseGraph(decodeText(bytes)), async (name) => {
        const text = await libraryText(this.path, name);
        if (text === null) return null;
        const graph = parseGraph(text);
        libraries.push([name, text]);
        return graph;
      });
    return jsonReply(200, { libraries });
  }

  /** Writes take turns, so that two tabs cannot both pass the test of the revision. */
  write(bytes: Uint8Array, basedOn: string | undefined): Promise<Reply> {
    const reply = this.writing.then(async () => {
      parseGraph(decodeText(bytes));
      if (revisionOf(this.path, await readIfExists(this.path)) !== basedOn)
        return refusal(412, "The file has changed.");
      await writeAtomically(this.path, bytes);
      return jsonReply(200, { revision: revisionOf(this.path, bytes) });
    });
    this.writing = reply.catch(() => {});
    return reply;
  }
}
