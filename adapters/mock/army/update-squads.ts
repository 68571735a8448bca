import { centreOf, groundDistance } from "../../../game/geometry.ts";
import { stanceOf } from "../../../game/sides.ts";
import { hasSight } from "../../../game/sight.ts";
import { FLANKS } from "../../../game/squad.ts";
import { zoneContains } from "../../../game/zone.ts";
import { roundTime } from "../../../runtime/time.ts";
import type { Fighter } from "../fighter.ts";
import { hasArrived } from "../movement.ts";
import { membersNear } from "../proximity.ts";
import type { World } from "../world.ts";
import { flankAt, isRecent } from "./contact.ts";
import { missileRangeOf } from "./member-orders.ts";
import { emitSquadEvent, updateFatigue, updateMorale } from "./morale.ts";
import { endOrder, updateOrder } from "./orders.ts";
import type { Squad } from "./squad.ts";
import { ruleOfSquad } from "./standing-rules.ts";

const sumOf = (men: readonly Fighter[], key: "health" | "ammo") => men.reduce((sum, man) => sum + man[key], 0);

/** A man who is pressed against a wall creeps along it for ever. */
const isProgressing = ({ moving, velocity: { x, y }, type, stats }: Fighter) => {
  const creep = 0.1 * type.speed * stats.speed;
  return moving && x * x + y * y > creep * creep;
};

/** Counts who is left, and finds their centre. Returns the strength that is lost since the last count. */
export function updateStrength(world: World, squad: Squad): number {
  const { unit, strength: before } = squad;
  const men = squad.men.filter(({ alive, ownSquad }) => alive && ownSquad === squad);
  squad.men = men;
  unit.position = centreOf(men.map(({ position }) => position)) ?? unit.position;
  unit.health = sumOf(men, "health");
  unit.moving = men.some(({ moving }) => moving);
  unit.combat = men.some(({ combat }) => combat);
  squad.strength = roundTime((100 * unit.health) / squad.full.health);
  if (men.some(isProgressing)) squad.movedAt = world.time;
  return before - squad.strength;
}

/** Its own side and the friends of that always know where it is. */
export function updateVisibility(world: World, squad: Squad): void {
  const { unit, leader } = squad;
  if (leader === undefined) return;
  const { range, inCover } = world.rulebook.rules.squads.sight;
  const isQuiet = !isRecent(world, Math.max(squad.meleeAt, squad.firedAt));
  const yards = isQuiet && world.field.cover.some((zone) => zoneContains(zone, unit.position)) ? inCover : range;
  const seesIt = ({ alive, position }: Fighter) =>
    alive && groundDistance(position, unit.position) <= yards && hasSight(world.sights, position, unit.position);
  squad.seenBy = world.field.factions.flatMap((faction) =>
    leader.faction.stances[faction.index] === "friend" ||
    membersNear(world, faction.index, unit.position, yards).some(seesIt)
      ? faction.name
      : [],
  );
}

/** A squad that is running, or that it cannot see, is no threat to it. */
function findThreats(world: World, squad: Squad, others: readonly Squad[]): void {
  const { unit } = squad;
  const { range } = world.rulebook.rules.squads.flanks;
  const flanks = others
    .filter((other) => groundDistance(unit.position, other.unit.position) <= range)
    .filter((other) => !other.isRouting && stanceOf(unit, other.unit) === "enemy")
    .filter(({ seenBy }) => seenBy.includes(unit.faction?.name ?? ""))
    .map((other) => flankAt(world, squad, other.unit.position));
  squad.threats = world.field.isTruce ? [] : FLANKS.filter((flank) => flanks.includes(flank));
}

/** Puts a squad's state in the frame. */
export function publishState(world: World, squad: Squad): void {
  const { unit, men, kind, strength, morale, spirit, fatigue, threats, seenBy, full, kills } = squad;
  const { factions } = world.field;
  const isHere = men.length > 0;
  const inMelee = isHere && isRecent(world, squad.meleeAt);
  const isBack = strength < (ruleOfSquad(world, squad, "withdrawAt") ?? 0);
  const order = isBack ? "withdraw" : squad.order.kind;
  const isUnderWay = isBack ? men.some((man) => !hasArrived(man, man.home, 0)) : order !== "hold";
  const isBusy = isUnderWay || squad.isRouting || unit.moving || inMelee || isRecent(world, squad.firedAt);
  unit.squad = {
    ...{ kind, strength, morale, spirit, fatigue, threats, seenBy, inMelee, order, kills },
    pace: (!isBack && squad.order.pace) || "run",
    memberIds: men.map(({ id }) => id),
    ammo: full.ammo === 0 ? 0 : Number.isFinite(full.ammo) ? roundTime((100 * sumOf(men, "ammo")) / full.ammo) : 100,
    missileRange: men.reduce((most, man) => Math.max(most, missileRangeOf(man)), 0),
    underFire: isHere && isRecent(world, squad.shotAt),
    hidden:
      isHere && !factions.some(({ name, index }) => unit.faction?.stances[index] === "enemy" && seenBy.includes(name)),
    idle: isHere && !isBusy,
    holdsFire: ruleOfSquad(world, squad, "holdFire") ?? false,
  };
}

/** Brings every squad up to date, in steps, so that their order makes no difference. */
export function updateSquads(world: World, seconds: number): void {
  const squads = world.field.squads.filter(({ unit }) => unit.health > 0);
  const losses = squads.map((squad) => updateStrength(world, squad));
  const standing = squads.filter(({ unit }) => unit.health > 0);
  for (const squad of standing) updateVisibility(world, squad);
  for (const squad of standing) findThreats(world, squad, standing);
  for (const [index, squad] of squads.entries()) {
    if (squad.unit.health > 0) {
      updateFatigue(world, squad, seconds);
      updateMorale(world, squad, losses[index] ?? 0, seconds);
    } else {
      squad.threats = [];
      endOrder(world, squad, "cancelled", "nobody is left of the squad");
      emitSquadEvent(world, squad, "squad.destroyed");
    }
  }
  for (const squad of standing) updateOrder(world, squad);
  for (const squad of squads) publishState(world, squad);
  world.invalidatePositions();
}
