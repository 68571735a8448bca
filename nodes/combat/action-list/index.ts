import { actionList } from "./action-list.ts";
import { castTagged, spellTagged } from "./cast-tagged.ts";
import { prepull } from "./prepull.ts";
import { schedule } from "./schedule.ts";
import { resetSequence, sequenceDone, stepSequence } from "./step-sequence.ts";
import { strictSequence } from "./strict-sequence.ts";
import { useCooldowns } from "./use-cooldowns.ts";

export const actionListNodes = [
  actionList,
  prepull,
  useCooldowns,
  castTagged,
  strictSequence,
  stepSequence,
  resetSequence,
  schedule,
];

export const actionListEntries = [spellTagged, sequenceDone];
