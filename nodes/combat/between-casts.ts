import { defineGameNode } from "../../game/define.ts";
import { ONE_CHILD } from "../../runtime/compile/definition.ts";
import { FOREVER } from "../flow/idle.ts";

export const betweenCasts = defineGameNode({
  type: "betweenCasts",
  title: "Between Casts",
  category: "combat",
  icon: "between-horizontal-start",
  help: "Fails, and does not start its child, while the player casts or channels. So it never cuts a lower row's cast short. Otherwise it gives the child's status.",
  children: ONE_CHILD,
  needs: "spells",
  params: {
    alone: { kind: "boolean", label: "Succeed even if the child fails, so that no lower row is tried", default: false },
  },
  sentence: ({ alone }) => (alone === "true" ? "Only this, and nothing below" : "Between casts"),
  idleFor({ running, params, child, run }) {
    const { player, castPending } = run.game.frame;
    if (!running && (castPending || player.cast !== null)) return FOREVER;
    return params.alone && !running ? 0 : child.idleFor();
  },
  tick(node) {
    const { player, castPending } = node.run.game.frame;
    if (!node.running && (castPending || player.cast !== null)) return node.fail("a cast is under way");
    const status = node.child.tick();
    return status === "failure" && node.params.alone ? "success" : status;
  },
  afterChild: ({ params }, status) => (params.alone ? "success" : status),
});
