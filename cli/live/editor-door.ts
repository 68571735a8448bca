import type { Desk, Seat } from "../../adapters/live/desk.ts";
import { messageOf } from "../../runtime/problem.ts";
import type { Door } from "../server/doors.ts";
import { hasToken } from "../server/guards.ts";

/** Milliseconds between two pings. A tab that misses one is taken to be gone, and its breakpoints with it. */
const PING_MS = 15_000;

export function editorDoor(token: string, desk: Desk): Door {
  return {
    accept(socket, request) {
      if (!hasToken(request, token)) {
        socket.close(1008, "denied");
        return;
      }
      const seat: Seat = {
        send: (message) =>
          socket.send(message.type === "recording" ? Buffer.concat(message.parts) : JSON.stringify(message)),
        get isBehind() {
          return socket.bufferedAmount > 0;
        },
      };
      let isThere = true;
      const pings = setInterval(() => {
        if (isThere) socket.ping();
        else socket.terminate();
        isThere = false;
      }, PING_MS).unref();
      socket.on("pong", () => {
        isThere = true;
      });
      socket.on("message", (bytes: Buffer) => {
        try {
          desk.receive(seat, JSON.parse(bytes.toString()));
        } catch (thrown) {
          seat.send({ type: "refused", message: `The host could not do that. ${messageOf(thrown)}`, fatal: false });
        }
      });
      socket.on("close", () => {
        clearInterval(pings);
        desk.leave(seat);
      });
      desk.join(seat);
    },
  };
}
