import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";

export const LOOPBACK = "127.0.0.1";

type Request = Pick<IncomingMessage, "headers" | "url"> & { socket: { localPort?: number; remoteAddress?: string } };

/**
 * Why a request is not for us, if so. Host stops a site that has pointed its own name at this machine, and Origin
 * any other page. Bound to another address, it also answers to that and to bare addresses, which no site can own.
 */
export function originError({ headers, socket }: Request, bound: string): string | undefined {
  const [, name = "", port = "80"] = /^(.*?)(?::(\d+))?$/.exec(headers.host ?? "") ?? [];
  const isOpen = bound !== LOOPBACK && (name === bound || isIP(name.replace(/^\[|\]$/g, "")) !== 0);
  if (Number(port) !== socket.localPort || !(name === LOOPBACK || name === "localhost" || isOpen))
    return `This server answers only to ${bound === LOOPBACK ? `${LOOPBACK} and localhost` : "its own address"}.`;
  const isForeign = headers.origin !== undefined && headers.origin !== `http://${headers.host}`;
  return isForeign ? "This server answers only its own page." : undefined;
}

export const isFromThisMachine = ({ socket }: Request) => /^(::1|(::ffff:)?127\..*)$/.test(socket.remoteAddress ?? "");

export const pathOf = ({ url = "/" }: Request) => url.split("?")[0] ?? "/";

export function hasToken({ headers, url = "" }: Request, token: string): boolean {
  const given =
    /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? new URLSearchParams(url.split("?")[1]).get("token");
  const digest = (text: string) => createHash("sha256").update(text).digest();
  return given !== null && timingSafeEqual(digest(given), digest(token));
}
