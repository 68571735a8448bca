import type { Unit } from "../../../game/frame.ts";
import type { GameRun } from "../../../game/run.ts";
import { threatOn, threatPercentOn } from "../../../game/threat.ts";
import type { Entry } from "../../../runtime/expression/entry.ts";
import { roundTime } from "../../../runtime/time.ts";
import { flag, unit } from "./shorthand.ts";
import { canAttack } from "./units.ts";

const ENEMY = [{ name: "enemy", type: "unit", optional: true }] as const;

function threatEntry(name: string, help: string, example: string, read: (enemy: Unit, unitId: string) => number) {
  return unit({
    name,
    params: ENEMY,
    returns: "number",
    scale: "amount",
    help,
    example,
    read(self, given, { run: { game } }) {
      const enemy = given ?? game.unit(game.frame.player.targetId);
      return enemy === null ? Number.NaN : roundTime(read(enemy, self.id));
    },
  });
}

const isAttacking = (enemy: Unit, self: Unit) => enemy.combat && enemy.targetId === self.id && canAttack(enemy, self);

function hasAggro(self: Unit, enemy: Unit | undefined, { game }: GameRun): boolean {
  return enemy ? isAttacking(enemy, self) : game.frame.units.some((other) => isAttacking(other, self));
}

export const threatEntries: Entry[] = [
  threatEntry(
    "threat",
    "Its threat on that enemy, or on the player's target. It is 0 in a game or a pack without threat.",
    "player.threat == 200 && healer.threat(target) == 0",
    threatOn,
  ),
  threatEntry(
    "threatPct",
    "The same in percent of the threat of whomever that enemy attacks. It can be above 100.",
    "player.threatPct == 100 && healer.threatPct(target) == 0",
    threatPercentOn,
  ),
  unit({
    name: "hasAggro",
    params: ENEMY,
    returns: "boolean",
    help: "Whether that enemy, or any, is in combat and has it as its target.",
    example: "unit('Squire').hasAggro(unit('Boar')) && !healer.hasAggro",
    read: (self, enemy, { run }) => hasAggro(self, enemy, run),
  }),
  unit({
    name: "topThreat",
    returns: "unit",
    help: "Who has the most threat on it. Missing if nobody has any.",
    example: "target.topThreat == player && !unit('Imp').topThreat.exists",
    read: ({ threat }, { run }) => run.game.unit(threat?.[0]?.unitId ?? null),
  }),
  flag("taunted", "Whether a taunt decides its target.", "!target.taunted", ({ taunt }) => taunt !== undefined),
  flag(
    "evading",
    "Whether it has given up a fight and is on its way back. Nothing can harm it then.",
    "!target.evading",
    ({ evading }) => evading === true,
  ),
];
