import type { Power, Unit } from "../../../game/frame.ts";
import { powerOf } from "../../../game/refusal.ts";
import type { GameObserver, GameScope } from "../../../game/run.ts";
import type { MemoryKey } from "../../../runtime/engine/memory.ts";
import { roundTime } from "../../../runtime/time.ts";
import type { EntryExtras } from "../../shorthand.ts";
import { ENDLESS, numeric, unit } from "./shorthand.ts";

/** Seconds of the past that a time to die goes by, and between two samples of it. */
const WINDOW = 10;
const SAMPLE = 1;

/** Each unit's health just after some of the hits that it took. */
const HEALTH_SAMPLES: MemoryKey<readonly [time: number, health: number][]> = {
  name: "wounds",
  perUnit: true,
  common: true,
};

export const healthObserver: GameObserver = {
  common: true,
  isNeededBy: (used) => "name" in used && used.name === "timeToDie",
  onEvent({ game, memory }, event) {
    const victim = event.type === "damage" && game.unit(event.targetId);
    if (!victim) return;
    const history = memory.of(HEALTH_SAMPLES);
    const samples = history.get(victim.id) ?? [];
    if (roundTime(event.time - (samples.at(-1)?.[0] ?? Number.NEGATIVE_INFINITY)) < SAMPLE) return;
    history.set(victim.id, [...samples.filter(([time]) => event.time - time <= WINDOW), [event.time, victim.health]]);
  },
};

function timeToDie({ id, health }: Unit, { run }: GameScope): number {
  if (health <= 0) return 0;
  const samples = run.memory.of(HEALTH_SAMPLES).get(id);
  const [since = 0, before = 0] = samples?.find(([time]) => run.time - time <= WINDOW) ?? [];
  if (before <= health) return ENDLESS;
  return Math.min(ENDLESS, roundTime((health * Math.max(run.time - since, SAMPLE)) / (before - health)));
}

function ofPower(name: string, help: string, example: string, read: (power: Power) => number, extras?: EntryExtras) {
  return unit({
    name,
    drift: 0,
    params: [{ name: "kind", type: "power", optional: true }],
    returns: "number",
    help: `${help} Its main resource if no kind is given, and 0 if it has none of that kind.`,
    example,
    read(self, kind) {
      const power = kind === undefined ? self.powers[0] : powerOf(self, kind);
      return power === undefined ? 0 : read(power);
    },
    ...extras,
  });
}

export const healthEntries = [
  numeric(
    "hp",
    "Its health in percent, from 0 to 100.",
    "target.hp == 25",
    (self) => (100 * self.health) / self.healthMax,
    { drift: 0, scale: "percent" },
  ),
  numeric("health", "Its health in points.", "target.health == 500", (self) => self.health, {
    drift: 0,
    scale: "amount",
  }),
  numeric("healthMax", "Its full health in points.", "target.healthMax == 2000", (self) => self.healthMax),
  numeric(
    "timeToDie",
    `Seconds until it dies, at the rate that it has lost health since the first hit of the last ${WINDOW} s. ${ENDLESS} if it has lost none.`,
    "target.timeToDie == 17.5 && player.timeToDie == 9999",
    timeToDie,
    { scale: "amount" },
  ),
  ofPower("power", "How much of a resource it has.", "player.power('mana') == 1500", ({ value }) => value, {
    scale: "amount",
  }),
  ofPower(
    "powerPct",
    "A resource in percent, from 0 to 100.",
    "player.powerPct('mana') == 25",
    ({ value, max }) => (100 * value) / max,
    { scale: "percent" },
  ),
  ofPower(
    "powerDeficit",
    "How much of a resource it lacks.",
    "player.powerDeficit == 4500",
    ({ value, max }) => max - value,
    { scale: "amount" },
  ),
  ofPower("powerMax", "The most of a resource that it can hold.", "player.powerMax == 6000", ({ max }) => max),
];
