import type { IncomingMessage } from "node:http";
import { TOO_LARGE } from "../../adapters/live/protocol/read.ts";
import { type Refusal, type Reply, refusal } from "../../adapters/live/protocol/replies.ts";
import { limits } from "../../runtime/limits.ts";
import { messageOf } from "../../runtime/problem.ts";
import { hasToken } from "../server/guards.ts";
import type { Endpoint } from "../server/listen.ts";
import { jsonReply } from "../server/reply.ts";

export interface MessageHandler {
  /** Null means that no reply is sent. */
  receive(text: string): Reply | null;
  /** Called for a message that is refused before it is parsed. */
  report(refused: Refusal): void;
}

const STATUSES: Record<Refusal["code"], number> = {
  denied: 401,
  too_large: 413,
  malformed: 400,
  version: 400,
  busy: 409,
  hello_needed: 409,
  out_of_order: 409,
};

const DENIED = refusal("denied", "The token is missing or wrong. Send the one that bough printed.");

/** Null if it is past the limit. */
async function bodyOf(request: IncomingMessage): Promise<Buffer | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > limits.frameBytes) return null;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Both transports: a POST for each message, or a WebSocket. */
export function gameEndpoint(token: string, handler: MessageHandler): Endpoint {
  const reject = (refused: Refusal) => {
    handler.report(refused);
    return refused;
  };
  const replyTo = (bytes: Buffer | null) => {
    if (bytes === null || bytes.length > limits.frameBytes) return reject(TOO_LARGE);
    try {
      return handler.receive(bytes.toString());
    } catch (thrown) {
      // Whatever a game sends, the host lives on.
      return reject(refusal("malformed", `The host could not deal with this. ${messageOf(thrown)}`));
    }
  };
  return {
    async handle(request) {
      if (request.method !== "POST") return jsonReply(405, refusal("malformed", "Send a POST, or open a WebSocket."));
      const reply = hasToken(request, token) ? replyTo(await bodyOf(request)) : reject(DENIED);
      return reply && jsonReply(reply.type === "error" ? STATUSES[reply.code] : 200, reply);
    },
    accept(socket, request) {
      if (!hasToken(request, token)) {
        socket.send(JSON.stringify(reject(DENIED)));
        socket.close(1008, "denied");
        return;
      }
      socket.on("message", (bytes: Buffer) => {
        const reply = replyTo(bytes);
        // Replies must not pile up behind a game that does not read them.
        if (socket.bufferedAmount > limits.frameBytes) socket.terminate();
        else if (reply) socket.send(JSON.stringify(reply));
      });
    },
  };
}
