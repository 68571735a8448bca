import { auraEntries } from "./aura-entries.ts";
import { cast } from "./cast.ts";
import { face } from "./face.ts";
import { placeEntries } from "./place-entries.ts";
import { rosterEntries } from "./roster-entries.ts";
import { setTarget } from "./set-target.ts";
import { spellEntries } from "./spell-entries.ts";
import { unitEntries } from "./unit-entries.ts";

export const combatNodes = [cast, setTarget, face];

export const combatEntries = [...rosterEntries, ...unitEntries, ...auraEntries, ...placeEntries, ...spellEntries];
