/** From worst to best. */
export const QUALITIES = ["poor", "common", "uncommon", "rare", "epic", "legendary"] as const;
export type Quality = (typeof QUALITIES)[number];
