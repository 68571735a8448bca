import type { Catalog } from "../../../game/catalog.ts";
import { findNamed } from "../../../runtime/named.ts";
import { omitEmpty } from "../converting/import-context.ts";
import { UnsupportedError } from "../converting/unsupported.ts";
import type { Fields } from "./ids.ts";
import { playersPowers } from "./names.ts";
import { HANDS, OF_AURAS, OF_SPELLS, type OperandType, PLAIN, TOTEMS } from "./operand-table.ts";
import { auraOf, itemIdOf, spellIdOf, taggedId, talentIdOf, unitReference } from "./write-ids.ts";
import { calculated, compared, numberTerm, percentOf, type Term, truthTerm } from "./write-operators.ts";

/** `owner.name(args)`, with names as the vocabulary spells them. The arguments are plain values, or units. */
export interface Read {
  owner?: Read;
  name: string;
  args: (string | number | boolean)[];
}

const REFRESH_WINDOW = 0.3;

export const term = (kind: string, fields: Fields, type: OperandType): Term => ({
  json: { [kind]: omitEmpty(fields) },
  type,
});
const pascalCase = (name: string) => name.replace(/(?:^|[\s_]+)(.)/g, (_, letter: string) => letter.toUpperCase());

export function textOfRead({ owner, name, args }: Read): string {
  return `${owner ? `${textOfRead(owner)}.` : ""}${name}${args.length > 0 ? `(${args.join(", ")})` : ""}`;
}

/** Writes the names of the vocabulary as wowsims' values. */
export class OperandWriter {
  constructor(
    private readonly catalog: Catalog,
    /** Called when the output differs in meaning from the original. */
    private readonly onCaveat: (text: string) => void,
  ) {}

  write(read: Read): Term {
    const text = textOfRead(read);
    const [kind, [, type] = []] = Object.entries(PLAIN).find(([, [plain]]) => plain === text) ?? [];
    const written =
      kind && type ? term(kind, {}, type) : read.owner ? this.ofOwner(read, read.owner) : this.global(read);
    if (written === undefined) throw new UnsupportedError(text);
    return written;
  }

  private global({ name, args: [first] }: Read): Term | undefined {
    if (name === "sequenceDone") return term("sequenceIsComplete", { sequenceName: String(first) }, "boolean");
    if (name === "auraDuration") return numberTerm(auraOf(this.catalog, first).info.duration ?? 0);
    return name === "combatTime" ? term("currentTime", {}, "duration") : undefined;
  }

  private ofOwner(read: Read, owner: Read): Term | undefined {
    if (owner.name === "spell" || owner.name === "spellTagged" || owner.name === "item")
      return this.ofSpell(read, owner);
    const unit = textOfRead(owner);
    if (/^(de)?buff(Remains|Stacks)?$|^refreshable$/.test(read.name)) return this.ofAura(read, unit);
    if (/^power(Max|Pct|Deficit)?$|^nextPowerTick$/.test(read.name)) return this.ofPower(read, unit);
    // Nobody dies in wowsims.
    if ((unit === "player" || unit === "target") && (read.name === "alive" || read.name === "exists"))
      return truthTerm(true);
    if (unit === "player") return this.ofPlayer(read);
    if (unit === "pet" && read.name === "exists") return term("warlockPetIsActive", {}, "boolean");
    if (unit !== "target" || read.name !== "hp") return undefined;
    this.onCaveat("The target's health is written as the share of the fight that is left.");
    return percentOf(term("remainingTimePercent", {}, "fraction"));
  }

  private ofSpell({ name, args }: Read, { name: kind, args: [which] }: Read): Term | undefined {
    const { catalog } = this;
    const [value, [, type] = []] =
      Object.entries(OF_SPELLS).find(([, [member, , ofItems]]) => (kind === "item" ? ofItems : member) === name) ?? [];
    if (value === undefined || type === undefined || args.length > 0) return undefined;
    if (kind === "spell" && name !== "known" && findNamed(catalog.spells, String(which))?.available === false)
      this.onCaveat(`The character has no ${which}, so wowsims drops the term about it.`);
    const spellId =
      kind === "spell" ? spellIdOf(catalog, which) : kind === "item" ? itemIdOf(catalog, which) : taggedId(which);
    return term(value, { spellId }, type);
  }

  private ofAura({ name, args: [which, source] }: Read, unit: string): Term | undefined {
    const { id, info } = auraOf(this.catalog, which);
    if (name === "refreshable") {
      const remains = this.ofAura({ name: `${info.kind}Remains`, args: [info.id, "player"] }, unit) as Term;
      return compared(remains, "<=", calculated(numberTerm(REFRESH_WINDOW), "*", numberTerm(info.duration ?? 0)));
    }
    if (info.available === false)
      this.onCaveat(`The character never has ${info.name}, so wowsims drops the term about it.`);
    const ending = name.replace(/^(de)?buff/, "");
    const isDot = source === "player" && ending !== "Stacks" && Boolean(info.periodic ?? info.unbound);
    const [kind, [, type] = []] =
      Object.entries(OF_AURAS).find(([key, [one]]) => one === ending && key.startsWith("dot") === isDot) ?? [];
    if (kind === undefined || type === undefined || (source ?? "player") !== "player") return undefined;
    if (isDot) return term(kind, { targetUnit: unitReference(unit, "target"), spellId: id }, type);
    // wowsims drops a term about the stacks of an aura that has none.
    if (ending === "Stacks" && info.stacks === false)
      throw new UnsupportedError(`the stacks of ${info.name}, which does not stack`);
    return term(kind, { sourceUnit: unitReference(unit, "player"), auraId: id }, type);
  }

  private ofPower({ name, args: [given] }: Read, unit: string): Term | undefined {
    const power = pascalCase(String(given ?? playersPowers(this.catalog)[0]));
    const rune = /^(\w+)Runes$/.exec(power)?.[1];
    if (unit === "pet" && power === "Mana" && name === "power") return term("warlockCurrentPetMana", {}, "fraction");
    if (unit === "pet" && power === "Mana" && name === "powerPct")
      return percentOf(term("warlockCurrentPetManaPercent", {}, "fraction"));
    if (unit !== "player") return undefined;
    if (name === "nextPowerTick") return power === "Energy" ? term("timeToEnergyTick", {}, "duration") : undefined;
    if (power === "Mana" && name === "powerPct") return percentOf(term("currentManaPercent", {}, "fraction"));
    if (name === "powerMax") return power === "Mana" ? term("maxMana", {}, "fraction") : undefined;
    if (name === "powerDeficit" && power === "Mana")
      return calculated(term("maxMana", {}, "fraction"), "-", term("currentMana", {}, "fraction"));
    if (name !== "power") return undefined;
    if (rune) return term("currentRuneCount", { runeType: `Rune${rune}` }, "whole");
    if (!/^(Mana|Rage|Energy|Focus|ComboPoints|RunicPower|SolarEnergy|LunarEnergy|HolyPower)$/.test(power))
      return undefined;
    return term(`current${power}`, {}, power === "ComboPoints" ? "whole" : "fraction");
  }

  private ofPlayer({ name, args: [first] }: Read): Term | undefined {
    const { catalog } = this;
    const hand = Object.keys(HANDS).find((key) => HANDS[key] === (first ?? "mainHand"));
    const totemType = TOTEMS.find((one) => `${one.toLowerCase()}Totem` === first);
    switch (name) {
      case "hp":
        return percentOf(term("currentHealthPercent", {}, "fraction"));
      case "health":
      case "healthMax":
        return term(name === "health" ? "currentHealth" : "maxHealth", {}, "fraction");
      case "cooldown":
        return this.ofSpell({ name, args: [] }, { name: "spell", args: [first ?? ""] });
      case "nextMeleeSwing":
        return term("autoTimeToNext", { autoType: "Melee" }, "duration");
      case "nextSwing":
      case "swingTime":
        return hand
          ? term(name === "nextSwing" ? "autoTimeToNext" : "autoSwingTime", { autoType: hand }, "duration")
          : undefined;
      case "taggedAuraRemains":
        return totemType ? term("totemRemainingTime", { totemType }, "duration") : undefined;
      case "channeling":
        return first === undefined
          ? undefined
          : term("spellIsChanneling", { spellId: spellIdOf(catalog, first) }, "boolean");
      case "hasTalent":
        return findNamed(catalog.talents, String(first))?.unbound
          ? term("runeIsEquipped", { runeId: talentIdOf(catalog, first) }, "boolean")
          : undefined;
      default:
        return undefined;
    }
  }
}
