/** Gives numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** FNV-1a. It can go on from the hash of a name's first part. */
export function hashOf(name: string, start = 0x811c9dc5): number {
  let hash = start;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return hash;
}

/**
 * One of a seed's independent streams. Each source of chance has its own name, so a change in
 * how often one is drawn from does not shift the rolls of another.
 *
 * The generator is Small Fast Counter (sfc32), which needs only 32-bit integer arithmetic and
 * so gives the same numbers in every JavaScript engine.
 */
export class RandomStream {
  private a: number;
  private b: number;
  private c: number;
  private counter = 1;

  constructor(seed: number, nameHash: number) {
    this.a = seed | 0;
    this.b = nameHash | 0;
    this.c = Math.floor(seed / 0x1_0000_0000) | 0;
    // Nearby seeds start in nearby states; a few rounds take them apart.
    for (let round = 0; round < 15; round++) this.next();
  }

  next(): number {
    const { a, b, c, counter } = this;
    const sum = (a + b + counter) | 0;
    this.counter = (counter + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 0x1_0000_0000;
  }
}

export function randomStream(seed: number, name: string): Random {
  const stream = new RandomStream(seed, hashOf(name));
  return () => stream.next();
}
