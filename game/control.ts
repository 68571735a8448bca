export const CONTROL_KINDS = ["stun", "incapacitate", "fear", "root", "silence", "disarm", "slow"] as const;
export type ControlKind = (typeof CONTROL_KINDS)[number];

/** "control" is every kind of control, "magic" the damage of every school but physical, and "damage" both. */
export const IMMUNITIES = [...CONTROL_KINDS, "control", "interrupt", "physical", "magic", "damage"] as const;
export type Immunity = (typeof IMMUNITIES)[number];

/** A crowd control or an immunity on a unit. `endsAt` is null when it lasts until removed. */
export interface Timed<Kind> {
  kind: Kind;
  endsAt: number | null;
}

export interface Control extends Timed<ControlKind> {
  /** Damage ends it. */
  breaks: boolean;
}

/** `count` controls of this kind have landed since its last reset. */
export interface Diminishing {
  kind: ControlKind;
  count: number;
  resetsAt: number;
}

const SHARES = [1, 0.5, 0.25];

/** The share of its duration that the next control of a kind would have. */
export function diminishedShare(all: readonly Diminishing[], kind: ControlKind, now: number): number {
  const found = all.find((one) => one.kind === kind);
  return found === undefined || found.resetsAt <= now ? 1 : (SHARES[found.count] ?? 0);
}

export function isControlKind(kind: string): kind is ControlKind {
  return (CONTROL_KINDS as readonly string[]).includes(kind);
}

/** Whether an immunity that a unit has shields it from something. */
export function covers(held: Immunity, wanted: Immunity): boolean {
  if (held === wanted) return true;
  return held === "control"
    ? isControlKind(wanted)
    : held === "damage" && (wanted === "physical" || wanted === "magic");
}

/** Whether it takes a unit out of the fight altogether. */
export function isDisabling({ kind }: Control): boolean {
  return kind === "stun" || kind === "incapacitate" || kind === "fear";
}
