import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import type { Status } from "../../runtime/engine/run.ts";

/** A decorator that only replaces its child's success and failure. */
function recasting(
  about: { type: string; title: string; icon: string; help: string },
  sentence: string,
  outcomes: { success: Status; failure: Status },
) {
  return defineNode({
    ...about,
    category: "decorator",
    children: ONE_CHILD,
    never: (["success", "failure"] as const).find((ending) => !Object.values(outcomes).includes(ending)),
    sentence: () => sentence,
    tick(node) {
      const status = node.child.tick();
      return status === "running" ? status : outcomes[status];
    },
    afterChild: (_, status) => outcomes[status],
  });
}

export const invert = recasting(
  {
    type: "invert",
    title: "Invert",
    icon: "arrow-left-right",
    help: "Fails when its child succeeds, and succeeds when it fails. Runs while it runs.",
  },
  "The opposite of",
  { success: "failure", failure: "success" },
);

export const succeed = recasting(
  {
    type: "succeed",
    title: "Always Succeed",
    icon: "circle-check",
    help: "Succeeds however its child ends, so a sequence goes on past it. Runs while it runs.",
  },
  "Always succeed",
  { success: "success", failure: "success" },
);

export const fail = recasting(
  {
    type: "fail",
    title: "Always Fail",
    icon: "circle-x",
    help: "Fails however its child ends, so a priority goes on past it. Runs while it runs.",
  },
  "Always fail",
  { success: "failure", failure: "failure" },
);

export const untilFailure = recasting(
  {
    type: "untilFailure",
    title: "Until Failure",
    icon: "infinity",
    help: "Runs its child again on the next tick whenever it succeeds. Fails when it fails.",
  },
  "Until it fails",
  { success: "running", failure: "failure" },
);
