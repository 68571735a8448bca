import { grouped, rounded } from "../../runtime/wording.ts";

/** A reason not to take a result's figures at face value. */
export interface Caveat {
  kind: CaveatKind;
  /** One sentence, or two, for the reader. */
  text: string;
  /** When it first happened, in seconds. For a batch, the mean of the fights in which it did. */
  at?: number;
  /** How often it happened in all, if that is more than once in a fight. */
  times?: number;
  /** What it is about. For a batch, those of any fight. */
  names?: string[];
  /** For a batch: in how many fights. */
  fights?: number;
}

export type CaveatKind = "targetDied" | "playerDied" | "nothingCast" | "unbound" | "notModelled";

interface Wording {
  /** For a cell of a table. */
  short: string;
  /** `when` is such as " at 12 s", or " in 3 of 10 fights, at 12 s on average". It may be empty. */
  sentence(when: string, names: readonly string[]): string;
}

const MOST_NAMED = 5;

function listed(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}

/** In the order in which they are shown. */
export const CAVEATS: Record<CaveatKind, Wording> = {
  targetDied: {
    short: "the target died early",
    sentence: (when) =>
      `The target died early${when}. The time after that counts too, so figures per second are too low. Give it more health, or end the run sooner.`,
  },
  playerDied: { short: "the player died", sentence: (when) => `The player died${when}.` },
  nothingCast: {
    short: "nothing was cast",
    sentence: (when) => `Nothing was cast${when}. The debugger tells why each Cast did not fire.`,
  },
  unbound: { short: "unbound names", sentence: (_, names) => `These figures rest on unbound names: ${listed(names)}.` },
  notModelled: {
    short: "not all is modelled",
    sentence: (_, names) => `Not modelled, and so not in these figures: ${names.join("; ")}.`,
  },
};

/** Puts a caveat into words. `total` is the size of the batch, for one that has `fights`. */
export function caveatOf(facts: Omit<Caveat, "text">, total = 1): Caveat {
  const { kind, at, names = [], fights = 1, times } = facts;
  const share = total > 1 ? [` in ${fights === total ? "all" : `${grouped(fights)} of`} ${grouped(total)} fights`] : [];
  const time =
    at === undefined ? [] : [`${times ? " first" : ""} at ${rounded(at, 1)} s${fights > 1 ? " on average" : ""}`];
  const extent = times ? [` ${grouped(times)} times${share.join("")}`] : share;
  return { ...facts, text: CAVEATS[kind].sentence([...extent, ...time].join(","), names) };
}

/** The keys that a result has for its caveats, if there are any. `unbound` repeats the names of that kind. */
export interface CaveatFields {
  /** Why the figures may mislead. */
  caveats?: Caveat[];
  /** The unbound names that the figures rest on. */
  unbound?: string[];
}

export function caveatFields(caveats: Caveat[]): CaveatFields {
  const unbound = caveats.find(({ kind }) => kind === "unbound")?.names;
  return { ...(unbound && { unbound }), ...(caveats.length > 0 && { caveats }) };
}

/** A recording may have `unbound` alone. */
export function caveatsOf({ caveats, unbound }: CaveatFields): Caveat[] {
  return caveats ?? (unbound ? [caveatOf({ kind: "unbound", names: unbound })] : []);
}
