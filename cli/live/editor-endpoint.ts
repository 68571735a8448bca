import type { EditorConnection, EditorGateway } from "../../adapters/live/editor-gateway.ts";
import { messageOf } from "../../runtime/problem.ts";
import { hasToken } from "../server/guards.ts";
import type { Endpoint } from "../server/listen.ts";

/** Milliseconds between two pings. A tab that misses one is taken to be gone, and its breakpoints with it. */
const PING_MS = 15_000;

export function editorEndpoint(token: string, gateway: EditorGateway): Endpoint {
  return {
    accept(socket, request) {
      if (!hasToken(request, token)) {
        socket.close(1008, "denied");
        return;
      }
      const connection: EditorConnection = {
        send: (message) =>
          socket.send(message.type === "recording" ? Buffer.concat(message.parts) : JSON.stringify(message)),
        get isBehind() {
          return socket.bufferedAmount > 0;
        },
      };
      let isAlive = true;
      const pings = setInterval(() => {
        if (isAlive) socket.ping();
        else socket.terminate();
        isAlive = false;
      }, PING_MS).unref();
      socket.on("pong", () => {
        isAlive = true;
      });
      socket.on("message", (bytes: Buffer) => {
        try {
          gateway.receive(connection, JSON.parse(bytes.toString()));
        } catch (thrown) {
          connection.send({
            type: "refused",
            message: `The host could not do that. ${messageOf(thrown)}`,
            fatal: false,
          });
        }
      });
      socket.on("close", () => {
        clearInterval(pings);
        gateway.leave(connection);
      });
      gateway.join(connection);
    },
  };
}
