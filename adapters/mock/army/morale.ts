import { groundDistance, headingTo } from "../../../game/geometry.ts";
import { stanceOf } from "../../../game/sides.ts";
import type { Morale, SQUAD_TOPICS } from "../../../game/squad.ts";
import { roundTime } from "../../../runtime/time.ts";
import { dismiss } from "../combat/health.ts";
import type { World } from "../world.ts";
import { isRecent } from "./contact.ts";
import { endOrder, regroup } from "./orders.ts";
import type { Squad } from "./squad.ts";

const percent = (value: number) => roundTime(Math.min(100, Math.max(0, value)));

export function emitSquadEvent(
  { onEvent, time }: World,
  { unit: { id, name } }: Squad,
  topic: (typeof SQUAD_TOPICS)[number],
) {
  onEvent?.({ type: "signal", topic, time, sourceId: id, targetId: id, name });
}

export function updateFatigue(world: World, squad: Squad, seconds: number): void {
  const { marching, walking, melee, rest, penalty } = world.rulebook.rules.squads.fatigue;
  const moving = squad.order.pace === "walk" ? walking : marching;
  const rate = isRecent(world, squad.meleeAt) ? melee : squad.unit.moving ? moving : -rest;
  squad.fatigue = percent(squad.fatigue + rate * seconds);
  for (const man of squad.men) man.fatigueScale = 1 - (penalty * squad.fatigue) / 1e4;
}

function moraleOf(world: World, { morale, spirit, strength, routs, isRouting }: Squad): Morale {
  const rules = world.rulebook.rules.squads.morale;
  if (morale === "shattered") return morale;
  if (isRouting ? spirit < rules.ralliesAt : spirit < rules.routsBelow)
    return strength < rules.shattersBelow || routs + Number(!isRouting) >= rules.routsToShatter
      ? "shattered"
      : "routing";
  return spirit < rules.waversBelow ? "wavering" : "steady";
}

/** Away from the nearest hostile squad, or with none, to its rear. */
function startRout(world: World, squad: Squad): void {
  const { unit } = squad;
  const [foe] = world.field.squads
    .map((other) => other.unit)
    .filter((other) => other.health > 0 && stanceOf(unit, other) === "enemy")
    .sort((a, b) => groundDistance(a.position, unit.position) - groundDistance(b.position, unit.position));
  squad.routHeading = foe ? headingTo(foe.position, unit.position) : unit.heading + 180;
  squad.routs++;
  endOrder(world, squad, "cancelled", "the squad routed");
  for (const man of squad.men) man.slot = null;
  emitSquadEvent(world, squad, "squad.routed");
}

/** `loss` is the strength that it has lost in these seconds. */
export function updateMorale(world: World, squad: Squad, loss: number, seconds: number): void {
  const rules = world.rulebook.rules.squads.morale;
  const isShotAt = isRecent(world, squad.shotAt);
  const strain = squad.threats.reduce(
    (sum, flank) => sum + (flank === "rear" ? rules.rearCost : rules.flankCost),
    isShotAt ? rules.fireCost : 0,
  );
  const isCalm = squad.threats.length === 0 && !isShotAt && !isRecent(world, squad.meleeAt);
  squad.spirit = percent(
    squad.spirit - Math.max(0, loss) * rules.lossCost + (isCalm ? rules.recovery : -strain) * seconds,
  );

  const { morale: before, isRouting: wasRunning } = squad;
  squad.morale = moraleOf(world, squad);
  if (squad.morale === before) return;
  if (squad.isRouting && !wasRunning) startRout(world, squad);
  if (squad.morale === "shattered") {
    emitSquadEvent(world, squad, "squad.shattered");
    world.after(rules.leaveSeconds, () => {
      for (const man of squad.men) if (man.alive) dismiss(world, man);
    });
  } else if (wasRunning) {
    squad.unit.heading = (squad.routHeading + 180) % 360;
    regroup(world, squad);
    emitSquadEvent(world, squad, "squad.rallied");
  } else if (squad.morale === "wavering") {
    emitSquadEvent(world, squad, "squad.wavering");
  }
}
