import type { SpellInfo } from "../../game/catalog.ts";
import { defineGameNode } from "../../game/define.ts";
import type { Unit } from "../../game/frame.ts";
import { PRESSED } from "../../game/host/input.ts";
import { cooldownOf } from "../../game/refusal.ts";
import type { GameNode } from "../../game/run.ts";
import { ONE_CHILD } from "../../runtime/compile/definition.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { writeSlot } from "../../runtime/engine/program.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { catalogKey } from "../../runtime/named.ts";
import { roundTime } from "../../runtime/time.ts";
import { rounded } from "../../runtime/wording.ts";
import { sameStatus } from "../flow/after-child.ts";

export interface ButtonState {
  /** Null unless it is queued. */
  queued: { until: number; unitId: string | null } | null;
  /** When the last of its spells comes off cooldown. */
  readyAt: number;
}

/** By the buttons' names. The control panel shows it. */
export const BUTTONS: MemoryKey<ButtonState> = { name: "buttons" };
const IDLE: ButtonState = { queued: null, readyAt: 0 };

/** Of the latest press: whether its time has been stretched to let a cast end, and when it timed out. */
interface Pressed {
  stretched: boolean;
  lapsedAt: number | null;
  /** It is kept when it has gone, so that spells do not go to the target instead. */
  unit: Unit | null;
}

type Button = GameNode<{ name: string; spells: Evaluate<readonly SpellInfo[]> | undefined }, Pressed>;

const stateOf = ({ run, params }: Button) => run.memory.of(BUTTONS).get(params.name) ?? IDLE;

function change(node: Button, changes: Partial<ButtonState>): void {
  node.run.memory.of(BUTTONS).set(node.params.name, { ...stateOf(node), ...changes });
}

function refresh(node: Button): void {
  const { run, params, scope } = node;
  const spells = ((params.spells && run.peek(params.spells, scope)) ?? []) as readonly SpellInfo[];
  const left = Math.max(0, ...spells.map(({ index }) => cooldownOf(run.game.frame.spells[index], run.time)));
  const readyAt = left > 0 ? roundTime(run.time + left) : 0;
  const { queued, readyAt: before } = stateOf(node);
  if (readyAt !== before) change(node, { readyAt });
  if (queued === null || queued.until >= run.time) return;
  const { player, gcdEndsAt, castPending } = run.game.frame;
  if (node.running && castPending && !node.state.stretched) return;
  if (node.running && player.cast !== null && !node.state.stretched) {
    node.state.stretched = true;
    change(node, { queued: { ...queued, until: Math.max(player.cast.endsAt, gcdEndsAt) } });
    return;
  }
  node.state.lapsedAt = queued.until;
  change(node, { queued: null });
}

function isFree({ run: { game, time } }: Button): boolean {
  const { player, gcdEndsAt, castPending } = game.frame;
  return player.cast === null && gcdEndsAt <= time && !castPending;
}

export const button = defineGameNode({
  type: "button",
  title: "Queued Button",
  category: "events",
  icon: "mouse-pointer-click",
  help: "Adds a button to the control panel. A press queues its child on a unit: the child is tried on each tick until it succeeds or the time is up, though a cast under way may end. A cast that goes off uses up the press, even if it is halted. Spells and items below it go to that unit, unless they name another. Gives the child's status, and fails while nothing is queued. A press is ignored while one of its spells is on cooldown.",
  children: ONE_CHILD,
  needs: "units",
  params: {
    name: { kind: "text", label: "Name" },
    hotkey: { kind: "hotkey", label: "Hotkey", optional: true },
    on: {
      kind: "expression",
      type: "unit",
      label: "On",
      default: "target",
      help: "Chosen at the press, unless the press names a unit.",
    },
    as: {
      kind: "variable",
      holds: "unit",
      label: "Variable",
      default: "chosen",
      help: "The child reads the unit as vars.NAME.",
    },
    spells: {
      kind: "expression",
      type: "spell[]",
      label: "Needs these spells",
      optional: true,
      placeholder: "['Frost Nova']",
    },
    timeout: { kind: "expression", type: "number", label: "Give up after, in seconds", min: 0, default: 4 },
    once: { kind: "boolean", label: "One attempt only", default: false, help: "It is made once the player is free." },
  },
  sentence: ({ name = "…", hotkey }) => `Button “${name}”${hotkey ? ` (${hotkey})` : ""}`,
  state: (): Pressed => ({ stretched: false, lapsedAt: null, unit: null }),
  onFrame: refresh,
  onEvent(node, event) {
    const { run, params, scope } = node;
    if (event.type !== "signal" || event.topic !== PRESSED || catalogKey(event.name) !== catalogKey(params.name))
      return;
    if (stateOf(node).readyAt > 0) return;
    const unit = run.game.unit(event.targetId) ?? (run.peek(params.on, scope) as Unit | null | undefined);
    const until = roundTime(run.time + Number(run.peek(params.timeout, scope) ?? 0));
    Object.assign(node.state, { stretched: false, lapsedAt: null, unit: unit ?? null });
    change(node, { queued: { until, unitId: unit?.id ?? null } });
  },
  tick(node) {
    const { params, run, child } = node;
    const { queued, readyAt } = stateOf(node);
    if (queued === null) {
      child.halt();
      const why = node.running ? "timed out" : readyAt > 0 ? "its spells are on cooldown" : "not pressed";
      const { lapsedAt } = node.state;
      return node.fail(
        why,
        lapsedAt === null || node.running ? "" : `the last press timed out at ${rounded(lapsedAt)} s`,
      );
    }
    // To be turned away by another cast or the global cooldown is no attempt.
    const isAttempt = params.once && (node.running || isFree(node));
    const outer = run.chosen;
    run.chosen = run.game.unit(queued.unitId) ?? node.state.unit;
    writeSlot(node.scope, params.as, run.chosen);
    try {
      const status = child.tick();
      if (status === "success" || (status === "failure" && isAttempt)) change(node, { queued: null });
      return status;
    } finally {
      run.chosen = outer;
    }
  },
  afterChild: sameStatus,
  settle(node, result) {
    if (result !== "success" && !(result === "failure" && node.params.once)) return;
    node.state.lapsedAt = null;
    change(node, { queued: null });
  },
});
