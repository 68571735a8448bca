import { type ControlKind, covers, diminishedShare, type Immunity } from "../../../game/control.ts";
import { blockingControl } from "../../../game/refusal.ts";
import { roundTime } from "../../../runtime/time.ts";
import type { Fighter } from "../fighter.ts";
import { interruptCast } from "../orders.ts";
import type { World } from "../world.ts";

export function isImmune(unit: Fighter, to: Immunity): boolean {
  return unit.immunities.length > 0 && unit.immunities.some(({ kind }) => covers(kind, to));
}

/** The share of its duration that a control gets, which is 0 for an immune unit. A slow never diminishes. */
export function applyDiminishing(world: World, unit: Fighter, kind: ControlKind): number {
  const share = isImmune(unit, kind) ? 0 : diminishedShare(unit.diminishing, kind, world.time);
  if (share === 0 || kind === "slow") return share;
  const before = share === 1 ? 0 : (unit.diminishing.find((one) => one.kind === kind)?.count ?? 0);
  const others = unit.diminishing.filter((one) => one.kind !== kind);
  unit.diminishing = [...others, { kind, count: before + 1, resetsAt: world.time }];
  return share;
}

/** After a control has begun or ended: moves the reset of its kind, and stops a cast that it forbids. */
export function onControlChanged(world: World, unit: Fighter, kind: ControlKind): void {
  const ends = unit.controls.filter((one) => one.kind === kind).map(({ endsAt }) => endsAt ?? world.endsAt);
  const resetsAt = roundTime(Math.max(world.time, ...ends) + world.rulebook.rules.diminishingReset);
  unit.diminishing = unit.diminishing.map((one) => (one.kind === kind ? { ...one, resetsAt } : one));
  const cause = unit.cast && blockingControl(unit, unit.cast.type);
  if (cause) interruptCast(world, unit, `the caster lost control: ${cause.kind}`);
}

export function canInterrupt(unit: Fighter): boolean {
  return unit.cast?.interruptible === true && !isImmune(unit, "interrupt");
}

export function interrupt(world: World, unit: Fighter, by: string, lockout: number): void {
  const school = unit.cast?.type.school;
  if (school === undefined || !canInterrupt(unit)) return;
  const others = unit.lockouts.filter((one) => one.school !== school && one.endsAt > world.time);
  if (lockout > 0) unit.lockouts = [...others, { school, endsAt: roundTime(world.time + lockout) }];
  interruptCast(world, unit, `${by} interrupted it`);
}
