import { type Random, randomStream } from "../../runtime/random.ts";

/** Each spell, aura and unit draws from a stream of its own name, and from another for each `purpose`. */
export type NamedRandom = (stream: string, purpose?: string) => number;

export function namedRandom(seed: number): NamedRandom {
  // Two levels, since joining two names costs more than all the rest of a draw.
  const streams = new Map<string, Map<string, Random>>();
  return (stream, purpose = "") => {
    let byPurpose = streams.get(stream);
    if (byPurpose === undefined) {
      byPurpose = new Map();
      streams.set(stream, byPurpose);
    }
    let draw = byPurpose.get(purpose);
    if (draw === undefined) {
      draw = randomStream(seed, `game:${stream}${purpose && `:${purpose}`}`);
      byPurpose.set(purpose, draw);
    }
    return draw();
  };
}
