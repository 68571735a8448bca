/** Up to this many stops, the best order is found for certain. */
const EXACT = 11;
/** Less than this is no gain, so that rounding cannot keep a search going. */
const GAIN = 1e-9;
const MAX_MOVED = 3;

/** Between two places, the same both ways. Place 0 is the start, and the stops are from 1. */
export type Distance = (from: number, to: number) => number;

/** The Held-Karp method: the shortest way through each set of stops, for each stop that it can end at. */
function optimalOrder(stops: number, distance: Distance, returns: boolean): number[] {
  const lengths = new Float64Array(stops << stops).fill(Number.POSITIVE_INFINITY);
  const previous = new Int8Array(lengths.length).fill(-1);
  for (let set = 1; set < 1 << stops; set++) {
    for (let last = 0; last < stops; last++) {
      const rest = set & ~(1 << last);
      if (rest === 0) lengths[set * stops + last] = distance(0, last + 1);
      for (let before = 0; before < stops && rest !== set; before++) {
        const length = (lengths[rest * stops + before] as number) + distance(before + 1, last + 1);
        if (length >= (lengths[set * stops + last] as number)) continue;
        lengths[set * stops + last] = length;
        previous[set * stops + last] = before;
      }
    }
  }
  let set = (1 << stops) - 1;
  const totals = Array.from(
    { length: stops },
    (_, last) => (lengths[set * stops + last] as number) + (returns ? distance(last + 1, 0) : 0),
  );
  const order: number[] = [];
  for (let last = totals.indexOf(Math.min(...totals)); last >= 0; ) {
    order.unshift(last + 1);
    [last, set] = [previous[set * stops + last] as number, set & ~(1 << last)];
  }
  return order;
}

function nearestFirst(stops: number, distance: Distance): number[] {
  const left = new Set(Array.from({ length: stops }, (_, index) => index + 1));
  const order = [0];
  while (left.size > 0) {
    const from = order.at(-1) as number;
    const nearest = [...left].reduce((best, stop) => (distance(from, stop) < distance(from, best) ? stop : best));
    order.push(nearest);
    left.delete(nearest);
  }
  return order;
}

/** Goes to the nearest stop each time, and then reverses stretches and moves short ones for as long as that helps. */
export function heuristicOrder(stops: number, distance: Distance, returns: boolean): number[] {
  const order = nearestFirst(stops, distance);
  // The place after the last stop is the start again, or else nowhere.
  const between = (a: number, b: number) => (b <= stops || returns ? distance(order[a] as number, order[b] ?? 0) : 0);
  const reverse = (first: number, last: number) => {
    const isShorter =
      between(first - 1, last) + between(first, last + 1) < between(first - 1, first) + between(last, last + 1) - GAIN;
    if (isShorter) order.splice(first, last - first + 1, ...order.slice(first, last + 1).reverse());
    return isShorter;
  };
  const move = (first: number, last: number, after: number) => {
    if (last > stops || (after >= first - 1 && after <= last)) return false;
    const saved = between(first - 1, first) + between(last, last + 1) - between(first - 1, last + 1);
    const isShorter = between(after, first) + between(last, after + 1) - between(after, after + 1) < saved - GAIN;
    const count = last - first + 1;
    if (isShorter) order.splice(after < first ? after + 1 : after + 1 - count, 0, ...order.splice(first, count));
    return isShorter;
  };
  for (let improved = true; improved; ) {
    improved = false;
    for (let first = 1; first <= stops; first++) {
      for (let other = 0; other <= stops; other++) {
        if (other > first && reverse(first, other)) improved = true;
        for (let more = 0; more < MAX_MOVED; more++) if (move(first, first + more, other)) improved = true;
      }
    }
  }
  return order.slice(1);
}

/** A short order in which to visit the stops. */
export function shortOrder(stops: number, distance: Distance, returns: boolean): number[] {
  if (stops === 0) return [];
  return (stops <= EXACT ? optimalOrder : heuristicOrder)(stops, distance, returns);
}
