import { type Catalog, EMPTY_CATALOG, nameIn, type SpellInfo } from "../../game/catalog.ts";
import { NO_LOCATION, type Point, UNIT_DEFAULTS, type Unit } from "../../game/frame.ts";
import { NO_INVENTORY } from "../../game/inventory.ts";
import type { Outcome, RunSetup, TickSummary } from "./record.ts";

// Version 1 knew no items, crowd control, swings or memory. What it lacks is given the value that it had then.

const SPELL_DEFAULTS = {
  whileControlled: false,
  outOfCombat: false,
  finisher: null,
  cooldown: 0,
  classes: null,
  leaves: [],
  interrupt: false,
  defensive: false,
} satisfies Partial<SpellInfo>;

/** In any version, a list that the catalog lacks is as in an empty one. */
export function upgradeSetting(setting: RunSetup, isOld: boolean): RunSetup {
  if (!isOld) return { ...setting, catalog: { ...EMPTY_CATALOG, ...setting.catalog } };
  const spells = setting.catalog.spells.map((spell) => ({ ...SPELL_DEFAULTS, ...spell }));
  return { ...setting, zones: [], catalog: { ...EMPTY_CATALOG, ...setting.catalog, spells } };
}

/** In any version, a result may lack its stalls. */
export function upgradeOutcome({ result, fault }: Outcome): Outcome {
  return { result: result && { ...result, stalls: result.stalls ?? [] }, fault };
}

/** Consecutive ticks share the units that did not change, and so do their upgrades. */
const upgraded = new WeakMap<Unit, Unit>();

function upgradeUnit(old: Unit, playerId: string, { spells }: Catalog): Unit {
  const unit = upgraded.get(old) ?? {
    ...UNIT_DEFAULTS,
    ...old,
    kind: old.id === playerId ? "player" : "creature",
    inGroup: old.side === "friend",
    cast: old.cast && { ...old.cast, name: nameIn(spells, old.cast.spellId), ticks: 0, interruptible: true },
  };
  upgraded.set(old, unit);
  return unit;
}

export function upgradeTick(old: TickSummary, catalog: Catalog): TickSummary {
  type Old = TickSummary["frame"] & { groundEffects: { spellId: string; position: Point; radius: number }[] };
  const { groundEffects, ...frame } = old.frame as Old;
  const things = groundEffects.map(
    ({ spellId, position, radius }): Unit => ({
      ...UNIT_DEFAULTS,
      id: `trigger-${spellId}`,
      name: nameIn(catalog.spells, spellId),
      kind: "trigger",
      side: "friend",
      ownerId: frame.playerId,
      position,
      reach: radius,
    }),
  );
  const units = frame.units.map((unit) => upgradeUnit(unit, frame.playerId, catalog));
  const added = {
    latency: 0,
    place: NO_LOCATION,
    focusId: null,
    castPending: false,
    items: [],
    inventory: NO_INVENTORY,
  };
  return { ...old, memory: {}, frame: { ...frame, ...added, units, things } };
}
