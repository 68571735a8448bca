import { type Catalog, catalogKey, findNamed, type Named, unknownName } from "../../runtime/game/catalog.ts";
import { readShape } from "../../runtime/input/shape.ts";
import { errorAt, isError, type Path, type Problem } from "../../runtime/problem.ts";
import { type AuraType, type Effect, type Pack, packSchema, type Roll, type SpellType, type UnitType } from "./pack.ts";

/** A pack that has passed its checks. Every reference in it is now the id of what it names. */
export interface Rulebook {
  name: string;
  rules: Pack["rules"];
  player: UnitType;
  spells: Map<string, SpellType>;
  auras: Map<string, AuraType>;
  units: (UnitType & { id: string })[];
  catalog: Catalog;
}

function catalogOf(pack: Pack, spells: SpellType[], auras: AuraType[], powers: Named[]): Catalog {
  return {
    spells: spells.map(
      ({ index, id, name, help, school, target, range, cost, gcd, channel, whileCasting, whileMoving }) => ({
        index,
        id,
        name,
        help,
        school,
        target,
        range,
        cost: cost ? { kind: cost.power, amount: cost.amount } : null,
        gcd,
        channel: channel !== undefined,
        whileCasting,
        whileMoving,
      }),
    ),
    auras: auras.map(({ id, name, help, kind, duration }) => ({ id, name, help, kind, duration: duration ?? null })),
    powers,
    queueWindow: pack.rules.queueWindow,
  };
}

/** Checks a pack, adding to `problems`. Gives nothing if it has an error. */
export function readRulebook(value: unknown, at: Path, problems: Problem[]): Rulebook | undefined {
  const pack = readShape(packSchema, value, at, problems);
  if (pack === undefined) return undefined;
  const spells = pack.spells.map((spell, index) => ({ ...spell, id: String(spell.id ?? spell.name), index }));
  const auras = pack.auras.map((aura) => ({ ...aura, id: String(aura.id ?? aura.name) }));
  const units = pack.units.map((unit) => ({ ...unit, id: unit.name }));
  const powers = [...new Set(units.flatMap((unit) => Object.keys(unit.powers)))].map((id) => ({ id, name: id }));
  const lists: Record<"spell" | "aura" | "unit" | "power", Named[]> = {
    spell: spells,
    aura: auras,
    unit: units,
    power: powers,
  };

  const found: Problem[] = [];
  const refuse = (path: Path, message: string) => found.push(errorAt([...at, ...path], message));
  const idOf = (kind: keyof typeof lists, reference: string | number, path: Path) => {
    const id = findNamed(lists[kind], reference)?.id;
    if (id === undefined) refuse(path, unknownName(kind, reference, lists[kind]));
    return id ?? "";
  };
  const checkRoll = (roll: Roll | undefined, path: Path) => {
    if (Array.isArray(roll) && roll[0] > roll[1]) refuse(path, "Write the least amount first.");
  };
  const linkEffects = (effects: Effect[], owner: Path) => {
    effects.forEach((effect, index) => {
      const path = [...owner, "effects", index];
      if ("aura" in effect) effect.aura = idOf("aura", effect.aura, [...path, "aura"]);
      if ("spell" in effect) effect.spell = idOf("spell", effect.spell, [...path, "spell"]);
      if ("power" in effect) effect.power = idOf("power", effect.power, [...path, "power"]);
      if ("amount" in effect) checkRoll(effect.amount, [...path, "amount"]);
    });
  };

  for (const kind of ["spell", "aura", "unit"] as const) {
    const seen = new Set<string>();
    lists[kind].forEach(({ id, name }, index) => {
      const keys = [catalogKey(id), catalogKey(name)];
      if (keys.some((key) => seen.has(key)))
        refuse([`${kind}s`, index], `Another ${kind} has the name or id of "${name}".`);
      for (const key of keys) seen.add(key);
    });
  }
  for (const spell of spells) {
    const path = ["spells", spell.index];
    if (spell.cost) spell.cost.power = idOf("power", spell.cost.power, [...path, "cost", "power"]);
    if (spell.channel && spell.castTime > 0)
      refuse([...path, "castTime"], "A channel cannot have a cast time as well.");
    if (spell.whileCasting && (spell.channel || spell.castTime > 0)) {
      refuse([...path, "whileCasting"], "Only an instant spell can be cast during another.");
    }
    if (spell.target === "ground" && spell.radius === undefined) refuse(path, 'A ground spell needs a "radius".');
    spell.boosts.forEach((boost, index) => {
      boost.aura = idOf("aura", boost.aura, [...path, "boosts", index, "aura"]);
    });
    linkEffects(spell.effects, path);
  }
  auras.forEach((aura, auraIndex) => {
    linkEffects(aura.tick?.effects ?? [], ["auras", auraIndex, "tick"]);
    aura.procs.forEach((proc, procIndex) => {
      const path = ["auras", auraIndex, "procs", procIndex];
      proc.of = proc.of?.map((cause, index) =>
        idOf(proc.on === "tick" ? "aura" : "spell", cause, [...path, "of", index]),
      );
      linkEffects(proc.effects, path);
    });
  });
  units.forEach((unit, unitIndex) => {
    const path = ["units", unitIndex];
    unit.spells = unit.spells?.map((spell, index) => idOf("spell", spell, [...path, "spells", index]));
    unit.auras = unit.auras.map((aura, index) => idOf("aura", aura, [...path, "auras", index]));
    checkRoll(unit.melee?.damage, [...path, "melee", "damage"]);
  });
  const player = findNamed(units, idOf("unit", pack.player, ["player"]));

  for (const problem of found) problems.push(problem);
  if (player === undefined || found.some(isError)) return undefined;
  return {
    name: pack.name,
    rules: pack.rules,
    player,
    spells: new Map(spells.map((spell) => [spell.id, spell])),
    auras: new Map(auras.map((aura) => [aura.id, aura])),
    units,
    catalog: catalogOf(pack, spells, auras, powers),
  };
}
