import { type Reference, referencesIn } from "../../../game/graph/references.ts";
import { errorAt, type Path, type Problem, warningAt } from "../../../runtime/problem.ts";
import { type Effect, raisesDead } from "./effect.ts";
import type { ItemType } from "./item.ts";
import { idOf } from "./names.ts";
import { type Pack, packSchema } from "./pack.ts";

/** `unlessGiven` is the id of an aura. The problem goes away if the scenario or a node puts that on. */
export type PackProblem = Problem & { unlessGiven?: string };

export function castErrors(cast: NonNullable<ItemType["use"]>, path: Path): Problem[] {
  const { channel, castTime, whileCasting, target, radius, effects } = cast;
  const errors: Problem[] = [];
  if (channel && castTime > 0)
    errors.push(errorAt([...path, "castTime"], "A channel cannot have a cast time as well."));
  if (whileCasting && (channel || castTime > 0))
    errors.push(errorAt([...path, "whileCasting"], "Only an instant spell can be cast during another."));
  const leavesSomething = effects.some(({ type }) => type === "area" || type === "summon");
  if (target === "ground" && radius === undefined && !leavesSomething)
    errors.push(errorAt(path, 'A ground spell needs a "radius", or an effect that lays an area or summons.'));
  if (target === "enemy" && raisesDead(cast))
    errors.push(errorAt([...path, "target"], 'This resurrects, so its "target" must be "friend" or "self".'));
  return errors;
}

/** The pack's formulas for spells are still text here, and are not judged. */
function unpayableCosts({ spells, units }: Pack): Problem[] {
  const most = new Map<unknown, number>();
  for (const [kind, { max }] of units.flatMap(({ powers }) => Object.entries(powers)))
    most.set(kind, Math.max(typeof max === "number" ? max : Number.POSITIVE_INFINITY, most.get(kind) ?? 0));
  return spells.flatMap(({ name, cost }, index) => {
    if (!cost || !(cost.amount > (most.get(cost.power) ?? cost.amount))) return [];
    const message = `${name} can never be paid for: no unit holds more than ${most.get(cost.power)} ${cost.power}.`;
    return [warningAt(["spells", index, "cost", "amount"], message)];
  });
}

/** An effect goes to the target unless it says otherwise, which is easy to forget for a buff. */
function buffsOnEnemies({ spells, auras, talents }: Pack): Problem[] {
  const buffs = new Map(auras.filter(({ kind, hidden }) => kind === "buff" && !hidden).map((one) => [idOf(one), one]));
  const check = (effects: Effect[], at: Path) =>
    effects.flatMap((effect, index) => {
      const buff = effect.type === "aura" && effect.to === "target" && buffs.get(String(effect.aura));
      if (!buff) return [];
      const message = `${buff.name} is a buff, and this puts it on the enemy. Set "to" to "caster", or make it a debuff.`;
      return [warningAt([...at, "effects", index], message)];
    });
  const isAimedAtEnemy = (id: string | number) => spells.some((one) => idOf(one) === id && one.target === "enemy");
  const ofProcs = (holders: Pick<Pack["auras"][number], "procs">[], section: string) =>
    holders.flatMap(({ procs }, holder) =>
      procs.flatMap((proc, index) => {
        const spellIds = "of" in proc && proc.on !== "tick" ? proc.of : undefined;
        const isOnEnemy = spellIds?.every(isAimedAtEnemy) ?? ["swing", "hit", "crit", "attack"].includes(proc.on);
        return isOnEnemy ? check(proc.effects, [section, holder, "procs", index]) : [];
      }),
    );
  return [
    ...spells.flatMap(({ target, effects }, index) => (target === "enemy" ? check(effects, ["spells", index]) : [])),
    ...ofProcs(auras, "auras"),
    ...ofProcs(talents, "talents"),
  ];
}

/** The lists that only look at an aura, or take it away. */
const isGiving = ({ path }: Reference, pack: Pack) =>
  !path.includes("of") && !path.includes("boosts") && valueAt(pack, [...path.slice(0, -1), "type"]) !== "removeAura";

const valueAt = (value: unknown, path: Path) => path.reduce((at, key) => Reflect.get(Object(at), key), value);

/** A proc happens only while its aura is on a unit. An aura that puts itself on does not count as being given. */
function uncarriedProcs(pack: Pack): PackProblem[] {
  const isByItself = ({ path: [section, index], name }: Reference) =>
    section === "auras" && idOf(pack.auras[Number(index)] ?? { name: "" }) === name;
  const references = referencesIn(packSchema, pack).filter(({ kind }) => kind === "aura");
  const given = new Set(references.filter((one) => isGiving(one, pack) && !isByItself(one)).map(({ name }) => name));
  return pack.auras.flatMap((aura, index) => {
    if (aura.procs.length === 0 || given.has(idOf(aura))) return [];
    const message = `Nobody carries ${aura.name}, so its proc never happens. Add it to the "auras" of a unit or a talent, or have a spell put it on.`;
    return [{ ...warningAt(["auras", index, "procs"], message), unlessGiven: idOf(aura) }];
  });
}

/** Reported once, since one change mends them all. */
function unusedRules({ rules, spells, units }: Pack): Problem[] {
  const idle = (rule: "threat" | "leash", path: Path | undefined) =>
    path && !rules[rule] ? [warningAt(path, `This does nothing yet. Add "${rule}": {} to the pack's "rules".`)] : [];
  const [effect] = spells.flatMap(({ effects }, spell) =>
    effects.flatMap(({ type }, index) => (type === "threat" ? [["spells", spell, "effects", index]] : [])),
  );
  const [range] = units.flatMap(({ leash }, index) => (leash === undefined ? [] : [["units", index, "leash"]]));
  return [...idle("threat", effect), ...idle("leash", range)];
}

/** Its references must be ids. */
export const packWarnings = (pack: Pack) => [
  ...unpayableCosts(pack),
  ...buffsOnEnemies(pack),
  ...uncarriedProcs(pack),
  ...unusedRules(pack),
];
