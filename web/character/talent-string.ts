import type { TalentRow } from "./sheet.ts";
export const readTalents = (_t: TalentRow[], _s: string) => ({});
export const writeTalents = (_t: TalentRow[], _s: Map<string, number>) => "";
