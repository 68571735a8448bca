/** Gives numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/**
 * One of a seed's independent streams. Each source of chance has its own name, so a change in
 * how often one is drawn from does not shift the rolls of another.
 *
 * The generator is Small Fast Counter (sfc32), which needs only 32-bit integer arithmetic and
 * so gives the same numbers in every JavaScript engine.
 */
export function randomStream(seed: number, name: string): Random {
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++) {
    hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  }
  let a = seed | 0;
  let b = hash;
  let c = Math.floor(seed / 0x1_0000_0000) | 0;
  let counter = 1;
  const next = () => {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 0x1_0000_0000;
  };
  // Nearby seeds start in nearby states; a few rounds take them apart.
  for (let round = 0; round < 15; round++) next();
  return next;
}
