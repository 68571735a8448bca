import type { PhraseType } from "./phrase.ts";

/** One name's type can follow from another's. A longer chain than this is cut short. */
const MOST_ROUNDS = 8;

/** The types of names that a file does not declare, as their uses show them. The first use that tells decides. */
export class Guesses {
  hasLearned = false;
  /** Nothing more is learned, and a name that is still open is a number. */
  isClosed = false;
  private readonly types = new Map<string, PhraseType>();

  typeOf(key: string, open: PhraseType): PhraseType {
    return this.types.get(key) ?? (this.isClosed ? "number" : open);
  }

  known(key: string): PhraseType | undefined {
    return this.types.get(key);
  }

  learn(key: string, type: PhraseType): void {
    if (this.isClosed || this.types.has(key)) return;
    this.types.set(key, type);
    this.hasLearned = true;
  }
}

/** Converts again for as long as that teaches something. */
export function untilSettled<Result>(convert: (guesses: Guesses) => Result): Result {
  const guesses = new Guesses();
  for (let round = 1; ; round++) {
    guesses.hasLearned = false;
    guesses.isClosed = round === MOST_ROUNDS;
    const result = convert(guesses);
    if (!guesses.hasLearned) return result;
  }
}
