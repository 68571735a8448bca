import { deflateSync, Inflate, strToU8 } from "fflate";
import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { decodeText, refuseOversized } from "../../runtime/input/decode.ts";
import { InputError, refuse } from "../../runtime/problem.ts";
import { grouped } from "../../runtime/wording.ts";
import { checksumOf } from "../formats/fingerprint.ts";

// #graph=VERSION.LENGTH.CHECKSUM.DATA, where DATA is deflated JSON in base64url. The length is there to tell a link
// that was cut short from one that was changed.

const MARK = "#graph=";
const VERSION = "1";
/** Deflate can grow by a thousand times, so the limit is tested after each piece of this many bytes. */
const CHUNK_BYTES = 2048;

/** Some words may stand before it. A graph, a tree or a list that mentions a link is none. */
export function isLink(text: string): boolean {
  const [lead] = /^[^{]{0,1000}?#graph(=|%3D)/i.exec(text) ?? [];
  return lead !== undefined && !/<(\?xml|!--|root)/.test(lead) && !/^\s*actions[.+=]/m.test(text);
}

/** The part of a link from its # on. It never reaches a server. */
export function fragmentOf(graph: Graph): string {
  // Without the indentation. The order of the keys is that of a saved file.
  const bytes = deflateSync(strToU8(serializeGraph(graph).replace(/\n */g, "")), { level: 9 });
  const data = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/=+$/, "");
  return `${MARK}${VERSION}.${data.length}.${checksumOf(data)}.${data}`;
}

function inflated(data: string): Uint8Array {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (character) =>
    character.charCodeAt(0),
  );
  const pieces: Uint8Array[] = [];
  let size = 0;
  const inflate = new Inflate((piece) => {
    size += piece.length;
    refuseOversized(size);
    pieces.push(piece);
  });
  for (let from = 0; from < bytes.length; from += CHUNK_BYTES)
    inflate.push(bytes.subarray(from, from + CHUNK_BYTES), from + CHUNK_BYTES >= bytes.length);
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** Takes a whole link, even with line breaks in it or punctuation after it. Throws an `InputError`. */
export function graphOfLink(link: string): Graph {
  refuseOversized(link.length);
  const text = link.replace(/\s+|\.\.\./g, "").replace(/%3D/i, "=");
  const [version = "", length = "", checksum, ...rest] = text.slice(text.indexOf(MARK) + MARK.length).split(".");
  const again = "Ask for it again, or for the graph as a file.";
  if (Number(version) > Number(VERSION)) refuse("This link was made by a newer Bough. Update Bough to open it.");
  if (rest.length === 0) refuse(`This link was cut short, as chat programs do to long ones. ${again}`);
  const data = /^[\w-]*/.exec(rest.join("."))?.[0].slice(0, Number(length)) ?? "";
  if (data.length < Number(length))
    refuse(
      `This link was cut short, as chat programs do to long ones: it has ${grouped(data.length)} of its ${grouped(Number(length))} characters. ${again}`,
    );
  const damaged = () => refuse(`This link was changed on its way here. ${again}`);
  if (checksumOf(data) !== checksum) damaged();
  try {
    return parseGraph(decodeText(inflated(data)));
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    return damaged();
  }
}
