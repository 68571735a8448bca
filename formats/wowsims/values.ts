import { quote } from "../../runtime/expression/tokens.ts";
import type { ForeignList } from "../../runtime/graph/foreign.ts";
import { limits } from "../../runtime/limits.ts";
import { own } from "../../runtime/names.ts";
import { refuseAt } from "../../runtime/problem.ts";
import type { Draft } from "../converting/draft.ts";
import {
  type Arithmetic,
  atom,
  type Comparison,
  calculate,
  call,
  compare,
  LEVELS,
  literal,
  logic,
  not,
  type Phrase,
} from "../converting/phrase.ts";
import { type Fields, fieldsOf, isFriend, itemsOf, nameOfId, textOf, unitOf } from "./ids.ts";

const COMPARISONS: Record<string, Comparison> = {
  OpEq: "==",
  OpNe: "!=",
  OpLt: "<",
  OpLe: "<=",
  OpGt: ">",
  OpGe: ">=",
};
const ARITHMETIC: Record<string, Arithmetic> = { OpAdd: "+", OpSub: "-", OpMul: "*", OpDiv: "/" };
const UNITS: Record<string, number> = { ms: 0.001, s: 1, m: 60, h: 3600 };
const HANDS: Record<string, string> = { MainHand: "mainHand", Melee: "mainHand", OffHand: "offHand", Ranged: "ranged" };

const number = (text: string): Phrase => ({ ...atom(text, "number"), isNeverNegative: true });
const test = (text: string) => atom(text, "boolean");
const tidied = (value: number) => Number(value.toPrecision(12));

/** wowsims has shares from 0 to 1 where Bough has percents. */
type Value = Phrase & { percent?: Phrase };
const share = (percent: string): Value => ({
  ...calculate(number(percent), "/", literal(100)),
  percent: number(percent),
});

const PLAIN: Record<string, Value> = {
  currentTime: number("time"),
  remainingTime: number("fightRemains"),
  currentTimePercent: { ...number("time / (time + fightRemains)"), level: LEVELS["/"] },
  remainingTimePercent: { ...number("fightRemains / (time + fightRemains)"), level: LEVELS["/"] },
  numberTargets: number("enemies.count"),
  gcdIsReady: compare(number("gcd.remains"), "==", literal(0)),
  gcdTimeToReady: number("gcd.remains"),
  frontOfTarget: test("player.inFront(target)"),
  inputDelay: number("latency"),
};
const OF_SPELLS: Record<string, [ending: string, type: Phrase["type"], ofItems?: string]> = {
  spellIsReady: ["ready", "boolean", "ready"],
  spellCanCast: ["castable", "boolean", "ready"],
  spellIsKnown: ["known", "boolean", "usable"],
  spellInFlight: ["inFlight", "boolean"],
  spellTimeToReady: ["cooldown", "number", "cooldown"],
  spellCastTime: ["castTime", "number", "castTime"],
  spellCurrentCost: ["cost", "number"],
  spellNumCharges: ["charges", "number"],
  spellTimeToCharge: ["nextCharge", "number"],
  spellFullCooldown: ["cooldownLength", "number", "cooldownLength"],
};
const OF_AURAS: Record<string, string> = {
  auraIsActive: "",
  auraIsActiveWithReactionTime: "",
  auraRemainingTime: "Remains",
  auraNumStacks: "Stacks",
  dotIsActive: "",
  dotRemainingTime: "Remains",
};
const POWER =
  /^(current|max)(Mana|Rage|Energy|Focus|ComboPoints|RunicPower|SolarEnergy|LunarEnergy|HolyPower|Health)(Percent)?$/;

/** "1.5s", "1m30s", "20%", "true". */
export function constantOf(written: string): Phrase | undefined {
  const [, sign = "", text = ""] = /^([+-]?)(.*)$/s.exec(written.trim().toLowerCase()) ?? [];
  if (text === "true" || text === "false") return literal(text === "true");
  const parts = Array.from(text.matchAll(/((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(ms|[smh%]|$)/gy));
  if (parts.length === 0 || parts.map(([part]) => part).join("") !== text) return undefined;
  const sum = parts.reduce(
    (sofar, [, amount, unit = ""]) => sofar + Number(amount) * (unit === "%" ? 0.01 : (UNITS[unit] ?? 1)),
    0,
  );
  return Number.isFinite(sum) ? literal(tidied(sign === "-" ? -sum : sum) || 0) : undefined;
}

/** Turns wowsims' values into expressions. */
export class Values {
  private depth = 0;

  constructor(
    private readonly draft: Draft,
    /** For the kinds that only the whole rotation can answer. */
    private readonly ofRotation: (kind: string, fields: Fields) => Phrase | undefined,
  ) {}

  /** An empty value gives nothing. */
  convert(value: unknown): Value | undefined {
    const [kind, body] = Object.entries(fieldsOf(value)).find(([key]) => key !== "uuid") ?? [];
    if (kind === undefined) return undefined;
    if (++this.depth > limits.expressionDepth)
      refuseAt(this.draft.line, `A value is nested deeper than the limit of ${limits.expressionDepth}.`);
    const isOperator = /^(const|and|or|not|cmp|math|min|max)$/.test(kind);
    const phrase = isOperator ? this.operator(kind, fieldsOf(body)) : this.operand(kind, fieldsOf(body));
    this.depth--;
    return phrase;
  }

  name(kind: ForeignList, name: string): string {
    return quote(this.draft.name(kind, name));
  }

  private operator(kind: string, fields: Fields): Value | undefined {
    const { draft } = this;
    const dropped = () => void draft.say("approximate", `An incomplete "${kind}" is dropped, as wowsims drops it.`);
    if (kind === "const")
      return textOf(fields.val) === ""
        ? dropped()
        : (constantOf(textOf(fields.val)) ?? draft.operand(textOf(fields.val)));
    if (kind === "not") {
      const inner = this.convert(fields.val);
      return inner ? not(inner) : dropped();
    }
    if (kind === "cmp" || kind === "math") {
      const [left, right] = [this.convert(fields.lhs), this.convert(fields.rhs)];
      const [comparison, arithmetic] = [own(COMPARISONS, textOf(fields.op)), own(ARITHMETIC, textOf(fields.op))];
      if (!left || !right) return dropped();
      if (!comparison) return arithmetic ? calculate(left, arithmetic, right) : dropped();
      const inPercent = (one: Value) =>
        one.percent ?? (typeof one.value === "number" ? literal(tidied(100 * one.value)) : undefined);
      const [a, b] = left.percent || right.percent ? [inPercent(left), inPercent(right)] : [];
      return a && b ? compare(a, comparison, b) : compare(left, comparison, right);
    }
    const parts = itemsOf(fields.vals).flatMap((one) => this.convert(one) ?? []);
    if (parts.length === 0) return dropped();
    if (parts.length < itemsOf(fields.vals).length)
      draft.say("converted", `An empty term of "${kind}" is dropped, as wowsims drops it.`);
    if (kind === "and" || kind === "or") return logic(kind === "and" ? "&&" : "||", parts);
    return parts.length === 1 ? parts[0] : call(kind, parts);
  }

  private operand(kind: string, fields: Fields): Value {
    const { operands } = this.draft;
    const known =
      own(PLAIN, kind) ?? this.ofSpell(kind, fields) ?? this.ofAura(kind, fields) ?? this.other(kind, fields);
    operands.all++;
    if (known) operands.mapped++;
    const values = JSON.stringify(fields).match(/(?<=:"?)\w+/g) ?? [];
    return (
      known ??
      this.draft.operand(
        values.length > 0 ? `${kind} ${JSON.stringify(fields).replaceAll('"', "")}` : kind,
        [kind, ...values].join("_"),
      )
    );
  }

  private ofSpell(kind: string, { spellId }: Fields): Phrase | undefined {
    const id = nameOfId(spellId);
    if (id && !id.isItem && /^spellIs(Channeling|Casting)$/.test(kind))
      return test(`player.${kind.slice("spellIs".length).toLowerCase()}(${this.name("spells", id.name)})`);
    const [ending, type, ofItems] = own(OF_SPELLS, kind) ?? [];
    if (!id || !type || (id.isItem && !ofItems)) return undefined;
    const text = id.isItem
      ? `item(${this.name("items", id.name)}).${ofItems}`
      : `spell(${this.name("spells", id.name)}).${ending}`;
    return { ...atom(text, type), isNeverNegative: true };
  }

  private ofAura(kind: string, fields: Fields): Phrase | undefined {
    const isDot = kind.startsWith("dot");
    const isRefresh = kind === "auraShouldRefresh";
    const id = nameOfId(fields.auraId ?? fields.spellId);
    const unit = unitOf(fields.sourceUnit ?? fields.targetUnit, isDot || isRefresh ? "target" : "player");
    const ending = isRefresh ? "Remains" : /^auraIsInactive/.test(kind) ? "" : own(OF_AURAS, kind);
    if (!id || !unit || ending === undefined) return undefined;
    if (kind.endsWith("ReactionTime")) this.draft.say("approximate", "There is no reaction time.");
    const family = isFriend(unit) ? "buff" : "debuff";
    const text = `${unit}.${family}${ending}(${this.name(`${family}s`, id.name)}${isDot ? ", player" : ""})`;
    if (isRefresh) return compare(number(text), "<=", this.convert(fields.maxOverlap) ?? literal(0));
    return ending ? number(text) : kind.startsWith("auraIsInactive") ? not(test(text)) : test(text);
  }

  private other(kind: string, fields: Fields): Value | undefined {
    const { draft } = this;
    const [, which, power = "", percent] = POWER.exec(kind) ?? [];
    const unit = unitOf(fields.sourceUnit, "player");
    if (kind === "unitIsMoving" && unit) return test(`${unit}.moving`);
    if (power === "Health" && unit)
      return percent ? share(`${unit}.hp`) : number(`${unit}.${which === "max" ? "healthMax" : "health"}`);
    if (power && unit) {
      const name = this.name("powers", power.replace(/\B[A-Z]/g, "_$&").toLowerCase());
      return percent
        ? share(`${unit}.powerPct(${name})`)
        : number(`${unit}.${which === "max" ? "powerMax" : "power"}(${name})`);
    }
    const rune = /^Rune(\w+)$/.exec(textOf(fields.runeType))?.[1];
    if (kind === "currentRuneCount" && rune) {
      draft.say("approximate", "Each kind of rune is a resource here.");
      return number(`player.power(${this.name("powers", `${rune.toLowerCase()}_runes`)})`);
    }
    const engraving = kind === "runeIsEquipped" && nameOfId(fields.runeId);
    if (engraving) return test(`player.hasTalent(${this.name("talents", engraving.name)})`);
    if (kind === "autoTimeToNext") {
      const hand = own(HANDS, textOf(fields.autoType));
      if (!hand || fields.autoType === "Melee") draft.say("approximate", "Only the first weapon's swing counts.");
      return number(hand ? `player.nextSwing('${hand}')` : "player.nextSwing");
    }
    const threshold = Number(/^E(\d\d)$/.exec(textOf(fields.threshold))?.[1]);
    if (kind !== "isExecutePhase" || !threshold) return this.ofRotation(kind, fields);
    draft.say("approximate", "The execute phase goes by the target's health, where wowsims may go by the time.");
    return compare(number("target.hp"), threshold === 90 ? ">" : "<=", literal(threshold));
  }
}
