import { type Caveat, type CaveatFields, caveatFields } from "../../game/host/caveats.ts";
import { counted } from "../../runtime/wording.ts";
import type { Listener, Terms } from "./batch.ts";
import { addedCaveats } from "./caveat-tally.ts";
import type { Difference } from "./comparison.ts";
import type { Crew } from "./crew.ts";
import { differenceText } from "./figures.ts";
import type { Entrant } from "./job.ts";
import { MEASURES, type Measure } from "./measures.ts";
import type { Estimate } from "./statistics.ts";
import { survey, type Variant } from "./survey.ts";
import { type Change, changesBetween, doubleTweaksOf, type Tweak, tweaksOf } from "./tweaks.ts";

/** The fights in each heat of a race, and how many tweaks at most go on from it. */
const HEATS = [
  { fights: 10, kept: 16 },
  { fights: 50, kept: 5 },
  { fights: 200, kept: 2 },
  { fights: 800, kept: 1 },
];
const MOST_CHANGES = 12;
/** A gain under this share is not worth a change. */
const LEAST_GAIN = 0.0005;

/** Its own caveats are the original's. */
export interface Suggestion extends CaveatFields {
  /** What it is doing, or "done". */
  stage: "searching" | "confirming" | "done";
  progress: number;
  goal: Measure;
  /** Variants that have been played. */
  tried: number;
  changes: Change[];
  /** The changed graph less the original, on seeds that played no part in the search. */
  proof: { fights: number; baseline: Estimate; difference: Difference } | null;
  /** The changed graph, once the proof says that it is better. */
  winner: Entrant | null;
  /** Those of the changed graph in the proof, of kinds that the original does not have. */
  addedCaveats?: Caveat[];
}

/**
 * A hill climb. Every small change races the graph so far, the weak ones drop out after each heat, and the winner is
 * kept. Each heat has seeds of its own, so a change that was merely lucky does not stay lucky.
 */
class Search {
  private best: Entrant;
  private readonly moved = new Set<string | null>();
  private fightsUsed = 0;
  /** The caveats on show are those of the longest survey of the original. */
  private longestSurvey = 0;
  private readonly state: Suggestion;

  constructor(
    private readonly crew: Crew,
    private readonly original: Entrant,
    private readonly terms: Terms,
    private readonly listener?: Listener<Suggestion>,
  ) {
    this.best = original;
    this.state = {
      stage: "searching",
      progress: 0,
      goal: terms.goal,
      tried: 0,
      changes: [],
      proof: null,
      winner: null,
    };
  }

  async run(): Promise<Suggestion> {
    const { state, crew } = this;
    let promising = new Set<string>();
    for (let count = 0; count < MOST_CHANGES && !crew.isDismissed; count++) {
      const all = tweaksOf(this.best);
      // What did well in the last race may well do so again, and is far less to try.
      const race =
        (await this.race(all.filter(({ about }) => promising.has(about.key)))) ??
        (await this.race(all)) ??
        (await this.race(doubleTweaksOf(this.best)));
      if (race === null) break;
      this.best = race.winner.entrant;
      this.moved.add(race.winner.about.moved);
      promising = race.promising;
      state.changes = changesBetween(this.original, this.best, this.moved);
    }
    if (state.changes.length > 0) await this.confirm();
    return crew.isDismissed ? { ...state } : { ...state, stage: "done", progress: 1 };
  }

  private play<About>(
    original: Entrant,
    variants: Variant<About>[],
    fights: number,
    onProgress: (share: number) => number,
  ) {
    const from = this.fightsUsed;
    this.fightsUsed += fights;
    let played = 0;
    return survey(this.crew, original, variants, { ...this.terms, fights, from }, (sofar) => {
      if (played === fights - 1 && original === this.original && fights >= this.longestSurvey) {
        this.longestSurvey = fights;
        Object.assign(this.state, caveatFields(sofar().caveats ?? []));
      }
      this.state.progress = onProgress(++played / fights);
      this.listener?.(() => ({ ...this.state }));
    });
  }

  private async race(tweaks: Variant<Tweak>[]): Promise<{ winner: Variant<Tweak>; promising: Set<string> } | null> {
    const { better } = MEASURES[this.terms.goal];
    let field = tweaks;
    let promising: Set<string> | undefined;
    this.state.tried += tweaks.length;
    for (const [heat, { fights, kept }] of HEATS.entries()) {
      if (field.length === 0) break;
      const variants = field.map((tweak) => ({ about: { tweak }, entrant: tweak.entrant }));
      const result = await this.play(this.best, variants, fights, (share) => (heat + share) / HEATS.length);
      if (result === null || this.crew.isDismissed) break;
      const least = LEAST_GAIN * Math.abs(result.baseline.mean);
      const ranked = result.findings
        .flatMap(({ tweak, difference, doesHarm }) =>
          difference && !doesHarm ? [{ tweak, gain: better * difference.mean, doubt: difference.ci95 }] : [],
        )
        .filter(({ gain, doubt }) => gain + doubt / 2 > least)
        .sort((a, b) => b.gain - a.gain || a.tweak.about.size - b.tweak.about.size);
      // Changes with one outcome, as moves past a row that never fires have, would crowd all others out. The least stays.
      field = ranked
        .filter(({ gain }, index) => gain !== ranked[index - 1]?.gain)
        .slice(0, kept)
        .map(({ tweak }) => tweak);
      promising ??= new Set(field.map(({ about }) => about.key));
      const [leader] = ranked;
      // The best of many has to lead by more than one alone would.
      const margin = heat === HEATS.length - 1 ? 1 : 2;
      if (leader && heat > 0 && leader.gain > Math.max(least, margin * leader.doubt))
        return { winner: leader.tweak, promising };
    }
    return null;
  }

  private async confirm(): Promise<void> {
    const { state } = this;
    state.stage = "confirming";
    const result = await this.play(
      this.original,
      [{ about: {}, entrant: this.best }],
      this.terms.fights,
      (share) => share,
    );
    const [finding] = result?.findings ?? [];
    if (!result || !finding?.difference || this.crew.isDismissed) return;
    state.proof = { fights: result.fights, baseline: result.baseline, difference: finding.difference };
    const added = addedCaveats(state, finding);
    if (added.length > 0) state.addedCaveats = added;
    if (finding.difference.verdict === "better" && !finding.doesHarm) state.winner = this.best;
  }
}

/** Searches thresholds and row order. `terms.fights` is how many fresh fights confirm the result. */
export function suggest(
  crew: Crew,
  original: Entrant,
  terms: Terms,
  listener?: Listener<Suggestion>,
): Promise<Suggestion> {
  return new Search(crew, original, terms, listener).run();
}

/** What a search has come to, in a sentence. */
export function conclusionOf({ stage, goal, tried, changes, proof, winner }: Suggestion): string {
  if (stage !== "done") return "The search was stopped before anything was confirmed.";
  if (tried === 0) return "There is nothing to search: no row can move, and no condition has a threshold.";
  if (changes.length === 0 || proof === null) return `None of ${counted(tried, "variant")} was clearly better.`;
  const figures = `${MEASURES[goal].title} ${differenceText(proof.difference)} over ${counted(proof.fights, "fresh fight")}`;
  if (winner) return `Better: ${figures}.`;
  const cause =
    proof.difference.verdict === "better"
      ? "the player dies or an expectation fails more often"
      : "it may have been luck";
  return `Not confirmed, since ${cause}: ${figures}.`;
}
