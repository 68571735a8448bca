import { distance } from "fastest-levenshtein";

/** Names in expressions ignore letter case and underscores. */
export function nameKey(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name);
}

/** Bounds the cost of a suggestion, so that many wrong names among many right ones stay linear. */
const MOST_CANDIDATES = 500;
const LONGEST_COMPARED = 60;

const sorted = (word: string) => [...word].sort().join("");

export function nearestName(wrong: string, candidates: Iterable<string>): string | undefined {
  const key = nameKey(wrong).slice(0, LONGEST_COMPARED);
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(key.length / 2.5)) + 1;
  let seen = 0;
  for (const candidate of candidates) {
    if (seen++ === MOST_CANDIDATES) break;
    const other = nameKey(candidate).slice(0, LONGEST_COMPARED);
    const apartBy = distance(key, other);
    // Two letters that changed places are a likelier typo than two wrong ones.
    const edits = apartBy === 2 && sorted(key) === sorted(other) ? 1.5 : apartBy;
    const apart = key.length >= 4 && other.startsWith(key) ? Math.min(edits, 2) : edits;
    if (apart < least && edits < Math.max(key.length, other.length)) {
      nearest = candidate;
      least = apart;
    }
  }
  return nearest;
}

/** A sentence to append to a message, or nothing when no name is near. */
export function didYouMean(wrong: string, candidates: Iterable<string>): string {
  const nearest = nearestName(wrong, candidates);
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}

/** Reads a key that a user chose, which may well be "constructor". */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
