/** What is measured in each fight. `better` is the way in which one that can be a goal should go. */
export const MEASURES = {
  dps: { title: "DPS", better: 1 },
  hps: { title: "HPS", better: 1 },
  damage: { title: "Damage", better: 1 },
  healing: { title: "Healing", better: 1 },
  damageTaken: { title: "Damage taken", better: -1 },
  deaths: { title: "Deaths", better: -1 },
  kills: { title: "Kills", better: 1 },
  killsPerHour: { title: "Kills per hour", better: 1 },
  score: { title: "Score", better: 1 },
  wins: { title: "Victories", better: 1 },
  casts: { title: "Casts", better: 0 },
  looted: { title: "Items looted", better: 1 },
  lootPerHour: { title: "Loot per hour", better: 1 },
  distance: { title: "Yards walked", better: -1 },
  arrivals: { title: "Arrivals", better: 1 },
  stuck: { title: "Times stuck", better: -1 },
  stalls: { title: "Stalls", better: -1 },
  stalledSeconds: { title: "Seconds stalled", better: -1 },
  seconds: { title: "Seconds", better: -1 },
  idleSeconds: { title: "Seconds idle", better: -1 },
  shortSeconds: { title: "Seconds out of resource", better: -1 },
  failedChecks: { title: "Failed expectations", better: -1 },
} as const;

export type Measure = keyof typeof MEASURES;
export type ByMeasure<T> = Record<Measure, T>;

export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];
export const GOALS = MEASURE_NAMES.filter((name) => MEASURES[name].better !== 0);

export function byMeasure<T>(make: (name: Measure) => T): ByMeasure<T> {
  return Object.fromEntries(MEASURE_NAMES.map((name) => [name, make(name)])) as ByMeasure<T>;
}
