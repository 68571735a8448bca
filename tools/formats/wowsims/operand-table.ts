import type { NumberType } from "./constants.ts";

export type OperandType = NumberType | "boolean";

/** wowsims' values that have no settings, as Bough writes them. */
export const PLAIN: Readonly<Record<string, readonly [text: string, type: OperandType]>> = {
  currentTime: ["time", "duration"],
  remainingTime: ["fightRemains", "duration"],
  currentTimePercent: ["time / (time + fightRemains)", "fraction"],
  remainingTimePercent: ["fightRemains / (time + fightRemains)", "fraction"],
  numberTargets: ["enemies.count", "whole"],
  gcdIsReady: ["gcd.remains == 0", "boolean"],
  gcdTimeToReady: ["gcd.remains", "duration"],
  frontOfTarget: ["player.inFront(target)", "boolean"],
  inputDelay: ["latency", "duration"],
  warlockPetIsActive: ["pet.alive", "boolean"],
};

/** Those of a spell: the member that gives each, and that of an item if there is one. */
export const OF_SPELLS: Readonly<Record<string, readonly [member: string, type: OperandType, ofItems?: string]>> = {
  spellIsReady: ["ready", "boolean", "ready"],
  spellCanCast: ["castable", "boolean", "ready"],
  spellIsKnown: ["known", "boolean", "usable"],
  spellInFlight: ["inFlight", "boolean"],
  spellTimeToReady: ["cooldown", "duration", "cooldown"],
  spellCastTime: ["castTime", "duration", "castTime"],
  spellTravelTime: ["travelTime", "duration"],
  spellCurrentCost: ["cost", "fraction"],
  spellCpm: ["castsPerMinute", "fraction"],
  spellNumCharges: ["charges", "whole"],
  spellTimeToCharge: ["nextCharge", "duration"],
  spellFullCooldown: ["cooldownLength", "duration", "cooldownLength"],
};

/** Those of an aura: what follows "buff" or "debuff". */
export const OF_AURAS: Readonly<Record<string, readonly [ending: string, type: OperandType]>> = {
  auraIsActive: ["", "boolean"],
  auraRemainingTime: ["Remains", "duration"],
  auraNumStacks: ["Stacks", "whole"],
  dotIsActive: ["", "boolean"],
  dotRemainingTime: ["Remains", "duration"],
};

export const HANDS: Readonly<Record<string, string>> = { MainHand: "mainHand", OffHand: "offHand", Ranged: "ranged" };
export const TOTEMS = ["Earth", "Air", "Fire", "Water"];

export const COMPARISONS = { OpEq: "==", OpNe: "!=", OpLt: "<", OpLe: "<=", OpGt: ">", OpGe: ">=" } as const;
export const ARITHMETIC = { OpAdd: "+", OpSub: "-", OpMul: "*", OpDiv: "/" } as const;
