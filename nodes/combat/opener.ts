import { defineGameNode } from "../../game/define.ts";
import { ANY_CHILDREN } from "../../runtime/compile/definition.ts";
import { hasPassed } from "../../runtime/time.ts";
import { isLastChild, stepPast } from "../flow/after-child.ts";
import { quantity } from "../shorthand.ts";

export const opener = defineGameNode({
  type: "opener",
  title: "Opener",
  category: "combat",
  icon: "list-start",
  help: "Runs its children once, in order, keeping its place when halted. A step whose cast went off is not repeated. It waits for a step that fails, and passes over it when its patience is up or its condition is false. Succeeds after the last. From then on it fails, so that a priority goes on past it.",
  children: ANY_CHILDREN,
  childPolicy: "all in order",
  needs: "units",
  params: {
    patience: quantity("Wait for a step, in seconds", 2),
    eachCombat: { kind: "boolean", label: "Start again after each combat", default: true },
  },
  sentence: () => "Opener, in order",
  /** `since` is when the step that it is at first failed. */
  state: (): { since: number | null; done: boolean; restarts: boolean } => ({
    since: null,
    done: false,
    restarts: false,
  }),
  onEvent(node, event) {
    if (event.type !== "signal" || event.topic !== "combat.end" || !node.params.eachCombat) return;
    node.state.restarts = true;
  },
  tick(node) {
    const { state, run, scope } = node;
    if (state.restarts) {
      const wasRunning = node.running;
      node.haltChildren();
      node.cursor = 0;
      Object.assign(state, { since: null, done: false, restarts: false });
      // Its condition is to be tested before it starts again.
      if (wasRunning) return node.fail("combat ended");
    }
    if (state.done) return node.fail("already ran");
    for (let child = node.children[node.cursor]; child !== undefined; child = node.children[++node.cursor]) {
      const status = child.tick();
      if (status === "running") return status;
      const { when } = child.compiled;
      const isWanted = status === "failure" && (when === null || run.peek(when, scope) !== false);
      state.since = isWanted ? (state.since ?? run.time) : null;
      if (state.since !== null && !hasPassed(node.params.patience(scope), state.since, run.time))
        return node.wait("a step");
      const message = `The opener passed over step ${node.cursor + 1}, which kept failing.`;
      if (state.since !== null)
        run.log({ time: run.time, level: "warning", nodeId: child.compiled.source.id, message });
      state.since = null;
    }
    state.done = true;
    return "success";
  },
  afterChild: (node, status, child) => (status === "success" && isLastChild(node, child) ? status : "running"),
  settle(node, result, child) {
    if (result !== "success" || node.children[node.cursor]?.key !== child.key) return;
    stepPast(node, child);
    node.state.since = null;
    node.state.done = node.cursor >= node.children.length;
  },
});
