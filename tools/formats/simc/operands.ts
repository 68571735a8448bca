import type { ForeignList } from "../../../game/graph/foreign.ts";

/**
 * An operand of SimulationCraft, and the same in Bough's words. Import and export both read this table; an export
 * takes the first row that fits. In `bough`, NAME and N are what the operand's `<…>` hold, and FOE is its target.
 */
export interface Operand {
  simc: RegExp;
  /** How an export writes it. */
  exportAs: string;
  bough: string;
  type: "number" | "boolean";
  names: ForeignList | undefined;
  /** A plainer way to ask whether it is not 0. */
  truth?: string;
  /** How the two differ, if they do. */
  caveat?: string;
}

const POWERS =
  "mana|rage|energy|focus|fury|pain|chi|insanity|maelstrom|essence|combo_points?|runic_power|runes?|soul_shards?|holy_power|astral_power|arcane_charges";
const WORD = "[\\p{L}\\p{N}_]+";

/** `patterns` has several with spaces between, and may end in choices such as {up,ready}. */
function row(type: Operand["type"], patterns: string, bough: string, more: Partial<Operand> = {}): Operand {
  const all = patterns.split(" ").flatMap((one) => {
    const [, stem = one, endings = ""] = /^(.*)\{(.*)\}$/.exec(one) ?? [];
    return endings.split(",").map((ending) => stem + ending);
  });
  const patternOf = (one: string) =>
    one
      .replaceAll(".", "\\.")
      .replace("<n>", "(\\d{1,2})")
      .replace("<powers>", `(${POWERS})`)
      .replace(/<any>/, WORD)
      .replace(/<\w+>/, `(${WORD})`);
  const names = /<(?!n>|any>)(\w+)>/.exec(patterns)?.[1] as ForeignList | undefined;
  return {
    simc: new RegExp(`^(?:${all.map(patternOf).join("|")})$`, "u"),
    exportAs: all[0] as string,
    bough,
    type,
    names,
    ...more,
  };
}

const test = (patterns: string, bough: string, caveat?: string) => row("boolean", patterns, bough, { caveat });
const number = (patterns: string, bough: string, caveat?: string) => row("number", patterns, bough, { caveat });

function auras(prefix: string, unit: string, kind: string, source: string): Operand[] {
  const operand = `${prefix}.<${kind}s>.`;
  const read = (ending: string) => `${unit}.${kind}${ending}(NAME${source})`;
  return [
    test(`${operand}down`, `!${read("")}`),
    test(prefix === "dot" ? `${operand}{ticking,up}` : `${operand}{up,ticking,active}`, read("")),
    number(`${operand}{remains,remains_expected}`, read("Remains")),
    row("number", `${operand}{stack,react,stacks,count}`, read("Stacks"), { truth: read("") }),
    number(`${operand}elapsed`, read("Uptime")),
    test(`${operand}refreshable`, `${unit}.refreshable(NAME)`),
    number(`${operand}duration`, "auraDuration(NAME)"),
  ];
}

const ofSpell = (endings: string) => `cooldown.<spells>.{${endings}} action.<spells>.{${endings}}`;
const ofTrinket = (ending: string) => `trinket.<n>.${ending}`;
const ofItem = (ending: string) => `trinket.<items>.${ending}`;

export const OPERANDS: readonly Operand[] = [
  test("buff.movement.up moving", "player.moving"),
  test("debuff.casting.{up,react}", "FOE.casting"),
  ...auras("buff", "player", "buff", ""),
  ...auras("dot", "FOE", "debuff", ", player"),
  ...auras("debuff", "FOE", "debuff", ""),
  number("active_dot.<debuffs> active_dots.<debuffs>", "enemies.count(e => e.debuff(NAME, player))"),

  test("talent.<talents>{,.enabled} hero_tree.<talents>{,.enabled}", "player.hasTalent(NAME)"),
  test("talent.<talents>.disabled", "!player.hasTalent(NAME)"),
  test(
    "set_bonus.<talents> glyph.<talents>{,.enabled} runeforge.<talents>{,.equipped} pvptalent.<talents>{,.enabled} conduit.<talents>{,.enabled} azerite.<talents>.enabled covenant.<talents>",
    "player.hasTalent(NAME)",
    "A set bonus, a glyph or the like is a talent here.",
  ),

  test("cooldown.<spells>.{ready,up} action.<spells>.{cooldown_react,ready}", "spell(NAME).ready"),
  number("cooldown.<spells>.remains action.<spells>.usable_in", "spell(NAME).cooldown"),
  number(
    "cooldown.<spells>.{remains_expected,remains_guess,true_remains}",
    "spell(NAME).cooldown",
    "No cut to a cooldown is foreseen.",
  ),
  number("cooldown.<spells>.{duration,duration_expected} action.<spells>.cooldown", "spell(NAME).cooldownLength"),
  number(ofSpell("charges"), "spell(NAME).charges"),
  number(ofSpell("charges_fractional"), "spell(NAME).chargesFractional"),
  number(ofSpell("max_charges"), "spell(NAME).maxCharges"),
  number(ofSpell("recharge_time"), "spell(NAME).nextCharge"),
  number(ofSpell("full_recharge_time"), "spell(NAME).fullRechargeTime"),
  number("action.<spells>.cast_time", "spell(NAME).castTime"),
  number("action.<spells>.execute_time", "spell(NAME).executeTime"),
  number("action.<spells>.cost", "spell(NAME).cost"),
  number("action.<spells>.last_used", "player.lastCastAt(NAME)"),
  number("action.<spells>.execute_remains", "player.casting(NAME) ? player.castRemains : 0"),
  test("action.<spells>.{enabled,known}", "spell(NAME).known"),
  test("action.<spells>.in_flight", "spell(NAME).inFlight"),
  test("action.<spells>.in_flight_to_target", "spell(NAME).inFlight", "A spell in flight to any unit counts."),
  test("action.<spells>.executing", "player.casting(NAME)"),
  test("action.<spells>.channeling", "player.channeling(NAME)"),
  test(
    "action.<spells>.combo_strike",
    "lastGcdSpell != spell(NAME)",
    "Any other spell on the global cooldown makes a combo.",
  ),
  test("prev_gcd.<n>.<spells>", "lastGcdSpell(N) == spell(NAME)"),
  test("prev_gcd.<spells>", "lastGcdSpell == spell(NAME)"),
  test("prev.<spells>", "lastSpell == spell(NAME)"),
  test("prev.<n>.<spells>", "lastSpell(N) == spell(NAME)"),
  test("prev_off_gcd.<spells>", "lastSpell == spell(NAME)", "Only the very last cast counts."),

  test(ofTrinket("is.<items>"), "trinket(N) == item(NAME)"),
  test(ofTrinket("has_cooldown"), "trinket(N).cooldownLength > 0"),
  test(ofTrinket("{cooldown.ready,cooldown.up,ready_cooldown}"), "trinket(N).ready"),
  test(ofTrinket("{has_use,usable}"), "trinket(N).usable"),
  number(ofTrinket("cooldown.remains"), "trinket(N).cooldown ?? 0"),
  number(ofTrinket("cooldown.duration"), "trinket(N).cooldownLength ?? 0"),
  number(ofTrinket("cast_time"), "trinket(N).castTime ?? 0"),
  test(ofItem("{cooldown.ready,cooldown.up,ready_cooldown}"), "item(NAME).ready"),
  number(ofItem("cooldown.remains"), "item(NAME).cooldown"),
  number(ofItem("cooldown.duration"), "item(NAME).cooldownLength"),
  test("equipped.<items>", "item(NAME).equipped"),

  number("<powers>{,.current}", "player.power(NAME)"),
  number("<powers>.{deficit,base_deficit}", "player.powerDeficit(NAME)"),
  number("<powers>.{pct,percent}", "player.powerPct(NAME)"),
  number("<powers>.max", "player.powerMax(NAME)"),
  number("health.{pct,percent}", "player.hp"),
  number("health{,.current}", "player.health"),
  number("health.max", "player.healthMax"),
  number("level", "player.level"),
  test("in_combat combat", "player.combat"),
  test("pet.{active,alive}", "pet.exists"),
  test("pet.<units>.{active,up,alive}", "unit(NAME).alive", "Any unit of that name counts, pet or not."),

  number("target.health.{pct,percent}", "FOE.hp"),
  number("target.health{,.current}", "FOE.health"),
  number("target.health.max", "FOE.healthMax"),
  number("target.time_to_die time_to_die", "FOE.timeToDie"),
  number("target.distance", "FOE.distance"),
  number("target.level", "FOE.level"),
  number("active_enemies enemies", "enemies.count"),
  number("spell_targets{,.<any>}", "enemies.count", "Every enemy counts as a target of the spell, however far it is."),
  number("fight_remains expected_time_remaining", "fightRemains"),
  number("time", "time"),
  number("gcd.max gcd", "gcd.max"),
  number("gcd.remains", "gcd.remains"),
  number("latency", "latency"),
];

/** What only an export needs. ANY stands for anything. */
export const NEAR_OPERANDS: readonly Operand[] = [
  number("active_enemies", "enemies.around(ANY, ANY)", "Every enemy counts, however far it is."),
  number("active_enemies", "ANY.enemiesAround(ANY)", "Every enemy counts, however far it is."),
  number("active_enemies", "allEnemies.count"),
  number("time", "combatTime"),
  test("1", "FOE.alive", "The target is taken to be alive."),
  test("1", "FOE.exists", "There is taken to be a target."),
];

const OF_THE_AURA = /^(remains|ticking|refreshable|duration|ticks|ticks_remain|pmultiplier|tick_time)$/;
const OF_THE_SPELL =
  /^(cast_time|execute_time|cost|cooldown|cooldown_react|charges|charges_fractional|max_charges|recharge_time|full_recharge_time|in_flight|in_flight_to_target|executing|combo_strike|travel_time|persistent_multiplier|energize_amount|cast_regen|used_for_danse)$/;

/** Some operands are about the line's own spell. This qualifies them with its name, so that they mean the same on any line. */
export function qualifyOperand(operand: string, spell: string | undefined): string {
  const bare = operand
    .replace(/^target\.(?=(debuff|dot)\.)/, "")
    .replace(/^cooldown\.trinket([12])\./, "trinket.$1.cooldown.");
  const [, owner = spell, last = bare] = /^action\.([^.]+)\.([^.]+)$/.exec(bare) ?? [];
  if (owner === undefined) return bare;
  if (OF_THE_AURA.test(last)) return `dot.${owner}.${last}`;
  return OF_THE_SPELL.test(last) ? `action.${owner}.${last}` : bare;
}

const found = new Map<string, ReturnType<typeof findOperand>>();
const MAX_CACHED = 10_000;

/** The row for an operand, with the number and the name that it holds. */
export function findOperand(name: string): { operand: Operand; parts: string[] } | undefined {
  if (found.has(name)) return found.get(name);
  const operand = OPERANDS.find(({ simc }) => simc.test(name));
  const match = operand && { operand, parts: operand.simc.exec(name)?.slice(1).filter(Boolean) ?? [] };
  if (found.size < MAX_CACHED) found.set(name, match);
  return match;
}
