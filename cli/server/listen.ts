import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { limits } from "../../runtime/limits.ts";
import { InputError, messageOf } from "../../runtime/problem.ts";
import { describeFileError, errorCode, UsageError } from "../usage-error.ts";
import { LOOPBACK, originError, pathOf } from "./guards.ts";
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

/** The HTTP and WebSocket handlers of one path. */
export interface Endpoint {
  /** Null leaves the request without a reply. */
  handle?(request: IncomingMessage): Promise<Reply | null>;
  accept?(socket: WebSocket, request: IncomingMessage): void;
}

export interface RunningServer {
  server: Server;
  /** With a slash at its end. */
  address: string;
  close(): void;
}

/** Serves endpoints by their paths, and "*" for any other, to requests that pass the Host and Origin checks. */
export async function listen(
  endpoints: Record<string, Endpoint>,
  port: number,
  host = LOOPBACK,
): Promise<RunningServer> {
  const endpointFor = (request: IncomingMessage) =>
    new Map(Object.entries(endpoints)).get(pathOf(request)) ?? endpoints["*"];
  const failure = (thrown: unknown) => refusal(thrown instanceof InputError ? 422 : 500, describeFileError(thrown));
  const server = createServer(async (request, response) => {
    const error = originError(request, host);
    const handle = endpointFor(request)?.handle ?? (async () => refusal(404, "There is no such page."));
    const reply = error ? refusal(403, error) : await handle(request).catch(failure);
    request.resume();
    if (reply) response.writeHead(reply.status, { ...HEADERS, "Content-Type": reply.type }).end(reply.body);
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.fileBytes + limits.frameBytes });
  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    const accept = endpointFor(request)?.accept;
    const error = originError(request, host);
    if (error || !accept)
      stream.end(`HTTP/1.1 ${error ? "403 Forbidden" : "404 Not Found"}\r\nConnection: close\r\n\r\n${error ?? ""}`);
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
      throw new UsageError(
        `Port ${port} ${inUse ? "is in use" : `cannot be used (${messageOf(thrown)})`}. Choose another with --port.`,
      );
    }
  }
}
