import { readLimited } from "../files.ts";
import { listAssets } from "./assets.ts";
import { EditedFile } from "./edited-file.ts";
import { isFromThisMachine, pathOf } from "./guards.ts";
import { type Endpoint, listen } from "./listen.ts";
import { refusal } from "./reply.ts";

const LIBRARIES = "/api/libraries";
const NOT_ALLOWED = refusal(405, "This method is not allowed here.");
const NOT_A_PAGE = refusal(405, "This method is not allowed here. A game sends its messages to /game.");

/** It takes no token, so it is for this machine alone, whatever address the server is bound to. */
function fileEndpoint(file: EditedFile): Endpoint {
  return {
    async handle(request) {
      const { method, headers } = request;
      if (!isFromThisMachine(request)) return refusal(403, "The file can be edited only on the machine that has it.");
      if (pathOf(request) === LIBRARIES) return method === "GET" ? file.libraries() : NOT_ALLOWED;
      if (method === "GET") return file.read(headers["if-none-match"]);
      if (method !== "PUT") return NOT_ALLOWED;
      return file.write(await readLimited(request.iterator({ destroyOnReturn: false })), headers["if-match"]);
    },
  };
}

interface Options {
  folder: string;
  port: number;
  host?: string;
  file?: string;
  /** For games and for the editor's live mode. */
  endpoints?: Record<string, Endpoint>;
}

export async function serveEditor({ folder, port, host, file, endpoints }: Options) {
  const metaTags = [...(file === undefined ? [] : ["bough-file"]), ...(endpoints ? ["bough-host"] : [])];
  const asset = await listAssets(folder, metaTags);
  const pages: Endpoint = {
    handle: async (request) => (/^(GET|HEAD)$/.test(request.method ?? "") ? asset(pathOf(request)) : NOT_A_PAGE),
  };
  const edited = file !== undefined && fileEndpoint(new EditedFile(file));
  return listen({ ...endpoints, ...(edited && { "/api/file": edited, [LIBRARIES]: edited }), "*": pages }, port, host);
}
