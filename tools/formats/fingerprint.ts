import { isRecord } from "../../runtime/names.ts";

/** FNV-1a. It detects damage and edits, but is not cryptographic. */
export function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** JSON that is the same for equal values, whatever the order of their keys. */
export function canonical(value: unknown, ignored: readonly string[] = []): string {
  const sorted = (key: string, one: unknown) => {
    if (ignored.includes(key)) return undefined;
    return isRecord(one) ? Object.fromEntries(Object.entries(one).sort(([a], [b]) => (a < b ? -1 : 1))) : one;
  };
  return JSON.stringify(value, sorted) ?? "";
}
