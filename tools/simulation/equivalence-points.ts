import { formatWeight } from "./format.ts";
import { MEASURES } from "./measures.ts";
import type { StatWeight, StatWeights } from "./stat-weights.ts";
import { type Interval, intervalOf } from "./statistics.ts";

/** What players of wowsims measure other stats in. */
const USUAL_REFERENCES = ["spellPower", "attackPower", "rangedAttackPower"];

export interface RankedWeights {
  /** Null if no stat can serve as one. */
  reference: string | null;
  /** The most useful first, and a capped stat by its worth below the cap. `ep` is its weight in points of the reference. */
  stats: (StatWeight & { ep: Interval | null })[];
}

const size = ({ weight }: StatWeight) => Math.abs(weight.mean);

/** A ratio means nothing while its divisor may be 0. */
export const canBeReference = (stat: StatWeight) => size(stat) > stat.weight.ci95;

/** The best of the usual ones, or else the stat that is known most precisely. */
function defaultReference(stats: StatWeight[]): StatWeight | undefined {
  const candidates = stats.filter(canBeReference);
  const usual = candidates.filter(({ name }) => USUAL_REFERENCES.includes(name)).sort((a, b) => size(b) - size(a));
  return usual[0] ?? candidates.sort((a, b) => a.weight.ci95 / size(a) - b.weight.ci95 / size(b))[0];
}

/** Adds equivalence points (EP). Their intervals come from the delta method, so they include the reference's own error. */
export function rankWeights({ stats, covariances, fights, goal }: StatWeights, referenceName?: string): RankedWeights {
  const reference =
    referenceName === undefined
      ? defaultReference(stats)
      : stats.find((stat) => stat.name === referenceName && canBeReference(stat));
  const covariance = (a: StatWeight, b: StatWeight) => covariances[stats.indexOf(a)]?.[stats.indexOf(b)] as number;
  const pointsOf = (stat: StatWeight, unit: StatWeight) => {
    const ratio = stat.weight.mean / unit.weight.mean;
    const variance = covariance(stat, stat) - 2 * ratio * covariance(stat, unit) + ratio ** 2 * covariance(unit, unit);
    return intervalOf(ratio, variance / unit.weight.mean ** 2, fights);
  };
  const benefit = ({ weight, below }: StatWeight) => (below ?? weight).mean * MEASURES[goal].better;
  return {
    reference: reference?.name ?? null,
    stats: stats
      .map((stat) => ({ ...stat, ep: reference ? pointsOf(stat, reference) : null }))
      .sort((a, b) => benefit(b) - benefit(a)),
  };
}

/** What a reader must know besides the number. Often nothing. */
export function noteOn(stat: StatWeight): string {
  const { limit, below } = stat;
  if (below === null) return canBeReference(stat) ? "" : stat.weight.ci95 > 0 ? "cannot tell from 0 yet" : "no effect";
  const state = limit === "capped" ? "capped" : "at a cap or breakpoint";
  return below.mean === 0 ? state : `${state}; ${formatWeight(below)} a point below it`;
}
