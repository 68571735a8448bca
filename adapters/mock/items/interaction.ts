import { isDisabling } from "../../../game/control.ts";
import type { Command } from "../../../game/game.ts";
import { edgeDistance } from "../../../game/geometry.ts";
import { hasPassed } from "../../../runtime/time.ts";
import { dismount } from "../combat/auras.ts";
import { applyEffects } from "../combat/effects.ts";
import { Impact } from "../combat/impact.ts";
import type { Fighter } from "../fighter.ts";
import { PLAIN_ATTACK } from "../pack/attack.ts";
import type { World } from "../world.ts";
import { open, takeLoot } from "./loot.ts";
import { buy, sell } from "./trade.ts";

export type Interaction = Extract<Command, { type: "interact" | "takeLoot" | "sell" | "buy" }>;

function reachError(world: World, actor: Fighter, unit: Fighter): string | null {
  const { lootRange, interactRange } = world.rulebook.rules;
  if (actor.controls.some(isDisabling)) return "controlled";
  if (edgeDistance(actor, unit) > (unit.alive ? interactRange : lootRange)) return "out of range";
  return world.terrain.isClear(actor.position, unit.position) ? null : "no line of sight";
}

function interact(world: World, actor: Fighter, unit: Fighter): string | null {
  const { interact: effects } = unit.type;
  const loots = unit.lootable && unit.hasLoot;
  if (!loots && !(unit.alive && (effects.length > 0 || unit.offers !== null)))
    return unit.hasLoot ? "it is someone else's" : "there is nothing to do with it";
  if (actor.airborne) return "in the air";
  // Where a character stands reaches a server later than its commands do.
  if (actor.moving || !hasPassed(world.latency, actor.stoppedAt, world.time)) return "moving";
  dismount(world, actor);
  world.emit("interact", actor, unit, unit.name);
  const source = { name: unit.name, school: "physical" };
  if (unit.alive) applyEffects(effects, Impact.take(world, source, PLAIN_ATTACK, unit, actor, unit.castStats()));
  if (loots) open(world, actor, unit);
  return null;
}

/** Carries out a command about a corpse, an object or a vendor. Returns the reason if it cannot. */
export function executeInteraction(world: World, actor: Fighter, command: Interaction): string | null {
  const unit = world.unit(command.unitId);
  if (unit === null) return "there is no such unit";
  const error = reachError(world, actor, unit);
  if (command.type === "interact") {
    const how = error ?? interact(world, actor, unit);
    if (how !== null) world.onEvent?.({ type: "refused", how, ...world.eventFields(actor, unit, unit.name) });
    return how;
  }
  if (error !== null) return error;
  const item = world.rulebook.items.get(command.itemId);
  if (item === undefined) return "there is no such item";
  if (command.type === "takeLoot") return takeLoot(world, actor, unit, item, command.discard);
  if (unit.offers === null || !unit.alive) return "it is not a vendor";
  return command.type === "sell" ? sell(world, actor, unit, item) : buy(world, actor, unit, item, command.count);
}
