import { roundTime, secondsUntil } from "../../../runtime/time.ts";
import type { Impact } from "./impact.ts";

/** Seconds until the player is free or regenerates, a missile lands, or another aura on the target ticks. */
export function timeToNextEvent({ world: { player, projectiles, time }, target, aura }: Impact): number {
  const { cast, gcdEndsAt, gcdMax } = player;
  const moments = cast === null ? [roundTime(gcdEndsAt - gcdMax), gcdEndsAt] : [cast.startedAt, cast.endsAt];
  if (cast === null && gcdEndsAt <= time) return 0;
  for (const { type, nextTickAt } of player.powers)
    if (type.regen && nextTickAt) moments.push(roundTime(nextTickAt - type.regen.every), nextTickAt);
  for (const { landsAt } of projectiles) moments.push(landsAt);
  for (const other of target.auras)
    if (other !== aura && other.type.tick) moments.push(other.lastTickAt, other.nextTickAt);
  return secondsUntil(Math.min(...moments.filter((moment) => moment >= time)), time);
}
