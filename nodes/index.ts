import { createLibrary } from "../runtime/compile/definition.ts";
import { combatEntries, combatNodes } from "./combat/index.ts";
import { flowEntries, flowNodes } from "./flow/index.ts";
import { moveTo } from "./navigation/move-to.ts";

/** Every node type and every name of the vocabulary. */
export const library = createLibrary([...combatNodes, moveTo, ...flowNodes], [...combatEntries, ...flowEntries]);
