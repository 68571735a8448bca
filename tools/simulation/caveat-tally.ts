import {
  CAVEATS,
  type Caveat,
  type CaveatFields,
  type CaveatKind,
  caveatFields,
  caveatOf,
} from "../../game/host/caveats.ts";
import { roundTime } from "../../runtime/time.ts";

/** Adds up the caveats of many fights into one of each kind. */
export class CaveatTally {
  private total = 0;
  private readonly byKind = new Map<
    string,
    { fights: number; times: number; sumOfTimes: number | null; names: Set<string> }
  >();

  /** Call it for every fight, with caveats or without. */
  add(caveats: readonly Caveat[] = []): void {
    this.total++;
    for (const { kind, at, names = [], times = 1 } of caveats) {
      const sum = this.byKind.get(kind) ?? { fights: 0, times: 0, sumOfTimes: null, names: new Set() };
      sum.fights++;
      sum.times += times;
      if (at !== undefined) sum.sumOfTimes = (sum.sumOfTimes ?? 0) + at;
      for (const name of names) sum.names.add(name);
      this.byKind.set(kind, sum);
    }
  }

  result(): CaveatFields {
    const caveats = (Object.keys(CAVEATS) as CaveatKind[]).flatMap((kind) => {
      const sum = this.byKind.get(kind);
      if (sum === undefined) return [];
      const { fights, times, sumOfTimes, names } = sum;
      const at = sumOfTimes === null ? {} : { at: roundTime(sumOfTimes / fights) };
      const more = { ...(times > fights && { times }), ...(names.size > 0 && { names: [...names].sort() }) };
      return caveatOf({ kind, fights, ...at, ...more }, this.total);
    });
    return caveatFields(caveats);
  }
}

/** The caveats of a variant that are of a kind which its original does not have. */
export function addedCaveats(original: CaveatFields, { caveats = [] }: CaveatFields): Caveat[] {
  return caveats.filter(({ kind }) => !original.caveats?.some((one) => one.kind === kind));
}
