/** The least milliseconds that each trial takes. They take turns, so that a noisy spell of the machine hits all alike. */
export async function fastest(trials, rounds = 9) {
  const least = Object.fromEntries(Object.keys(trials).map((name) => [name, Number.POSITIVE_INFINITY]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, trial] of Object.entries(trials)) {
      const start = performance.now();
      await trial();
      least[name] = Math.min(least[name], performance.now() - start);
    }
  }
  return least;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
