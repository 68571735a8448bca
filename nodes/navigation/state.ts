import type { Point } from "../../game/frame.ts";
import type { GameRun } from "../../game/run.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import type { Dependency } from "../../runtime/engine/observer.ts";

export const STATES = ["idle", "navigating", "arrived", "failed"] as const;
const PHASES = ["awaiting_path", "following_path", "repathing", "deferred", "recovering"] as const;
export const MANOEUVRES = ["jumping", "probing", "strafing", "backtracking"] as const;
export const FAILURES = [
  "unreachable",
  "server_timeout",
  "max_stuck_exceeded",
  "max_repath_exceeded",
  "crossing_timeout",
  "wrong_zone",
  "cornered",
  "refused",
  "died",
  "interrupted",
  "stopped",
] as const;
export const SERVICE_STATES = ["up", "retrying", "down", "error"] as const;

export const FULL_STATES = [
  ...STATES.filter((state) => state !== "navigating"),
  ...PHASES.map((phase) => `navigating.${phase}`),
  ...MANOEUVRES.map((manoeuvre) => `navigating.recovering.${manoeuvre}`),
];

export const NAV_TOPICS = [
  ...["state", "arrived", "failed", "stuck", "recovered", "offPath", "obstacle", "waypoint"],
  ...["repath.start", "repath.done", "path.requested", "path.received", "path.failed"],
  ...SERVICE_STATES.map((state) => `service.${state}`),
].map((topic) => `nav.${topic}`);

export interface Navigation {
  fullState: string;
  failure: (typeof FAILURES)[number] | "";
  destination: Point | null;
  /** The points after the start. */
  path: readonly Point[];
  /** The index in the path of the current waypoint. */
  waypoint: number;
  /** The same in a route. */
  routePoint: number;
  remaining: number;
  progress: number;
  /** Times stuck since it last made headway. */
  stuck: number;
  obstacle: Point | null;
  service: (typeof SERVICE_STATES)[number];
}

const IDLE: Navigation = {
  fullState: "idle",
  failure: "",
  destination: null,
  path: [],
  waypoint: 0,
  routePoint: 0,
  remaining: 0,
  progress: 0,
  stuck: 0,
  obstacle: null,
  service: "up",
};

/** What changes when nothing moves the character any more. */
export const IDLE_AGAIN: Partial<Navigation> = {
  fullState: "idle",
  destination: null,
  path: [],
  waypoint: 0,
  remaining: 0,
  progress: 0,
};

/** Under "now". */
export const NAVIGATION: MemoryKey<Navigation> = { name: "navigation" };

export const navigationOf = ({ memory }: GameRun) => memory.of(NAVIGATION).get("now") ?? IDLE;

export function publish(run: GameRun, changes: Partial<Navigation>): void {
  const before = navigationOf(run);
  const now = { ...before, ...changes };
  run.memory.of(NAVIGATION).set("now", now);
  if (now.fullState !== before.fullState) run.signal("nav.state", now.fullState, { quiet: true });
  if (now.service !== before.service) run.signal(`nav.service.${now.service}`);
}

export const isTravel = (used: Dependency) =>
  "category" in used && (used.category === "navigation" || used.category === "recovery");
