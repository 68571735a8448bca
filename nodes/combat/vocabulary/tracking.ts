import type { SpellInfo } from "../../../game/catalog.ts";
import type { Tracking } from "../../../game/compile/tracking.ts";
import { gameEntriesOn } from "../../../game/define.ts";
import type { Unit } from "../../../game/frame.ts";
import { edgeDistance } from "../../../game/geometry.ts";
import { blockingControl, cooldownOf } from "../../../game/refusal.ts";
import type { GameObserver, GameRun } from "../../../game/run.ts";
import { hasSight } from "../../../game/sight.ts";
import type { MemoryKey } from "../../../runtime/engine/memory.ts";
import { findNamed } from "../../../runtime/named.ts";
import { roundTime, secondsUntil } from "../../../runtime/time.ts";
import { ENDLESS, flag, unit } from "./shorthand.ts";
import { canAttack } from "./units.ts";

const global = gameEntriesOn(undefined, "spells");
const onSpell = gameEntriesOn("spell", "spells");
const SPELL = { name: "spell", type: "spell" } as const;
const SIGHT = { name: "needsSight", type: "boolean", optional: true } as const;
const BACK = [{ name: "back", type: "number", optional: true }] as const;

/** The cooldown of a spell that a unit cannot have. */
const NEVER = 999;
const SPELLS_KEPT = 20;

/** When a spell last went off. `backlog` is the seconds that earlier charges still needed then to come back. */
type SeenCast = readonly [spellId: string, time: number, backlog?: number];

/** For each unit. */
const CASTS: MemoryKey<readonly SeenCast[]> = { name: "casts", perUnit: true, common: true };
/** The catalog places of the player's latest spells, the last first, under "all". */
const HISTORY: MemoryKey<readonly number[]> = { name: "history" };

/** How often the player has cast each spell, by its id. */
const CAST_COUNTS: MemoryKey<number> = { name: "castCounts" };

export const castCountObserver: GameObserver = {
  isNeededBy: (used) => "name" in used && used.name === "castsPerMinute",
  onEvent({ game, memory }, { type, name, sourceId }) {
    const spell = type === "released" && sourceId === game.frame.player.id && findNamed(game.catalog.spells, name);
    if (!spell) return;
    const counts = memory.of(CAST_COUNTS);
    counts.set(spell.id, (counts.get(spell.id) ?? 0) + 1);
  },
};

export const castsPerMinute = onSpell({
  name: "castsPerMinute",
  returns: "number",
  help: "How often the player has cast it so far, for each minute of the run. 0 until the time is past 0.",
  example: "spell('Frost Bomb').castsPerMinute > 17 && spell('Kick').castsPerMinute == 0",
  read: ({ id }, { run }) => (run.time > 0 ? (60 * (run.memory.of(CAST_COUNTS).get(id) ?? 0)) / run.time : 0),
});

const trackingOf = ({ environment }: GameRun, { index }: SpellInfo) => environment.tracked[index] as Tracking;

const maxChargesOf = ({ game }: GameRun, { spell, charges }: Tracking) =>
  charges ?? game.frame.spells[spell.index]?.maxCharges ?? 1;

/** When all charges are back. They come one at a time. */
const rechargedAt = ([, time, backlog = 0]: SeenCast, { cooldown }: Tracking) => time + backlog + cooldown;

export const castObserver: GameObserver = {
  common: true,
  isNeededBy: (used) => trackingEntries.some((entry) => entry === used),
  onEvent(run, { type, name, sourceId, time }) {
    const spell = type === "released" && findNamed(run.game.catalog.spells, name);
    if (!spell) return;
    const casts = run.memory.of(CASTS);
    const seen = casts.get(sourceId) ?? [];
    const place = seen.findIndex(([id]) => id === spell.id);
    const [last, tracking] = [seen[place], trackingOf(run, spell)];
    // A cast that the estimate had no charge for shows that there was one.
    const most = (maxChargesOf(run, tracking) - 1) * tracking.cooldown;
    const backlog = last ? Math.min(most, secondsUntil(rechargedAt(last, tracking), time)) : 0;
    casts.set(sourceId, seen.toSpliced(place < 0 ? seen.length : place, 1, [spell.id, time, backlog]));
  },
};

export const historyObserver: GameObserver = {
  isNeededBy: (used) => "name" in used && (used.name === "lastSpell" || used.name === "lastGcdSpell"),
  onEvent({ game, memory }, { type, name, sourceId }) {
    const spell = type === "released" && sourceId === game.frame.player.id && findNamed(game.catalog.spells, name);
    if (!spell) return;
    const history = memory.of(HISTORY);
    history.set("all", [spell.index, ...(history.get("all") ?? []).slice(0, SPELLS_KEPT - 1)]);
  },
};

function lastSeen({ memory }: GameRun, self: Unit, { id }: SpellInfo): SeenCast | undefined {
  const casts = memory.of(CASTS).get(self.id);
  return casts?.find(([seen]) => seen === id);
}

const seenAt = (run: GameRun, self: Unit, spell: SpellInfo) => lastSeen(run, self, spell)?.[1];

/** Seconds until it has a charge. Null when nothing says whether the unit can have the spell. */
function estimate(run: GameRun, self: Unit, tracking: Tracking): number | null {
  const { spell, classes, cooldown } = tracking;
  const { frame } = run.game;
  const state = frame.spells[spell.index];
  if (self === frame.player) return state?.known ? cooldownOf(state, run.time) : NEVER;
  const last = lastSeen(run, self, spell);
  if (last === undefined) return classes && (classes.includes(self.class.toLowerCase()) ? 0 : NEVER);
  return secondsUntil(rechargedAt(last, tracking) - (maxChargesOf(run, tracking) - 1) * cooldown, run.time);
}

function estimateCharges(run: GameRun, self: Unit, tracking: Tracking): number {
  const { frame } = run.game;
  if (estimate(run, self, tracking)) return 0;
  if (self === frame.player) return frame.spells[tracking.spell.index]?.charges ?? 0;
  const last = lastSeen(run, self, tracking.spell);
  const seconds = last ? secondsUntil(rechargedAt(last, tracking), run.time) : 0;
  return maxChargesOf(run, tracking) - (seconds > 0 ? Math.ceil(roundTime(seconds / tracking.cooldown)) : 0);
}

function canInterrupt(run: GameRun, self: Unit, victim: Unit, needsSight: boolean): boolean {
  if (!canAttack(self, victim)) return false;
  const isReady = (one: Tracking) =>
    one.interrupt &&
    edgeDistance(self, victim) <= one.range &&
    estimate(run, self, one) === 0 &&
    !blockingControl(self, one.spell);
  return run.environment.tracked.some(isReady) && (!needsSight || hasSight(run.game, self.position, victim.position));
}

function latest(name: string, help: string, example: string, counts: (spell: SpellInfo) => boolean) {
  return global({
    name,
    params: BACK,
    returns: "spell",
    help: `${help} With 2, the one before that, and so on among the last ${SPELLS_KEPT}. Missing if there is none.`,
    example,
    read(back = 1, { run }) {
      const spells = (run.memory.of(HISTORY).get("all") ?? []).flatMap((index) => run.game.catalog.spells[index] ?? []);
      return spells.filter(counts)[back - 1] ?? null;
    },
  });
}

export const trackingEntries = [
  unit({
    name: "used",
    params: [SPELL, { name: "seconds", type: "number" }],
    returns: "boolean",
    help: "Whether it was seen to cast the spell within that many seconds. A cast counts when it goes off.",
    example: "focus.used('Evasion', 4) && !focus.used('Evasion', 3)",
    read: (self, spell, seconds, { run }) => roundTime(run.time - (seenAt(run, self, spell) ?? Number.NaN)) <= seconds,
  }),
  unit({
    name: "lastCastAt",
    params: [SPELL],
    returns: "number",
    help: `The time at which it was last seen to cast the spell, or -${ENDLESS}.`,
    example: "player.lastCastAt('Frost Bomb') == 1.2 && player.lastCastAt('Frostbolt') == -9999",
    read: (self, spell, { run }) => seenAt(run, self, spell) ?? -ENDLESS,
  }),
  unit({
    name: "cooldown",
    aliases: ["cd"],
    params: [SPELL],
    returns: "number",
    help: `Seconds until it can cast the spell again, estimated from the casts that were seen. 0 if none was or it has a charge left, and ${NEVER} if its class cannot have the spell.`,
    example: "focus.cooldown('Evasion') == 56.55 && focus.cooldown('Kick') == 0 && target.cooldown('Kick') == 999",
    read: (self, spell, { run }) => estimate(run, self, trackingOf(run, spell)) ?? 0,
  }),
  unit({
    name: "charges",
    params: [SPELL],
    returns: "number",
    scale: "count",
    help: "How many times in a row it could cast the spell now, estimated as its cooldown is. 0 if its class cannot have the spell.",
    example: "player.charges('Flurry') == 1 && focus.charges('Kick') == 1 && focus.charges('Evasion') == 0",
    read: (self, spell, { run }) => estimateCharges(run, self, trackingOf(run, spell)),
  }),
  flag(
    "defensiveReady",
    "Whether it has a tracked defensive whose estimated cooldown is over.",
    "healer.defensiveReady && !focus.defensiveReady",
    (self, { run }) =>
      self.health > 0 && run.environment.tracked.some((one) => one.defensive && estimate(run, self, one) === 0),
  ),
  unit({
    name: "canInterrupt",
    params: [{ name: "unit", type: "unit" }, SIGHT],
    returns: "boolean",
    help: "Whether it is free to act, and has a tracked interrupt ready that reaches that foe. It needs a line of sight unless told false.",
    example:
      "focus.canInterrupt(unit('Merchant'), false) && !focus.canInterrupt(unit('Merchant')) && !focus.canInterrupt(player)",
    read: (self, victim, needsSight = true, { run }) => canInterrupt(run, self, victim, needsSight),
  }),
  unit({
    name: "interruptAround",
    params: [SIGHT],
    returns: "boolean",
    help: "Whether any of its foes could interrupt it, as canInterrupt has it.",
    example: "unit('Merchant').interruptAround(false) && !player.interruptAround",
    read(self, needsSight = true, { run }) {
      const { units } = run.game.frame;
      run.spend(units.length);
      return units.some((other) => canInterrupt(run, other, self, needsSight));
    },
  }),
  latest(
    "lastSpell",
    "The spell that the player cast last.",
    "lastSpell == spell('Frost Bomb') && lastSpell(2) == spell('Orb')",
    () => true,
  ),
  latest(
    "lastGcdSpell",
    "The player's last spell on the global cooldown.",
    "lastGcdSpell(2) == spell('Flurry') && !lastGcdSpell(3).exists",
    ({ gcd }) => gcd,
  ),
];
