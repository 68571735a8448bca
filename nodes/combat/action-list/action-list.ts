import { defineGameNode } from "../../../game/define.ts";
import type { ActionListScope, GameNode } from "../../../game/run.ts";
import { ANY_CHILDREN } from "../../../runtime/compile/definition.ts";
import type { Status } from "../../../runtime/engine/run.ts";
import { idleForAll, idleForResuming } from "../../flow/idle.ts";
import { isPrepull } from "./prepull.ts";
import { busyReason } from "./steps.ts";

type List = GameNode<unknown, ActionListScope>;

/** A channel may be cut only just after one of its ticks. */
function updateChannel({ state, run }: List): void {
  const { channel } = state;
  const { cast } = run.game.frame.player;
  state.mayClip = false;
  if (channel === null) return;
  if (cast?.spellId !== channel.spellId) state.channel = null;
  else if (cast.ticks > channel.ticks) {
    channel.ticks = cast.ticks;
    state.mayClip = channel.clipIf();
  }
}

function readRows(node: List): Status {
  const { children, run, state } = node;
  const { commands } = run;
  const isBeforePull = run.game.frame.time < 0;
  const inControl = node.running ? children[node.cursor] : undefined;
  if (inControl?.running) {
    const status = inControl.tick();
    if (status === "running" || (status === "success" && run.commands !== commands)) return status;
  }
  for (let index = 0; index < children.length; index++) {
    const row = children[index] as GameNode;
    if (isBeforePull && !isPrepull(row)) continue;
    state.startsOver = false;
    const status = row.tick();
    if (status === "running" || (status === "success" && run.commands !== commands)) {
      node.cursor = index;
      return status;
    }
    if (state.startsOver) index = -1;
  }
  return isBeforePull ? node.fail("only Prepull rows are read before 0 s") : "failure";
}

function idleBeforePull({ children, running, run }: List): number {
  return running ? 0 : Math.min(-run.time, idleForAll({ children: children.filter(isPrepull), running }));
}

export const actionList = defineGameNode({
  type: "actionList",
  title: "Action List",
  category: "combat",
  icon: "list-ordered",
  help: "A rotation, read as wowsims reads one. It tries its rows from the top, and succeeds with the first that acts. A Cast below it succeeds as soon as the game accepts it, so rows that are off the global cooldown can follow. A row that is running, such as a Wait, keeps control until it ends. A row that succeeds without a command is passed over. Before 0 s it reads only Prepull rows. Fails when no row acts.",
  children: ANY_CHILDREN,
  childPolicy: "first wins",
  needs: "spells",
  sentence: () => "First action that is ready",
  state: (): ActionListScope => ({ channel: null, mayClip: false, startsOver: false }),
  idleFor(node) {
    const { state, run } = node;
    // A running Cast cannot tell here that it is in a list, where it ends before its cast does.
    const mayHandOver = node.running && busyReason(run.game.frame) !== null;
    if (mayHandOver || state.channel !== null) return 0;
    return run.time < 0 ? idleBeforePull(node) : idleForResuming(node);
  },
  tick(node) {
    const { run } = node;
    const outer = run.actionList;
    updateChannel(node);
    run.actionList = node.state;
    try {
      return readRows(node);
    } finally {
      run.actionList = outer;
    }
  },
  afterChild: (_, status) => (status === "success" ? status : "running"),
});
