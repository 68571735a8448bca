import type { Prepared } from "../../adapters/mock/prepare.ts";
import { createWorld } from "../../adapters/mock/staging.ts";
import { takeSnapshot } from "../../runtime/game/snapshot.ts";

/** The world as it stands before a run. */
export const openingFrame = ({ rulebook, scenario }: NonNullable<Prepared["stage"]>) =>
  takeSnapshot(createWorld(rulebook, scenario, 1));
