import { quote } from "../../../runtime/expression/tokens.ts";
import { own } from "../../../runtime/names.ts";
import { atom, calculate, call, compare, literal, not, PRECEDENCE } from "../converting/fragment.ts";
import type { ImportContext } from "../converting/import-context.ts";
import type { Value } from "./constants.ts";
import { actionIdOf, type Fields, isFriend, textOf, unitOf } from "./ids.ts";
import type { Names } from "./names.ts";
import { HANDS, OF_AURAS, OF_SPELLS, type OperandType, PLAIN, TOTEMS } from "./operand-table.ts";

/** A term about something that the character does not have, which wowsims leaves out. */
export interface Dropped {
  lacks: string;
}

/** Undefined for a value that Bough does not support. */
type Outcome = Value | Dropped | undefined;

const POWER =
  /^(current|max)(Mana|Rage|Energy|Focus|ComboPoints|RunicPower|SolarEnergy|LunarEnergy|HolyPower|Health)(Percent)?$/;

function typed(text: string, type: OperandType): Value {
  const operator = (["==", "/"] as const).find((symbol) => text.includes(` ${symbol} `));
  const precedence = PRECEDENCE[operator ?? "atom"];
  return { ...operand(text, type), precedence };
}

const operand = (text: string, type: OperandType): Value =>
  type === "boolean" ? atom(text, type) : { ...atom(text, "number"), isNeverNegative: true, numberType: type };

function share(percent: string): Value {
  const whole = operand(percent, "fraction");
  return { ...calculate(whole, "/", literal(100)), percent: whole, numberType: "fraction" };
}

/** Turns wowsims' values other than operators into expressions. */
export class Operands {
  constructor(
    private readonly context: ImportContext,
    private readonly names: Names,
    private readonly convert: (value: unknown) => Value | undefined,
  ) {}

  of(kind: string, fields: Fields): Outcome {
    const plain = own(PLAIN, kind);
    if (kind === "gcdIsReady") {
      const opposite = compare(operand("gcd.remains", "duration"), ">", literal(0));
      return { ...typed("gcd.remains == 0", "boolean"), opposite };
    }
    if (plain) return typed(...plain);
    if (kind.startsWith("spell")) return this.ofSpell(kind, fields);
    if (/^(aura|dot)/.test(kind)) return this.ofAura(kind, fields);
    return this.ofPower(kind, fields) ?? this.ofSwing(kind, fields) ?? this.other(kind, fields);
  }

  private ofSpell(kind: string, { spellId }: Fields): Outcome {
    const { names } = this;
    const id = actionIdOf(spellId);
    const [member, type = "boolean", ofItems] = own(OF_SPELLS, kind) ?? [];
    const underWay = /^spellIs(Channeling|Casting)$/.exec(kind)?.[1]?.toLowerCase();
    if (!member && !underWay && kind !== "spellChanneledTicks") return undefined;
    if (!id && !names.hasClass) return undefined;
    if (id?.kind === "item" && !names.hasClass && !ofItems) return undefined;
    const usable = id && names.usable(id);
    if (kind === "spellIsKnown" && !usable) return literal(false);
    if (!usable || (!usable.isKnown && kind !== "spellIsKnown"))
      return { lacks: usable?.name ?? (id ? names.describe(id) : "a spell with no id") };
    if (underWay)
      return operand(`player.${underWay}(${usable.kind === "spell" ? quote(usable.name) : usable.text})`, type);
    return member
      ? operand(`${usable.text}.${usable.kind === "item" ? ofItems : member}`, type)
      : operand("player.channelTicks", "whole");
  }

  private ofAura(kind: string, fields: Fields): Outcome {
    const { names } = this;
    const isDot = kind.startsWith("dot");
    const isRefresh = kind === "auraShouldRefresh";
    const plainKind = kind.replace(/WithReactionTime$/, "").replace("Inactive", "Active");
    const [ending, type] = own(OF_AURAS, isRefresh ? "auraRemainingTime" : plainKind) ?? [];
    const id = actionIdOf(fields.auraId ?? fields.spellId);
    const unit = unitOf(fields.sourceUnit ?? fields.targetUnit, isDot || isRefresh ? "target" : "player");
    if (unit === undefined) return undefined;
    const family = isFriend(unit) ? "buff" : "debuff";
    // An empty id matches the first of wowsims' auras that has none.
    if (kind === "auraIsKnown" && names.hasClass) return literal(!id || names.aura(id, family) !== undefined);
    if (type === undefined || (!id && !names.hasClass)) return undefined;
    const aura = id && names.aura(id, family);
    if (!id || !aura) return { lacks: id ? `the ${family} of ${names.describe(id)}` : "an aura with no id" };
    if (ending === "Stacks" && aura.info?.stacks === false) return { lacks: `stacks of ${aura.name}` };
    const member = (name = "") => `${unit}.${family}${name}(${quote(aura.name)}${isDot ? ", player" : ""})`;
    const value = operand(member(ending), type);
    if (isRefresh) return compare(value, "<=", this.convert(fields.maxOverlap) ?? literal(0));
    const { reactionTime } = names.vocabulary;
    const isLate = kind.endsWith("ReactionTime") && reactionTime > 0;
    const seen = isLate ? compare(operand(member("Uptime"), "duration"), ">=", literal(reactionTime)) : value;
    return kind.startsWith("auraIsInactive") ? not(seen) : seen;
  }

  private ofPower(kind: string, fields: Fields): Outcome {
    const ofPet = kind.startsWith("warlockCurrentPet");
    const isOfEnergy = kind === "timeToEnergyTick" || kind === "energyThreshold";
    const [, which, power, percent] =
      POWER.exec(isOfEnergy ? "currentEnergy" : kind.replace("warlockCurrentPet", "current")) ?? [];
    const unit = ofPet ? "pet" : unitOf(fields.sourceUnit, "player");
    if (power === undefined || unit === undefined) return undefined;
    if (power === "Health")
      return percent ? share(`${unit}.hp`) : operand(`${unit}.${which === "max" ? "healthMax" : "health"}`, "fraction");
    const name = this.names.power(power.replace(/\B[A-Z]/g, "_$&").toLowerCase());
    if (name === undefined) return { lacks: power };
    const member = (one: string) => `${unit}.${one}(${quote(name)})`;
    if (kind === "timeToEnergyTick") return operand(member("nextPowerTick"), "duration");
    if (percent) return share(member("powerPct"));
    const amount = operand(
      member(which === "max" ? "powerMax" : "power"),
      power === "ComboPoints" ? "whole" : "fraction",
    );
    if (kind !== "energyThreshold") return amount;
    const threshold = Number(textOf(fields.threshold)) || 0;
    const max = operand(member("powerMax"), "fraction");
    if (threshold < 0) return compare(amount, ">=", calculate(max, "-", literal(-threshold)));
    return compare(amount, ">=", threshold > 0 ? literal(threshold) : max);
  }

  private ofSwing(kind: string, { autoType }: Fields): Outcome {
    const hand = own(HANDS, textOf(autoType));
    if (kind === "autoSwingTime")
      return hand ? operand(`player.swingTime('${hand}')`, "duration") : { ...literal(0), numberType: "duration" };
    if (kind !== "autoTimeToNext") return undefined;
    if (hand) return operand(`player.nextSwing('${hand}')`, "duration");
    const melee = operand("player.nextMeleeSwing", "duration");
    if (autoType === "Melee") return melee;
    return { ...call("min", [melee, operand("player.nextSwing('ranged')", "duration")]), numberType: "duration" };
  }

  private other(kind: string, fields: Fields): Outcome {
    const { context, names } = this;
    const unit = unitOf(fields.sourceUnit, "player");
    if (kind === "unitIsMoving" && unit) return operand(`${unit}.moving`, "boolean");
    if (kind === "sequenceIsComplete")
      return textOf(fields.sequenceName)
        ? operand(`sequenceDone(${quote(textOf(fields.sequenceName))})`, "boolean")
        : { lacks: "a sequence with no name" };
    if (kind === "totemRemainingTime") {
      const totem = TOTEMS.find((one) => one === fields.totemType)?.toLowerCase();
      return totem ? operand(`player.taggedAuraRemains('${totem}Totem')`, "duration") : { lacks: "a totem of no type" };
    }
    const rune = /^Rune(\w+)$/.exec(textOf(fields.runeType))?.[1];
    if (kind === "currentRuneCount" && rune && !names.hasClass) {
      context.report("approximate", "Each kind of rune is a resource here.");
      return operand(`player.power(${quote(context.name("powers", `${rune.toLowerCase()}_runes`))})`, "whole");
    }
    const engraving = kind === "runeIsEquipped" && actionIdOf(fields.runeId);
    if (kind === "runeIsEquipped" && names.hasClass) return { lacks: "runes, which Classic does not have" };
    if (engraving)
      return operand(`player.hasTalent(${quote(context.name("talents", names.foreignName(engraving)))})`, "boolean");
    if (kind !== "isExecutePhase") return undefined;
    const threshold = Number(/^E(\d\d)$/.exec(textOf(fields.threshold))?.[1]);
    if (!threshold) return { lacks: "an execute phase with no threshold" };
    if (!names.hasClass)
      context.report("approximate", "The execute phase goes by the target's health, where wowsims may go by the time.");
    return compare(operand("target.hp", "fraction"), threshold === 90 ? ">" : "<=", literal(threshold));
  }
}
