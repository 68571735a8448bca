/**
 * The difference between two JSON values:
 * - a number, text or truth is the new value;
 * - `[value]` is a new null, list or object, and `[]` removes a key;
 * - an object has a delta for each key or index that changed, and "length" for a list's new length.
 */
export type Delta = unknown;

type Container = Record<string, unknown>;

const isContainer = (value: unknown): value is Container => typeof value === "object" && value !== null;

/** Undefined when nothing differs. */
export function diff(before: unknown, after: unknown): Delta {
  if (before === after) return undefined;
  if (after === undefined) return [];
  if (!isContainer(after)) return after === null ? [null] : after;
  if (!isContainer(before) || Array.isArray(before) !== Array.isArray(after)) return [after];

  let changes: Container | undefined;
  const note = (key: string | number, change: Delta) => {
    if (change === undefined) return;
    changes ??= {};
    changes[key] = change;
  };
  if (Array.isArray(after)) {
    note("length", diff(before.length, after.length));
    for (let index = 0; index < after.length; index++) note(index, diff(before[index], after[index]));
    return changes;
  }
  for (const key in after) note(key, diff(before[key], after[key]));
  for (const key in before) {
    if (!(key in after)) note(key, diff(before[key], undefined));
  }
  return changes;
}

function patchList(before: unknown[], { length = before.length, ...changes }: Container): unknown[] {
  const entries = Object.entries(changes);
  // Each new item has a change of its own, so a longer length is a damaged file, not a list to allocate.
  if (typeof length !== "number" || length > before.length + entries.length)
    throw new RangeError("A list has a wrong length.");
  const after = before.slice(0, length);
  for (const [key, change] of entries) {
    const index = Number(key);
    if (!(index >= 0 && index < length)) throw new RangeError("A list has a wrong index.");
    after[index] = patch(before[index], change);
  }
  return after;
}

/** Gives a new value that shares all that did not change with `before`. */
export function patch(before: unknown, delta: Delta): unknown {
  if (delta === undefined) return before;
  if (Array.isArray(delta)) return delta[0];
  if (!isContainer(delta)) return delta;
  if (Array.isArray(before)) return patchList(before, delta);
  const after = { ...(before as Container) };
  for (const key in delta) {
    if (key === "__proto__") continue;
    const value = patch(after[key], delta[key]);
    if (value === undefined) delete after[key];
    else after[key] = value;
  }
  return after;
}
