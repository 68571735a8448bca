import { avoidZone, forgetZones } from "./avoid-zones.ts";
import { avoidanceObserver } from "./avoidance.ts";
import { navigationEntries } from "./entries.ts";
import { flee, kite } from "./evade.ts";
import { followPath } from "./follow-path.ts";
import { deathObserver } from "./journey.ts";
import { backtrack, jump, probe, strafe } from "./manoeuvres.ts";
import { moveDirect, moveTo } from "./move-to.ts";
import { pauseMovement } from "./pause-movement.ts";
import { canReach, planRoute } from "./planning.ts";
import { replan, stop } from "./steering.ts";
import { terrainEntries } from "./terrain-entries.ts";
import { trailObserver } from "./trail.ts";
import { wander } from "./wander.ts";

const travel = [moveTo, moveDirect, followPath, planRoute, canReach, wander, flee, kite, stop, pauseMovement];
const recovery = [jump, probe, strafe, backtrack, avoidZone, forgetZones, replan];

export const navigationNodes = [...travel, ...recovery];
export const travelEntries = [...navigationEntries, ...terrainEntries];
export const navigationObservers = [trailObserver, avoidanceObserver, deathObserver];
