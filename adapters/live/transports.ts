import type { Reply } from "./protocol/replies.ts";

/** Carries one message to the host, and its reply back. */
export interface Transport {
  exchange(text: string): Promise<Reply>;
  close(): void;
}

/** Milliseconds. By then the client has given the message up. */
const TIMEOUT = 2500;

/** `url` is the host's address for games, such as http://127.0.0.1:4680/game. */
export function httpTransport(url: string, token: string): Transport {
  const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
  return {
    exchange: async (body) =>
      (await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(TIMEOUT) })).json(),
    close() {},
  };
}

/** As much of a WebSocket as is used. The standard one and that of the package `ws` both have it. */
export interface Socket {
  send(text: string): void;
  close(): void;
  addEventListener(type: "open" | "close" | "error" | "message", listener: (event: object) => void): void;
}

/** It connects again whenever it has to. Node 20 has no WebSocket of its own, so pass that of the package `ws`. */
export function webSocketTransport(
  url: string,
  token: string,
  SocketClass: new (url: string) => Socket = WebSocket,
): Transport {
  const address = new URL(url.replace(/^http/, "ws"));
  address.searchParams.set("token", token);
  let open: { socket: Socket; ready: Promise<unknown>; settle?: (data: unknown) => void } | null = null;
  const close = () => {
    open?.socket.close();
    open = null;
  };
  const connect = () => {
    const socket = new SocketClass(address.href);
    const connection: NonNullable<typeof open> = {
      socket,
      ready: new Promise((done) => socket.addEventListener("open", done)),
    };
    socket.addEventListener("message", (event) => connection.settle?.("data" in event ? event.data : null));
    for (const type of ["close", "error"] as const) {
      socket.addEventListener(type, () => {
        if (open === connection) open = null;
        connection.settle?.(null);
      });
    }
    return connection;
  };
  return {
    async exchange(text) {
      // A late reply must not pass for that of the next message.
      if (open?.settle) close();
      open ??= connect();
      const connection = open;
      const reply = new Promise((done) => Object.assign(connection, { settle: done }));
      void connection.ready.then(() => connection.socket.send(text));
      const data = await reply;
      connection.settle = undefined;
      if (data === null) throw new Error("The connection was closed.");
      return JSON.parse(String(data));
    },
    close,
  };
}
