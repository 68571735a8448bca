import { defineGameNode } from "../../../game/define.ts";
import type { GameNode } from "../../../game/run.ts";
import { ONE_CHILD } from "../../../runtime/compile/definition.ts";
import { roundTime, secondsUntil } from "../../../runtime/time.ts";
import { rounded } from "../../../runtime/wording.ts";
import { sameStatus } from "../../flow/after-child.ts";
import { FOREVER } from "../../flow/idle.ts";
import { quantity } from "../../shorthand.ts";
import { busyReason } from "./steps.ts";

export const isPrepull = ({ compiled }: GameNode) => compiled.source.type === "prepull";

export const prepull = defineGameNode({
  type: "prepull",
  title: "Prepull",
  category: "combat",
  icon: "clock-arrow-down",
  help: "Gives its child one turn, this long before the pull, and gives the child's status. The mock starts the run that early. In a game that starts at 0 s the turn comes then, once the player is free. At any other time it fails.",
  children: ONE_CHILD,
  needs: "spells",
  params: { seconds: quantity("Seconds before the pull", 1) },
  sentence: ({ seconds }) => (Number(seconds) === 0 ? "At the pull" : `${seconds} s before the pull`),
  check: ({ params }) =>
    Number.isNaN(Number(params?.seconds ?? 0))
      ? "The seconds must be a plain number, since the run starts that early."
      : undefined,
  warning: (_, { parent }) =>
    parent?.node.type === "actionList"
      ? undefined
      : "Make this a row of an Action List, which keeps the other rows from acting before the pull.",
  state: () => ({ hasHadTurn: false }),
  idleFor({ state, running, params, scope, run }) {
    if (running) return 0;
    return state.hasHadTurn ? FOREVER : secondsUntil(-params.seconds(scope), run.time);
  },
  tick(node) {
    const { state, run, child } = node;
    if (child.running) return child.tick();
    if (state.hasHadTurn) return node.fail("already ran");
    const dueIn = roundTime(-node.params.seconds(node.scope) - run.time);
    if (dueIn > 0) return node.fail("not yet due", node.traced ? `in ${rounded(dueIn)} s` : "");
    if (dueIn < 0 && run.time >= 0 && busyReason(run.game.frame) !== null) return node.wait("the last cast to end");
    state.hasHadTurn = true;
    return child.tick();
  },
  afterChild: sameStatus,
});
