import type { Entry } from "../expression/entry.ts";
import type { EventOf, Run } from "./run.ts";

/** A name of the vocabulary, or a node type. */
export type Dependency = Entry | { category: string; onEvent?: unknown };

/** Fills the run's memory from what the game shows, whichever nodes run. */
export interface Observer<R extends Run = Run> {
  /** Whether a name or a node type depends on it. An unrecorded run drops an observer that nothing in use needs. */
  isNeededBy(used: Dependency): boolean;
  /** Its memory is shared by all agents, so only the main tree runs it. */
  common?: boolean;
  /** The topics that it emits, if it does nothing else. */
  emits?: readonly string[];
  /** Called before the tree for each frame, except those in which only the time has changed. */
  onFrame?(run: R): void;
  onEvent?(run: R, event: EventOf<R>): void;
}
