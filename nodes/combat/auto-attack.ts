import { defineGameNode } from "../../game/define.ts";
import { WEAPONS, type WeaponChoice, weaponOf } from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { orderBehaviour, tickOrder } from "../../game/orders.ts";
import type { GameRun } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { capitalised } from "../../runtime/wording.ts";
import { FOREVER } from "../flow/idle.ts";

type Choice = WeaponChoice | "any";

/** Frames do not say which weapon is in use, so it is the one that was last asked for and not refused. */
const choices = new WeakMap<GameRun, { order: Order; weapon: Choice; before: Choice }>();

function weaponInUse(run: GameRun): Choice {
  const last = choices.get(run);
  if (last === undefined) return "any";
  return last.order.state === "refused" || last.order.state === "cancelled" ? last.before : last.weapon;
}

const isAttackingWith = (run: GameRun, weapon: Choice) =>
  run.game.frame.player.autoAttack && (weapon === "any" || weapon === weaponInUse(run));

export const autoAttack = defineGameNode({
  type: "autoAttack",
  title: "Auto Attack",
  category: "combat",
  icon: "swords",
  help: "Starts, stops or toggles the swings of the player's weapons at its target, and succeeds. To start with another weapon switches to it. Fails if that would change nothing, so that a priority goes on past it, or if the player has no such weapon.",
  children: NO_CHILDREN,
  needs: "units",
  params: {
    action: { kind: "choice", label: "Action", options: ["start", "stop", "toggle"], default: "start" },
    weapon: {
      kind: "choice",
      label: "Weapon",
      options: ["any", ...WEAPONS],
      default: "any",
      help: "With “any”, the game uses the one that fits the distance.",
    },
  },
  sentence: ({ action = "", weapon }) =>
    `${capitalised(action)} ${weapon === "any" || action === "stop" ? "auto" : weapon} attack`,
  ...orderBehaviour,
  idleFor({ params: { action, weapon }, run, running }) {
    const isSo =
      action === "stop" ? !run.game.frame.player.autoAttack : action === "start" && isAttackingWith(run, weapon);
    return !running && isSo ? FOREVER : 0;
  },
  tick(node) {
    const { run, state } = node;
    const { action, weapon } = node.params;
    const earlier = state.order;
    const status = tickOrder(node, () => {
      const { autoAttack: isOn, swings } = run.game.frame.player;
      if (action === "stop") return isOn ? { type: "autoAttack", on: false } : node.fail("not attacking");
      if (isAttackingWith(run, weapon))
        return action === "start" ? node.fail("already attacking") : { type: "autoAttack", on: false };
      if (weapon === "any") return swings.length > 0 ? { type: "autoAttack", on: true } : node.fail("no weapon");
      if (!swings.some(({ hand }) => weaponOf(hand) === weapon)) return node.fail("no such weapon", weapon);
      return { type: "autoAttack", on: true, weapon };
    });
    if (state.order !== earlier && state.order !== null)
      choices.set(run, {
        order: state.order,
        weapon: "weapon" in (state.command ?? {}) ? weapon : "any",
        before: weaponInUse(run),
      });
    return status;
  },
});
