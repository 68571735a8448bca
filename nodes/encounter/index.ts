import { addZone, removeZone } from "./add-zone.ts";
import { removeObjective, setObjective, updateObjective } from "./objectives.ts";
import { endScenario, setPhase, setScore } from "./progress.ts";
import { changeSide, setPosture } from "./sides.ts";
import { spawn, spawnSquad } from "./spawn.ts";
import { orderAttack, orderHold, orderMove, orderPatrol, orderWithdraw, setRule } from "./squad-orders.ts";
import { applyAura, damage, heal, remove, teleport } from "./unit-commands.ts";
import { unitSetEntries } from "./vocabulary/sets.ts";
import { squadEntries } from "./vocabulary/squads.ts";
import { worldEntries } from "./vocabulary/world.ts";

export const encounterNodes = [
  spawn,
  spawnSquad,
  setPhase,
  setObjective,
  updateObjective,
  removeObjective,
  setScore,
  endScenario,
  damage,
  heal,
  applyAura,
  teleport,
  remove,
  changeSide,
  setPosture,
  addZone,
  removeZone,
  orderMove,
  orderAttack,
  orderHold,
  orderPatrol,
  orderWithdraw,
  setRule,
];

export const encounterEntries = [...worldEntries, ...squadEntries, ...unitSetEntries];
