import { defineGameNode, gameEntriesOn } from "../../../game/define.ts";
import type { GameNode } from "../../../game/run.ts";
import { NO_CHILDREN } from "../../../runtime/compile/definition.ts";
import type { MemoryKey } from "../../../runtime/engine/memory.ts";
import { nodesOfGraph } from "../../../runtime/graph/walk.ts";
import { sameStatus } from "../../flow/after-child.ts";
import { FOREVER } from "../../flow/idle.ts";
import { isUnknownStep } from "./steps.ts";

const global = gameEntriesOn(undefined, "spells");

/** By a sequence's name, or the key of one that has none. A sequence that is at its start has no entry. */
const PROGRESS: MemoryKey<{ next: number; isDone: boolean }> = { name: "sequences" };

type Sequence = GameNode<{ name: string | undefined }, unknown>;

function firstKnown({ children }: Sequence, from: number): number {
  let index = from;
  while (index < children.length && isUnknownStep(children[index] as GameNode)) index++;
  return index;
}

const progressOf = ({ run, params, key }: Sequence) => run.memory.of(PROGRESS).get(params.name ?? key);

const nextStep = (node: Sequence) => node.children[progressOf(node)?.next ?? firstKnown(node, 0)];

function advance(node: Sequence, step: GameNode): void {
  const next = firstKnown(node, node.children.indexOf(step) + 1);
  node.run.memory.of(PROGRESS).set(node.params.name ?? node.key, { next, isDone: next >= node.children.length });
}

export const stepSequence = defineGameNode({
  type: "stepSequence",
  title: "Step Sequence",
  category: "combat",
  icon: "list-start",
  help: "Tries its next step and gives that step's status, so other rows can act between two steps. It moves on when the step succeeds, and leaves out spells that the player does not know. After the last it fails, until a Reset Sequence names it.",
  children: { min: 1, max: Number.POSITIVE_INFINITY },
  childPolicy: "all in order",
  needs: "spells",
  params: { name: { kind: "text", label: "Name", optional: true } },
  sentence: ({ name }) => (name ? `Sequence ${name}, one step a turn` : "Each once, one step a turn"),
  idleFor: (node) => (node.running ? 0 : (nextStep(node)?.idleFor() ?? FOREVER)),
  tick(node) {
    const step = nextStep(node);
    if (step === undefined) return node.fail(progressOf(node) ? "already ran" : "none of its spells is known");
    const status = step.tick();
    if (status === "success") advance(node, step);
    return status;
  },
  afterChild: sameStatus,
  settle(node, result, child) {
    if (result === "success") advance(node, child);
  },
});

export const resetSequence = defineGameNode({
  type: "resetSequence",
  title: "Reset Sequence",
  category: "combat",
  icon: "list-restart",
  help: "Puts a Step Sequence back at its first step and succeeds. An Action List above it is then read again from the top. Fails if the sequence is at its first step already.",
  children: NO_CHILDREN,
  needs: "spells",
  params: { name: { kind: "text", label: "Sequence" } },
  sentence: ({ name = "…" }) => `Reset sequence ${name}`,
  warning: ({ name }, _, graph) =>
    name === undefined ||
    nodesOfGraph(graph).some(({ node }) => node.type === "stepSequence" && String(node.params?.name) === name)
      ? undefined
      : `No Step Sequence is named "${name}".`,
  tick(node) {
    const { run, params } = node;
    if (!run.memory.of(PROGRESS).delete(params.name)) return node.fail("the sequence is at its start");
    if (run.actionList) run.actionList.startsOver = true;
    return "success";
  },
});

export const sequenceDone = global({
  name: "sequenceDone",
  drift: 0,
  params: [{ name: "name", type: "text" }],
  returns: "boolean",
  help: "Whether the Step Sequence of this name has done its last step, and has not been reset since.",
  example: "!sequenceDone('opener')",
  read: (name, { run }) => run.memory.of(PROGRESS).get(name)?.isDone ?? false,
});
