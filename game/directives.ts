import { limits } from "../runtime/limits.ts";
import { grouped } from "../runtime/wording.ts";
import type { Point } from "./frame.ts";
import type { Posture } from "./sides.ts";
import type { SquadOrder, StandingRules } from "./squad.ts";

/** Each is a capability of its own, since a game may well allow one and not another. */
export const DIRECTIVES = ["spawn", "remove", "teleport", "damage", "heal", "applyAura"] as const;

/** Why a spawn is refused when there is no room. */
export const PAST_LIMIT = `it would be past the limit of ${grouped(limits.units)} units`;

interface SpawnSpec {
  unitType: string;
  name: string;
  side: string;
  at: Point;
}

/** A command that changes the world, and that no character carries out. */
export type Directive =
  | ({ type: "spawn"; combat: boolean; tree?: string } & SpawnSpec)
  | { type: "remove"; unitId: string }
  | { type: "teleport"; unitId: string; to: Point }
  | { type: "damage" | "heal"; unitId: string; amount: number; name: string }
  | { type: "applyAura"; unitId: string; auraId: string };

/** The same, for a game that has "armies": sides, squads, and trees for its units. Only the mock does. */
export type ArmyCommand =
  | ({ type: "spawnSquad"; men: number; heading: number; tree?: string; unitTree?: string } & SpawnSpec)
  | { type: "order"; unitId: string; order: SquadOrder }
  /** Null puts back what is inherited. */
  | { type: "setRules"; unitId: string | null; side: string | null; rules: StandingRules | null }
  | { type: "changeSide"; unitId: string; side: string }
  | { type: "setPosture"; side: string; toward: string; posture: Posture }
  | { type: "addZone"; name: string; at: Point; radius: number; noGo: boolean }
  | { type: "removeZone"; name: string };

const ARMY_COMMANDS = new Set(["spawnSquad", "order", "setRules", "changeSide", "setPosture", "addZone", "removeZone"]);
const DIRECTED = new Set([...DIRECTIVES, ...ARMY_COMMANDS]);

export const isArmyCommand = (command: { type: string }): command is ArmyCommand => ARMY_COMMANDS.has(command.type);
export const isDirected = (command: { type: string }): command is Directive | ArmyCommand => DIRECTED.has(command.type);
