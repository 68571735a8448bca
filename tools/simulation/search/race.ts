import type { Variant } from "../job.ts";
import type { Measure } from "../measures.ts";
import { complexityOf, type Mutation } from "./mutation.ts";
import { HARMS, type Sampler, Trial } from "./sampler.ts";

/** What a change, and each point of complexity that it adds, must gain. A share of the baseline's mean. */
const MIN_GAIN = 0.0005;
/** What a simpler graph may be shown to lose at most. */
const MAX_LOSS = 0.001;
/** A mutation that loses this share is not tried again soon. */
const HOPELESS_LOSS = 0.04;
/** From one round to the next, the contenders are divided and the fights multiplied by about this. */
const ELIMINATION_RATE = 3;
const MAX_PROMISING = 30;
const MIN_CONFIRMING_FIGHTS = 32;
/** A row may be there for any of these, whatever the goal is. */
const PURPOSES = [...HARMS, "dps", "hps", "damageTaken", "kills", "score", "looted"] as const;

/** What the races against one graph have in common. */
export interface Arena {
  sampler: Sampler;
  baseline: Variant;
  goal: Measure;
  /** The size of the baseline's mean. */
  scale: number;
  /** In milliseconds. At 0 or less, the search must end. */
  timeLeft(): number;
  isAllowed(variant: Variant): boolean;
}

export interface RaceResult {
  winner: Mutation | null;
  /** The keys of the runners-up, and of the clear losers. */
  promising: string[];
  hopeless: string[];
  tried: number;
  /** Some result depended on the seed. */
  isNoisy: boolean;
  /** There was no time for some of its fights. */
  wasCutShort: boolean;
}

class Contender extends Trial {
  gain = 0;
  ci95 = 0;
  sd = 0;
  /** The gain less what its complexity costs. */
  net = 0;

  constructor(
    readonly mutation: Mutation,
    readonly addedComplexity: number,
    /** The gain below which it is not worth having. */
    readonly required: number,
  ) {
    super(mutation.variant);
  }
}

const bySimplicity = (a: Contender, b: Contender) =>
  a.addedComplexity - b.addedComplexity || a.mutation.size - b.mutation.size;

/** The first of each group, then the second of each, and so on. A race that is cut short has then seen every kind. */
function interleaved<T>(items: T[], groupOf: (item: T) => string, perTurn = 1): T[] {
  const counts = new Map<string, number>();
  const turnOf = (item: T) => {
    const count = counts.get(groupOf(item)) ?? 0;
    counts.set(groupOf(item), count + 1);
    return Math.floor(count / perTurn);
  };
  return items
    .map((item) => ({ item, turn: turnOf(item) }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ item }) => item);
}

/** Those that may still be worth having, the most hopeful first. Of several with one outcome, the simplest stays. */
function rank({ goal, scale }: Arena, contenders: Contender[]): Contender[] {
  const distinct = new Map<string, Contender>();
  for (const contender of contenders.toSorted(bySimplicity)) {
    const { gain, ci95, sd } = contender.gainIn(goal);
    Object.assign(contender, { gain, ci95, sd, net: gain - MIN_GAIN * scale * contender.addedComplexity });
    if (contender.hasFailed || contender.isWorseIn(HARMS) || gain + ci95 <= contender.required) continue;
    const outcome = `${gain.toPrecision(8)} ${sd.toPrecision(4)}`;
    if (!distinct.has(outcome)) distinct.set(outcome, contender);
  }
  // A small gain that is nearly sure must not be crowded out by others' luck.
  const isLikely = ({ gain, ci95 }: Contender) => Number(gain > ci95);
  return [...distinct.values()].sort((a, b) => isLikely(b) - isLikely(a) || b.net - a.net);
}

/** The simplest of those that are clearly better than the baseline, and within noise of the best of them. */
function frontRunner(ranked: Contender[], isLastRound: boolean): Contender | undefined {
  // The best of many has to lead by more than one alone would.
  const margin = isLastRound ? 0.7 : 1.5;
  const highest = Math.max(...ranked.map(({ net }) => net));
  const clear = ranked
    .filter(({ gain, ci95, required }) => gain > Math.max(required, margin * ci95))
    .filter(({ net }) => isLastRound || net >= highest / 2)
    .sort((a, b) => b.net - a.net);
  const [leader] = clear;
  const equals = clear.filter(({ net }) => leader && net >= leader.net - leader.ci95 / 2);
  return equals.sort((a, b) => a.addedComplexity - b.addedComplexity)[0];
}

/** Plays a variant on new seeds, doubling its fights until `decide` has an answer. Without one in time, it is no. */
async function testUntilDecided(
  { sampler, baseline, timeLeft }: Arena,
  variant: Variant,
  maxFights: number,
  decide: (trial: Trial, isLast: boolean) => boolean | undefined,
): Promise<boolean> {
  const trial = new Trial(variant);
  for (;;) {
    const count = Math.max(MIN_CONFIRMING_FIGHTS, Math.min(trial.fights, maxFights - trial.fights));
    const finished = await sampler.extend(baseline, [trial], count, () => timeLeft() <= 0);
    if (finished.length === 0 || trial.hasFailed) return false;
    const isLast = trial.fights >= maxFights;
    const answer = decide(trial, isLast);
    if (answer !== undefined || isLast) return answer ?? false;
  }
}

/** A winner's figures are too high, since it was chosen for them. So it must win again, with those fights forgotten. */
function confirm(arena: Arena, { variant, required }: Contender, maxFights: number): Promise<boolean> {
  return testUntilDecided(arena, variant, maxFights, (trial, isLast) => {
    const { gain, ci95 } = trial.gainIn(arena.goal);
    if (trial.isWorseIn(HARMS) || gain + ci95 / 2 <= required) return false;
    const mayHarm = HARMS.some((name) => trial.gainIn(name).gain < 0);
    return gain > Math.max(required, ci95) && (isLast || !mayHarm) ? true : undefined;
  });
}

/** Whether a variant is as good as the baseline, within noise. */
export function isNoWorse(arena: Arena, variant: Variant, maxFights: number): Promise<boolean> {
  const tolerance = MAX_LOSS * arena.scale;
  return testUntilDecided(arena, variant, maxFights, (trial, isLast) => {
    const { gain, ci95 } = trial.gainIn(arena.goal);
    if (trial.isWorseIn([arena.goal, ...PURPOSES])) return false;
    if (isLast) return gain >= -tolerance / 2;
    // What matters in one fight of many does not show in the first few.
    return trial.fights >= 4 * MIN_CONFIRMING_FIGHTS && gain - ci95 >= -tolerance ? true : undefined;
  });
}

/**
 * Successive halving. All mutations play a few fights, the best third play three times as many, and so on, until one
 * is clearly better than the baseline and is confirmed. No round takes more than half of the time that is left.
 */
export async function race(
  arena: Arena,
  mutations: Mutation[],
  { firstFights, maxFights }: { firstFights: number; maxFights: number },
): Promise<RaceResult> {
  const { sampler, baseline, scale, timeLeft } = arena;
  const complexity = complexityOf(baseline.graph);
  const result: RaceResult = {
    winner: null,
    promising: [],
    hopeless: [],
    tried: 0,
    isNoisy: false,
    wasCutShort: false,
  };
  let contenders = interleaved(mutations, ({ group }) => group).map((mutation) => {
    const added = complexityOf(mutation.variant.graph) - complexity;
    return new Contender(mutation, added, MIN_GAIN * scale * (1 + Math.max(0, added)));
  });
  for (let round = 0, total = 0; contenders.length > 0 && total < maxFights; round++) {
    const count = round === 0 ? firstFights : Math.min((ELIMINATION_RATE - 1) * total, maxFights - total);
    const reserved = Number.isFinite(timeLeft()) ? Math.max(0, timeLeft() / 2) : 0;
    const played = await sampler.extend(baseline, contenders, count, () => timeLeft() <= reserved);
    total += count;
    result.wasCutShort ||= played.length < contenders.length;
    let ranked = rank(arena, played);
    if (round === 0) {
      result.tried = played.length;
      result.isNoisy = played.some(({ sd }) => sd > 1e-9 * scale);
      const losers = played.filter(
        ({ gain, ci95, hasFailed }) => hasFailed || gain + ci95 / 2 < -HOPELESS_LOSS * scale,
      );
      result.hopeless = losers.map(({ mutation }) => mutation.key);
      ranked = ranked.filter(({ variant }) => arena.isAllowed(variant));
    }
    ranked = interleaved(ranked, ({ mutation }) => mutation.group, 2);
    if (round <= 1) result.promising = ranked.slice(0, MAX_PROMISING).map(({ mutation }) => mutation.key);
    const isLastRound = total >= maxFights || ranked.length === 1 || played.length < contenders.length;
    const pick = round > 0 ? frontRunner(ranked, isLastRound) : undefined;
    if (pick && (await confirm(arena, pick, 2 * maxFights))) return { ...result, winner: pick.mutation };
    const kept = Math.max(ELIMINATION_RATE, Math.ceil(played.length / (round === 0 ? 5 : ELIMINATION_RATE)));
    contenders = ranked.filter((contender) => contender !== pick).slice(0, kept);
  }
  return { ...result, wasCutShort: result.wasCutShort || timeLeft() <= 0 };
}
