import { limits } from "../limits.ts";
import { refuse } from "../problem.ts";

export function refuseOversized(bytes: number): void {
  if (bytes <= limits.fileBytes) return;
  const megabytes = limits.fileBytes / 1024 / 1024;
  refuse(`This is larger than the limit of ${megabytes} MB.`);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** JSON starts with an ASCII character, so a zero in its first two bytes means UTF-16. */
function utf16Order(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

/** Bytes 0x80 to 0x9f. Node 20's own decoder reads them as Latin-1 control characters. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("latin1")
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

/** The one place where a user's file becomes text. */
export function decodeText(bytes: Uint8Array): string {
  refuseOversized(bytes.length);
  if (isGzip(bytes))
    refuse("This is a recording or another compressed file, not text. A recording opens in the editor.");
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

/** Blanks a byte-order mark and a chat's code fence, keeping every line and column in place. */
export function withoutWrapping(text: string): string {
  const bare = text.replace(/^\ufeff/, "");
  const blank = (fence: string) => " ".repeat(fence.length);
  if (!bare.trimStart().startsWith("```") || !bare.trimEnd().endsWith("```")) return bare;
  const closing = bare.lastIndexOf("```");
  return bare.slice(0, closing).replace(/```\w*/, blank);
}
