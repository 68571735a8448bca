import { covers } from "../../../game/control.ts";
import { HANDS, type Hand, type Unit } from "../../../game/frame.ts";
import { powerOf } from "../../../game/refusal.ts";
import { roundTime, secondsUntil } from "../../../runtime/time.ts";
import { ENDLESS, flag, numeric, secondsLeft, unit } from "./shorthand.ts";

const SPELL = [{ name: "spell", type: "spell", optional: true }] as const;
const HAND = [{ name: "hand", type: "text", options: HANDS, optional: true }] as const;
const HANDS_HELP = `The hand is ${HANDS.join(", ")}; its first weapon if not given.`;

const swingOf = ({ swings }: Unit, hand: Hand | undefined) =>
  swings.find((swing) => swing.hand === (hand ?? swing.hand));

function castEntry(name: string, channel: boolean, help: string, example: string) {
  return unit({
    name,
    drift: 0,
    params: SPELL,
    returns: "boolean",
    help,
    example,
    read: ({ cast }, spell) => cast?.channel === channel && (spell === undefined || spell.id === cast.spellId),
  });
}

export const castingEntries = [
  castEntry(
    "casting",
    false,
    "Whether it is casting anything, or that spell. A channel does not count.",
    "player.casting && !player.casting('Flurry') && !healer.casting",
  ),
  castEntry(
    "channeling",
    true,
    "Whether it is channeling anything, or that spell.",
    "healer.channeling('Mend') && !player.channeling",
  ),
  numeric(
    "castRemains",
    "Seconds until its cast or channel ends, or 0.",
    "player.castRemains == 0.9",
    ({ cast }, { run }) => secondsUntil(cast?.endsAt ?? 0, run.time),
  ),
  numeric(
    "castElapsed",
    "Seconds since its cast or channel began, or 0.",
    "player.castElapsed == 1.1",
    ({ cast }, { run }) => roundTime(run.time - (cast?.startedAt ?? run.time)),
  ),
  numeric(
    "channelTicks",
    "How many times its channel has ticked, or 0.",
    "healer.channelTicks == 3",
    ({ cast }) => cast?.ticks ?? 0,
    { scale: "count" },
  ),
  unit({
    name: "castTarget",
    returns: "unit",
    help: "The unit that it is casting on. Missing if there is none.",
    example: "healer.castTarget == unit('Squire') && !target.castTarget.exists",
    read: ({ cast }, { run }) => run.game.unit(cast?.targetId ?? null),
  }),
  flag(
    "interruptible",
    "Whether it is casting or channeling something that an interrupt would stop.",
    "player.interruptible && !healer.interruptible && !target.interruptible",
    ({ cast, immunities }) => cast?.interruptible === true && !immunities.some(({ kind }) => covers(kind, "interrupt")),
  ),
  flag(
    "autoAttacking",
    "Whether its auto attack is on.",
    "unit('Boar').autoAttacking && !player.autoAttacking",
    (self) => self.autoAttack,
  ),
  unit({
    name: "lastSwing",
    params: HAND,
    returns: "number",
    help: `Seconds since it swung, or ${ENDLESS} if it has not. ${HANDS_HELP}`,
    example: "unit('Boar').lastSwing == 1.45 && unit('Boar').lastSwing('offHand') == 0.45",
    read(self, hand, { run }) {
      const lastAt = swingOf(self, hand)?.lastAt ?? null;
      return lastAt === null ? ENDLESS : roundTime(run.time - lastAt);
    },
  }),
  unit({
    name: "nextSwing",
    drift: 1,
    params: HAND,
    returns: "number",
    help: `Seconds until its weapon is ready to swing: 0 if it is, and ${ENDLESS} with no such weapon. ${HANDS_HELP}`,
    example: "unit('Boar').nextSwing == 0.55 && unit('Boar').nextSwing('ranged') == 9999",
    read(self, hand, { run }) {
      const swing = swingOf(self, hand);
      return swing === undefined ? ENDLESS : secondsUntil(swing.nextAt, run.time);
    },
  }),
  numeric(
    "nextMeleeSwing",
    `Seconds until either melee weapon is ready to swing: 0 if one is, and ${ENDLESS} with none.`,
    "unit('Boar').nextMeleeSwing == 0.55",
    ({ swings }, { run }) => {
      let soonest = ENDLESS;
      for (const { hand, nextAt } of swings)
        if (hand === "mainHand" || hand === "offHand") soonest = Math.min(soonest, secondsUntil(nextAt, run.time));
      return soonest;
    },
  ),
  unit({
    name: "swingTime",
    drift: 0,
    params: HAND,
    returns: "number",
    help: `Seconds between two swings now, with haste. Where the game does not tell that, those from its last swing to its next. 0 with no such weapon or swing. ${HANDS_HELP}`,
    example: "unit('Boar').swingTime == 2 && unit('Boar').swingTime('ranged') == 0",
    read(self, hand) {
      const swing = swingOf(self, hand);
      return swing?.every ?? (swing?.lastAt == null ? 0 : roundTime(swing.nextAt - swing.lastAt));
    },
  }),
  unit({
    name: "nextPowerTick",
    drift: 1,
    params: [{ name: "resource", type: "power" }],
    returns: "number",
    help: `Seconds until a resource next regenerates. ${ENDLESS} if it has no ticks, or the game does not tell.`,
    example: "player.nextPowerTick('mana') == 9999",
    read: (self, kind, { run }) => secondsLeft(powerOf(self, kind)?.nextTickAt ?? null, run.time),
  }),
];
