import { addZone, removeZone } from "./add-zone.ts";
import { applyAura, damage, heal, remove, teleport } from "./meddling.ts";
import { setObjective, updateObjective } from "./objectives.ts";
import { changeSide, setPosture } from "./sides.ts";
import { spawn, spawnSquad } from "./spawn.ts";
import { orderAttack, orderHold, orderMove, orderPatrol, orderWithdraw, setRule } from "./squad-orders.ts";
import { endScenario, setPhase, setScore } from "./story.ts";
import { fieldEntries } from "./vocabulary/field.ts";
import { setEntries } from "./vocabulary/sets.ts";
import { squadEntries } from "./vocabulary/squads.ts";

export const encounterNodes = [
  spawn,
  spawnSquad,
  setPhase,
  setObjective,
  updateObjective,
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

export const encounterEntries = [...fieldEntries, ...squadEntries, ...setEntries];
