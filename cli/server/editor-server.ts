import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../runtime/problem.ts";
import { readLimited } from "../files.ts";
import { describeFileError } from "../mistake.ts";
import { listAssets } from "./assets.ts";
import { EditedFile } from "./edited-file.ts";
import { type Reply, refusal } from "./reply.ts";

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; worker-src 'self' blob:; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

/** Host stops a site that has pointed its own name at this machine. Origin stops any other page. */
function refuseStrangers({ headers, socket }: IncomingMessage): Reply | undefined {
  const port = socket.localPort === 80 ? "" : `:${socket.localPort}`;
  if (headers.host !== `127.0.0.1${port}` && headers.host !== `localhost${port}`) {
    return refusal(403, "This server answers only to 127.0.0.1 and localhost.");
  }
  const foreign = headers.origin !== undefined && headers.origin !== `http://${headers.host}`;
  return foreign ? refusal(403, "This server answers only its own page.") : undefined;
}

export async function serveEditor(options: { folder: string; port: number; file?: string }) {
  const file = options.file === undefined ? undefined : new EditedFile(options.file);
  const asset = await listAssets(options.folder, file !== undefined);

  const answer = async (request: IncomingMessage): Promise<Reply> => {
    const { method, headers, url = "/" } = request;
    const [path = "/"] = url.split("?");
    if (file && path === "/api/file") {
      if (method === "GET") return file.read(headers["if-none-match"]);
      if (method === "PUT")
        return file.write(await readLimited(request.iterator({ destroyOnReturn: false })), headers["if-match"]);
    }
    return method === "GET" || method === "HEAD" ? asset(path) : refusal(405, "This method is not allowed here.");
  };
  const failure = (thrown: unknown) => refusal(thrown instanceof InputError ? 422 : 500, describeFileError(thrown));

  const server = createServer(async (request, response) => {
    const { status, type, body } = refuseStrangers(request) ?? (await answer(request).catch(failure));
    request.resume();
    response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(body);
  });
  await once(server.listen(options.port, "127.0.0.1"), "listening");
  return { server, address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}
