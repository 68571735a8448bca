export const CONTROL_KINDS = ["stun", "incapacitate", "fear", "root", "silence", "disarm", "slow"] as const;
export type ControlKind = (typeof CONTROL_KINDS)[number];

/** "control" is every kind of control, "magic" the damage of every school but physical, and "damage" both. */
export const IMMUNITIES = [...CONTROL_KINDS, "control", "interrupt", "physical", "magic", "damage"] as const;
export type Immunity = (typeof IMMUNITIES)[number];
