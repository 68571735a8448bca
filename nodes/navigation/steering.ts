import { defineGameNode } from "../../game/define.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { followerOf, Journey } from "./journey.ts";

export const replan = defineGameNode({
  type: "replan",
  title: "Replan",
  category: "recovery",
  icon: "refresh-ccw-dot",
  help: "Makes the node that is travelling ask for a new path, which keeps out of the avoid zones. Succeeds at once. Fails if none is travelling.",
  children: NO_CHILDREN,
  needs: "paths",
  sentence: () => "Take a new path",
  tick: (node) => (followerOf(node.run)?.replan("it was asked for") ? "success" : node.fail("nothing follows a path")),
});

export const stop = defineGameNode({
  type: "stop",
  title: "Stop",
  category: "navigation",
  icon: "octagon-x",
  help: "Stops the character and succeeds. A node that was moving it fails, unless that is a lower row of the same priority, whose journey is only interrupted. As the last row of a fight, it keeps travel from going on.",
  children: NO_CHILDREN,
  needs: "movement",
  sentence: () => "Stop moving",
  tick(node) {
    const { run, key } = node;
    Journey.stop(node);
    const { moving, position } = run.game.frame.player;
    // A move that has already arrived also ends a walk that no node began.
    if (moving) run.send({ type: "move", to: { ...position }, within: 1e6 }, key);
    return "success";
  },
});
