import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Status } from "../../runtime/engine/run.ts";

const FOR_EVER = -1;

/** Runs the child again while it gives `again`. A round that took one tick waits for the next, so no tick is endless. */
function tickRounds(node: ActiveNode<unknown, { rounds: number }>, total: number, again: Status): Status {
  const { state, child } = node;
  if (!node.running) state.rounds = 0;
  while (state.rounds !== total) {
    const tookOneTick = !child.running;
    const status = child.tick();
    if (status !== again) return status;
    state.rounds++;
    if (tookOneTick && state.rounds !== total) return "running";
  }
  return again;
}

function afterRound(
  { state }: ActiveNode<unknown, { rounds: number }>,
  total: number,
  again: Status,
  status: Status,
): Status {
  return status === again && state.rounds + 1 !== total ? "running" : status;
}

const times = (count = "…") => (Number(count) === FOR_EVER ? "for ever" : count === "1" ? "once" : `${count} times`);

export const repeat = defineNode({
  type: "repeat",
  title: "Repeat",
  category: "decorator",
  icon: "repeat",
  help: "Succeeds once its child has succeeded that many times. Fails as soon as the child fails.",
  children: ONE_CHILD,
  params: { times: { kind: "count", label: "Times", min: FOR_EVER, default: 3, help: "In total. -1 is for ever." } },
  sentence: (params) => `Repeat ${times(params.times)}`,
  state: () => ({ rounds: 0 }),
  tick: (node) => tickRounds(node, node.params.times, "success"),
  afterChild: (node, status) => afterRound(node, node.params.times, "success", status),
});

export const retry = defineNode({
  type: "retry",
  title: "Retry",
  category: "decorator",
  icon: "rotate-ccw",
  help: "Succeeds as soon as its child succeeds. Fails once the child has failed that many times.",
  children: ONE_CHILD,
  params: {
    attempts: { kind: "count", label: "Attempts", min: FOR_EVER, default: 3, help: "In total. -1 is for ever." },
  },
  sentence: (params) => `Try ${times(params.attempts)}`,
  state: () => ({ rounds: 0 }),
  tick: (node) => tickRounds(node, node.params.attempts, "failure"),
  afterChild: (node, status) => afterRound(node, node.params.attempts, "failure", status),
});
