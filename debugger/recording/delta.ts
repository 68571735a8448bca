/**
 * The difference between two JSON values:
 * - a number, text or truth is the new value, and null is no change;
 * - `[value]` is a new null, list or object, and `[]` removes a key;
 * - an object has a delta for each key that changed;
 * - `[length, [skip, delta, skip, delta, …]]` changes a list, where `skip` counts the unchanged items before a delta.
 */
export type Delta = unknown;

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function diffList(before: unknown[], after: unknown[]): Delta {
  const changes: unknown[] = [];
  let next = 0;
  for (let index = 0; index < after.length; index++) {
    const change = before[index] === after[index] ? undefined : diff(before[index], after[index]);
    if (change === undefined) continue;
    changes.push(index - next, change);
    next = index + 1;
  }
  return changes.length === 0 && before.length === after.length ? undefined : [after.length, changes];
}

function diffFields(before: Fields, after: Fields): Delta {
  let changes: Fields | undefined;
  let unmatched = 0;
  for (const key in before) if (before[key] !== undefined) unmatched++;
  for (const key in after) {
    const old = before[key];
    if (old !== undefined) unmatched--;
    const change = old === after[key] ? undefined : diff(old, after[key]);
    if (change === undefined) continue;
    changes ??= {};
    changes[key] = change;
  }
  // Looking a key up in another object is the slow part, and keys seldom go.
  if (unmatched === 0) return changes;
  for (const key in before) {
    if (key in after || before[key] === undefined) continue;
    changes ??= {};
    changes[key] = [];
  }
  return changes;
}

/** Undefined when nothing differs. */
export function diff(before: unknown, after: unknown): Delta {
  if (before === after) return undefined;
  if (after === undefined) return [];
  if (!isObject(after)) return after === null ? [null] : after;
  if (!isObject(before) || Array.isArray(before) !== Array.isArray(after)) return [after];
  return Array.isArray(after) ? diffList(before as unknown[], after) : diffFields(before as Fields, after as Fields);
}

function patchList(before: unknown[], length: number, changes: unknown[]): unknown[] {
  const after = before.slice(0, length);
  let index = 0;
  for (let at = 0; at < changes.length; at += 2) {
    index += changes[at] as number;
    if (!(index >= 0 && index <= after.length)) throw new RangeError("A list's delta leaves a gap.");
    after[index] = patch(before[index], changes[at + 1]);
    index++;
  }
  if (after.length !== length) throw new RangeError("A list's delta has a wrong length.");
  return after;
}

/** Gives a new value that shares all that did not change with `before`. Throws on a delta that does not fit it. */
export function patch(before: unknown, delta: Delta): unknown {
  if (!isObject(delta)) return delta ?? before;
  if (Array.isArray(delta)) return delta.length < 2 ? delta[0] : patchList(before as unknown[], delta[0], delta[1]);
  const after = { ...(before as Fields) };
  for (const key in delta) {
    if (key === "__proto__") continue;
    const value = patch(after[key], (delta as Fields)[key]);
    if (value === undefined) delete after[key];
    else after[key] = value;
  }
  return after;
}
