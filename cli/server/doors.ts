import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { limits } from "../../runtime/limits.ts";
import { InputError, messageOf } from "../../runtime/problem.ts";
import { describeFileError, errorCode, Mistake } from "../mistake.ts";
import { LOOPBACK, pathOf, strangerFault } from "./guards.ts";
import { type Reply, refusal } from "./reply.ts";

/** A browser keeps its storage by port, and a game its address, so Bough returns to the same one when it can. */
export const DEFAULT_PORT = 4680;
const PORTS_TRIED = 20;

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; worker-src 'self' blob:; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

/** What is behind one path. */
export interface Door {
  /** Null leaves the request without a reply. */
  answer?(request: IncomingMessage): Promise<Reply | null>;
  accept?(socket: WebSocket, request: IncomingMessage): void;
}

export interface Listening {
  server: Server;
  /** With a slash at its end. */
  address: string;
  close(): void;
}

/** Serves doors by their paths, and "*" for any other, to requests that are no stranger's. */
export async function listen(doors: Record<string, Door>, port: number, host = LOOPBACK): Promise<Listening> {
  const doorFor = (request: IncomingMessage) => new Map(Object.entries(doors)).get(pathOf(request)) ?? doors["*"];
  const failure = (thrown: unknown) => refusal(thrown instanceof InputError ? 422 : 500, describeFileError(thrown));
  const server = createServer(async (request, response) => {
    const fault = strangerFault(request, host);
    const answer = doorFor(request)?.answer ?? (async () => refusal(404, "There is no such page."));
    const reply = fault ? refusal(403, fault) : await answer(request).catch(failure);
    request.resume();
    if (reply) response.writeHead(reply.status, { ...HEADERS, "Content-Type": reply.type }).end(reply.body);
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.fileBytes + limits.frameBytes });
  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    const accept = doorFor(request)?.accept;
    const fault = strangerFault(request, host);
    if (fault || !accept)
      stream.end(`HTTP/1.1 ${fault ? "403 Forbidden" : "404 Not Found"}\r\nConnection: close\r\n\r\n${fault ?? ""}`);
    else {
      sockets.handleUpgrade(request, stream, head, (socket) => {
        // The library has closed it by then, with a code that says why.
        socket.on("error", () => {});
        accept(socket, request);
      });
    }
  });
  await once(server.listen(port, host), "listening");
  const shown = /^(0\.0\.0\.0|::)$/.test(host) ? LOOPBACK : host.includes(":") ? `[${host}]` : host;
  const close = () => {
    for (const socket of sockets.clients) socket.close(1001);
    server.close();
    server.closeAllConnections();
    setTimeout(() => sockets.clients.forEach((socket) => void socket.terminate()), 500).unref();
  };
  return { server, address: `http://${shown}:${(server.address() as AddressInfo).port}/`, close };
}

/** On the port that was asked for, or else on the usual one or the next that is free. */
export async function onFreePort<Served>(
  wanted: number | undefined,
  serve: (port: number) => Promise<Served>,
): Promise<Served> {
  for (let port = wanted ?? DEFAULT_PORT; ; port++) {
    try {
      return await serve(port);
    } catch (thrown) {
      const inUse = errorCode(thrown) === "EADDRINUSE";
      if (inUse && wanted === undefined && port < DEFAULT_PORT + PORTS_TRIED) continue;
      throw new Mistake(
        `Port ${port} ${inUse ? "is in use" : `cannot be used (${messageOf(thrown)})`}. Choose another with --port.`,
      );
    }
  }
}
