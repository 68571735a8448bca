import type { NodeDefinition } from "../../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../../runtime/engine/active-node.ts";
import type { Evaluate } from "../../../runtime/expression/term.ts";
import type { SpellInfo } from "../../catalog.ts";
import { sentenceFrom } from "../../compile/sentence.ts";
import type { GameRun } from "../../run.ts";

// What the place of a node in its tree, and its type, say about what its author meant.

/** The nodes of the navigation category that take the character nowhere. */
const NOT_TRAVEL = ["planRoute", "canReach", "stop", "pauseMovement"];
const WAITS = ["wait", "waitUntil", "delay"];
const PACERS = [...WAITS, "cooldown", "rateLimit"];

export const definitionOf = (node: ActiveNode) => node.compiled.behaviour as NodeDefinition;
export const typeOf = (node: ActiveNode) => node.compiled.source.type;
export const spellOf = (node: ActiveNode) => (node.params as { spell?: SpellInfo } | undefined)?.spell;

export const isAction = (node: ActiveNode) => definitionOf(node).children.max === 0 && typeOf(node) !== "subtree";
export const isWait = (node: ActiveNode) => WAITS.includes(typeOf(node));

/** A node of another category travels if it can recover, as one that fetches loot does. */
export function isTravel(node: ActiveNode): boolean {
  const { category, params, type } = definitionOf(node);
  return category === "navigation" ? !NOT_TRAVEL.includes(type) : params?.recovery !== undefined;
}

/** For a sentence: its card's words, and its id. */
export function nameOf(node: ActiveNode): string {
  const { source } = node.compiled;
  const title = source.label || sentenceFrom(definitionOf(node), source, (node.run as GameRun).game.catalog);
  return `“${title}” [${source.id}]`;
}

/** The node, and then each above it. */
export function lineOf(node: ActiveNode): ActiveNode[] {
  const line: ActiveNode[] = [];
  for (let at: ActiveNode | null = node; at !== null; at = at.parent) line.push(at);
  return line;
}

/** The actions of the whole tree that a node is in. */
export function actionsBeside(node: ActiveNode): ActiveNode[] {
  const under = (branch: ActiveNode): ActiveNode[] => (isAction(branch) ? [branch] : branch.children.flatMap(under));
  return under(lineOf(node).at(-1) ?? node);
}

/** The present value of a parameter that is an expression. Undefined if the node has none of that name. */
export function peekParam<T>(node: ActiveNode, name: string): T | undefined {
  const given = (node.params as Record<string, unknown> | undefined)?.[name];
  return typeof given === "function" ? (node.run.peek(given as Evaluate, node.scope) as T | undefined) : undefined;
}

export const isWithin = (node: ActiveNode, branch: ActiveNode) => lineOf(node).includes(branch);

/** The text of the conditions that let a node act: its own, those of the nodes above it, and earlier Checks of a sequence. */
function conditionsOn(node: ActiveNode): string[] {
  return lineOf(node).flatMap((step) => {
    const { parent } = step;
    const isInSequence = parent !== null && definitionOf(parent).childPolicy === "all in order";
    const before = isInSequence ? parent.children.slice(0, parent.children.indexOf(step)) : [];
    const tests = [step, ...before.filter((other) => typeOf(other) === "check")];
    return tests
      .flatMap(({ compiled: { source } }) => [source.when, source.params?.condition])
      .filter((text) => typeof text === "string");
  });
}

export const isConditional = (node: ActiveNode) => conditionsOn(node).length > 0;
/** Whether a control or the clock says when it acts. What it then does is on purpose. */
export const isScheduled = (node: ActiveNode) => conditionsOn(node).some((text) => /\b(settings|time)\b/i.test(text));
export const readsVariables = (node: ActiveNode) => conditionsOn(node).some((text) => /\bvars\b/i.test(text));

const isPaced = (branch: ActiveNode): boolean =>
  PACERS.includes(typeOf(branch)) || definitionOf(branch).category === "events" || branch.children.some(isPaced);

/** Whether two nodes are in rows that compete, with nothing that makes them take turns on purpose. */
export function areRivals(a: ActiveNode, b: ActiveNode): boolean {
  const [lineOfA, lineOfB] = [lineOf(a), lineOf(b)];
  const common = lineOfA.find((node) => lineOfB.includes(node));
  if (common === undefined || definitionOf(common).childPolicy === "all in order") return false;
  if (definitionOf(common).childPolicy === undefined && !/else$/i.test(typeOf(common))) return false;
  const rows = [lineOfA, lineOfB].map((line) => line[line.indexOf(common) - 1]);
  return rows.every((row) => row !== undefined && !isPaced(row)) && !isScheduled(a) && !isScheduled(b);
}
