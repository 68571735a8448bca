import { isDisabling } from "../../game/control.ts";
import type { Unit } from "../../game/frame.ts";
import { edgeDistance } from "../../game/geometry.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { roundTime } from "../../runtime/time.ts";
import { isHeadingFor } from "../navigation/journey.ts";
import { awaited } from "./requests.ts";

export const GAVE_UP = "loot.gaveUp";
export const OUT_OF_RANGE = "out of range";

/** The failed tries of this many seconds are one round. It is the length of Pace per Unit's usual schedule. */
const ROUND_SECONDS = 0.5;
/** Yards. Games do not say from how far a corpse can be looted, and this is the most that is usual. */
const USUAL_RANGE = 10;
/** To have come this many yards nearer starts the count of rounds again. */
const HEADWAY = 1;
/** After giving up on a corpse this often, nothing brings it back. */
const MAX_GIVE_UPS = 3;

export const ROUNDS = {
  kind: "count",
  label: "Give up after, in rounds",
  min: 0,
  default: 5,
  advanced: true,
  help: `A round is the failed tries of ${ROUND_SECONDS} s. 0 is never.`,
} as const;

/** How looting one corpse or chest has gone. */
export interface CorpseRecord {
  /** A try has opened it, and none has failed since. */
  opened: boolean;
  /** Those that have failed, and the most that may. */
  rounds: number;
  maxRounds: number;
  roundEndsAt: number;
  /** The yards from which the first of them was tried. */
  firstFailedFrom: number;
  /** Why the last try failed. */
  reason: string;
  /** The yards from which it was last out of range. */
  tooFar: number | null;
  giveUps: number;
  /** While it is given up: what would bring it back. */
  retry: { inSightWithin: number; afterCombat: boolean } | null;
}

const UNTRIED: CorpseRecord = {
  opened: false,
  rounds: 0,
  maxRounds: ROUNDS.default,
  roundEndsAt: 0,
  firstFailedFrom: 0,
  reason: "",
  tooFar: null,
  giveUps: 0,
  retry: null,
};

export const CORPSES: MemoryKey<CorpseRecord> = { name: "corpses", perUnit: true };

export const holdsLoot = ({ lootable, hasLoot }: Unit) => lootable && hasLoot;

export const recordOf = ({ memory }: GameRun, { id }: Unit) => memory.of(CORPSES).get(id) ?? UNTRIED;

export const isGivenUp = (run: GameRun, unit: Unit) => recordOf(run, unit).retry !== null;

/** Only what still holds loot has a record. */
export function updateRecord(run: GameRun, unit: Unit, changes: Partial<CorpseRecord>): void {
  if (run.isPresent(unit) && holdsLoot(unit))
    run.memory.of(CORPSES).set(unit.id, { ...recordOf(run, unit), ...changes });
}

/** Whether the player is in a state that passes, and in which a game may well refuse any try. */
export function isHindered({ game }: GameRun): boolean {
  const { health, moving, airborne, cast, controls } = game.frame.player;
  return health <= 0 || moving || airborne || cast !== null || controls.some(isDisabling);
}

/** Counts a try that was made at `time`. */
export function countFailure(run: GameRun, unit: Unit, reason: string, time = run.time): void {
  const { rounds, roundEndsAt, firstFailedFrom } = recordOf(run, unit);
  const distance = edgeDistance(run.game.frame.player, unit);
  // A detour may lead away from it for a while. If the journey fails, that counts.
  if (reason === OUT_OF_RANGE && isHeadingFor(run, unit.position, HEADWAY) && distance > HEADWAY) return;
  const newRound = { reason, roundEndsAt: roundTime(time + ROUND_SECONDS) };
  if (rounds === 0 || distance <= firstFailedFrom - HEADWAY)
    updateRecord(run, unit, { ...newRound, rounds: 1, firstFailedFrom: distance });
  else updateRecord(run, unit, time >= roundEndsAt ? { ...newRound, rounds: rounds + 1 } : { reason });
}

export const isInSight = ({ game }: GameRun, unit: Unit) => game.sees(game.frame.player.position, unit.position);

export const isAtHand = (run: GameRun, unit: Unit) =>
  edgeDistance(run.game.frame.player, unit) <= USUAL_RANGE && isInSight(run, unit);

/** Whether a try is sure to be out of range, as the last one was. */
export function isTooFar(run: GameRun, unit: Unit): boolean {
  const { player } = run.game.frame;
  const { tooFar } = recordOf(run, unit);
  const distance = edgeDistance(player, unit);
  return tooFar !== null && (distance >= tooFar || (player.moving && distance > USUAL_RANGE));
}

function giveUp(run: GameRun, unit: Unit, reason: string): void {
  const { player } = run.game.frame;
  const inSightWithin = isAtHand(run, unit) ? edgeDistance(player, unit) / 2 : USUAL_RANGE;
  const giveUps = recordOf(run, unit).giveUps + 1;
  updateRecord(run, unit, { reason, giveUps, retry: { inSightWithin, afterCombat: player.combat } });
  run.signal(GAVE_UP, reason, { targetId: unit.id });
}

/** Gives up on a corpse whose last round is over. Returns whether it is given up, now or from before. */
export function givesUp(run: GameRun, unit: Unit): boolean {
  const { rounds, maxRounds, roundEndsAt, reason, retry } = recordOf(run, unit);
  if (retry !== null) return true;
  const isOver = maxRounds > 0 && rounds >= maxRounds && run.time >= roundEndsAt;
  if (!isOver || awaited(run, ({ unitId }) => unitId === unit.id)) return false;
  giveUp(run, unit, reason);
  return true;
}

export const failGivenUp = (node: GameNode, unit: Unit) =>
  node.fail("gave up", `${unit.name}: ${recordOf(node.run, unit).reason}`);

/** One that is at hand may be looted without getting there, so that is only a failed round. */
export function countFailedWalk(run: GameRun, unit: Unit, reason: string): void {
  if (givesUp(run, unit)) return;
  if (isAtHand(run, unit) || recordOf(run, unit).maxRounds === 0) countFailure(run, unit, reason);
  else giveUp(run, unit, reason);
}

/** Forgets corpses that have been emptied, and brings back those for which what may have been in the way is over. */
export function reviewRecords(run: GameRun): void {
  const { player } = run.game.frame;
  const records = run.memory.of(CORPSES);
  for (const [id, { retry, giveUps, maxRounds }] of records) {
    const unit = run.game.unit(id);
    if (unit === null || !holdsLoot(unit)) {
      records.delete(id);
    } else if (retry !== null && giveUps < MAX_GIVE_UPS) {
      const isCloser = edgeDistance(player, unit) < retry.inSightWithin && isInSight(run, unit);
      if (isCloser || (retry.afterCombat && !player.combat)) records.set(id, { ...UNTRIED, giveUps, maxRounds });
    }
  }
}
