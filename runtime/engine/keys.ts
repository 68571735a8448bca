/**
 * A subtree's node runs once for each call of that subtree. Its key is the ids of the calls above
 * it and then its own, joined by slashes. A slash in an id is escaped.
 */
export function keyOf(callKey: string, nodeId: string): string {
  const escaped = /[%/]/.test(nodeId) ? nodeId.replaceAll("%", "%25").replaceAll("/", "%2F") : nodeId;
  return callKey === "" ? escaped : `${callKey}/${escaped}`;
}

/** What the keys of an agent besides the main one start with. No escaped id starts so. */
export const actorKey = (id: string) => `%@${id}`;

/** Empty for the main tree and what it calls. */
export function actorKeyOf(key: string): string {
  return key.startsWith("%@") ? (key.split("/", 1)[0] as string) : "";
}

export const withoutActor = (key: string) => (key.startsWith("%@") ? key.slice(actorKeyOf(key).length + 1) : key);

export function idsOf(key: string): string[] {
  return withoutActor(key)
    .split("/")
    .map((id) => id.replaceAll("%2F", "/").replaceAll("%25", "%"));
}

export function nodeIdOf(key: string): string {
  return idsOf(key).at(-1) as string;
}

/** Empty for a node of the main tree, and the actor's key for one of an actor's own tree. */
export function callKeyOf(key: string): string {
  return key.slice(0, Math.max(0, key.lastIndexOf("/")));
}
