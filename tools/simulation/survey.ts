import type { CaveatFields } from "../../game/host/caveats.ts";
import { FightError, type Listener, type Terms } from "./batch.ts";
import { CaveatTally } from "./caveat-tally.ts";
import { type Difference, Pairing } from "./comparison.ts";
import type { Crew } from "./crew.ts";
import { type Entrant, isFault } from "./job.ts";
import type { Measure } from "./measures.ts";
import { type Estimate, Moments } from "./statistics.ts";

export interface Variant<About> {
  about: About;
  entrant: Entrant;
}

/** A variant less its original. One that ran into an error has that, and no difference. */
export type Finding = ({ difference: Difference; fault: null } | { difference: null; fault: string }) &
  CaveatFields & {
    /** The player dies more often with it, or more of the scenario's expectations fail. */
    doesHarm: boolean;
  };

/** How several variants of a graph fare beside it, on the same seeds. Its own caveats are the original's. */
export interface Survey<About> extends CaveatFields {
  fights: number;
  progress: number;
  goal: Measure;
  baseline: Estimate;
  findings: (About & Finding)[];
}

/**
 * Plays the fights of a seed's series, `from` one of them on. Gives what there is if the crew is dismissed: null
 * before the first fight. Throws a `FightError` if the original itself runs into an error.
 */
export async function survey<About>(
  crew: Crew,
  original: Entrant,
  variants: readonly Variant<About>[],
  { seed, fights, goal, from = 0 }: Terms & { from?: number },
  listener?: Listener<Survey<About>>,
): Promise<Survey<About> | null> {
  const baseline = new Moments();
  const caveats = new CaveatTally();
  const trials = variants.map(({ about }) => ({
    about,
    pairing: new Pairing(),
    tally: new CaveatTally(),
    fault: null as string | null,
  }));
  const result = (): Survey<About> => ({
    fights: baseline.count,
    progress: baseline.count / fights,
    goal,
    baseline: baseline.estimate(),
    ...caveats.result(),
    findings: trials.map(({ about, pairing, tally, fault }) => ({
      ...about,
      ...tally.result(),
      ...(fault === null ? { difference: pairing.difference(goal), fault } : { difference: null, fault }),
      doesHarm: (["deaths", "failedChecks"] as const).some((name) => pairing.difference(name).verdict === "worse"),
    })),
  });
  const entrants = [original, ...variants.map(({ entrant }) => entrant)];
  for await (const [own, ...others] of crew.play(entrants, { seed, from, count: fights, isDetailed: false })) {
    if (own === undefined) break;
    if (isFault(own)) throw new FightError(0, own);
    baseline.add(own.measures[goal]);
    caveats.add(own.caveats);
    for (const [index, played] of others.entries()) {
      const trial = trials[index] as (typeof trials)[number];
      if (isFault(played)) {
        trial.fault ??= played.problems[0]?.message ?? "";
      } else {
        trial.pairing.add(own, played);
        trial.tally.add(played.caveats);
      }
    }
    listener?.(result);
  }
  return baseline.count > 0 ? result() : null;
}
