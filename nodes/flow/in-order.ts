import type { ActiveNode, CompiledNode, Screen } from "../../runtime/engine/active-node.ts";
import type { Scope, Status } from "../../runtime/engine/run.ts";
import { haltFormer } from "./after-child.ts";

/** A sequence fails where its first child does. */
export const screenOfFirst = (node: ActiveNode): Screen | null => node.children[0]?.screen ?? null;

/** The first child from `index` on that its screen does not turn away. */
function firstAdmitted({ children, run }: ActiveNode, from: number): number {
  let index = from;
  for (; index < children.length; index++) {
    const { screen, running } = children[index] as ActiveNode;
    if (screen === null || running || screen()) break;
  }
  run.work -= index - from;
  return index;
}

function isUnwanted(compiled: CompiledNode, scope: Scope): boolean {
  const { when, eventful, isHopeless } = compiled;
  return !eventful && (when === null ? isHopeless?.(compiled, scope) === true : !when(scope));
}

/** For a node that only tries its children. */
export function allAreUnwanted({ children }: CompiledNode, scope: Scope): boolean {
  for (const child of children) if (!isUnwanted(child, scope)) return false;
  scope.run.work -= children.length;
  return true;
}

/**
 * The same by the children's conditions, for a unit's tree that nobody watches. It reads them from what all units
 * share, and so spares the processor's cache the nodes of hundreds of units.
 */
function firstWanted({ compiled: { children }, run, scope, running, cursor }: ActiveNode, from: number): number {
  let index = from;
  for (; index < children.length; index++) {
    if ((running && index === cursor) || !isUnwanted(children[index] as CompiledNode, scope)) break;
  }
  run.work -= index - from;
  return index;
}

/** The first child from `index` on that may not fail at once. */
function firstHopeful(node: ActiveNode, from: number): number {
  const index = node.run.isOneOfMany ? firstWanted(node, from) : from;
  return index < node.compiled.children.length && node.children[index]?.screen ? firstAdmitted(node, index) : index;
}

/** Ticks children while they give `goOn`, resuming at the one that was running. */
export function tickResuming(node: ActiveNode, goOn: Status): Status {
  const { children } = node;
  for (let index = node.running ? node.cursor : 0; ; index++) {
    if (goOn === "failure") index = firstHopeful(node, index);
    node.cursor = index;
    if (index >= node.compiled.children.length) return goOn;
    const status = (children[index] as ActiveNode).tick();
    if (status !== goOn) return status;
  }
}

/** Ticks children from the first while they give `goOn`. The one that stops it ticks before the old one is halted. */
export function tickReactively(node: ActiveNode, goOn: Status): Status {
  const { children } = node;
  for (let index = 0; ; index++) {
    if (goOn === "failure") index = firstHopeful(node, index);
    if (index >= node.compiled.children.length) return goOn;
    const status = (children[index] as ActiveNode).tick();
    if (status === goOn) continue;
    if (node.cursor !== index) haltFormer(node, children[node.cursor], status);
    node.cursor = index;
    return status;
  }
}

/** A node that only tries its children has to wait if all of them have. */
export function holdUpOfAll({ children, run }: ActiveNode): "wait" | null {
  if (run.isOneOfMany) return null;
  for (const child of children) if (child.holdUp?.(child) !== "wait") return null;
  return "wait";
}
