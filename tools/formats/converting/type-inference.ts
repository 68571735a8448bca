import type { FragmentType } from "./fragment.ts";

/** One name's type can follow from another's. A longer chain than this is cut short. */
const MAX_ROUNDS = 8;

/** The types of names that a file does not declare, as their uses show them. The first use that implies a type decides. */
export class TypeInference {
  hasChanged = false;
  /** Nothing more is learned, and a name that is still open is a number. */
  isClosed = false;
  private readonly types = new Map<string, FragmentType>();

  typeOf(key: string, open: FragmentType): FragmentType {
    return this.types.get(key) ?? (this.isClosed ? "number" : open);
  }

  learn(key: string, type: FragmentType): void {
    if (this.isClosed || this.types.has(key)) return;
    this.types.set(key, type);
    this.hasChanged = true;
  }
}

/** Repeats a conversion until it infers no new type. */
export function untilStable<Result>(convert: (inference: TypeInference) => Result): Result {
  const inference = new TypeInference();
  for (let round = 1; ; round++) {
    inference.hasChanged = false;
    inference.isClosed = round === MAX_ROUNDS;
    const result = convert(inference);
    if (!inference.hasChanged) return result;
  }
}
