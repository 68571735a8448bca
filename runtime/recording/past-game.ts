import type { Unit } from "../game/frame.ts";
import type { Game } from "../game/game.ts";
import { type Snapshot, unitIn } from "../game/snapshot.ts";
import { Terrain } from "../terrain/terrain.ts";
import type { Setting } from "./record.ts";

const terrains = new WeakMap<Setting, Terrain>();

function refuseCommand(): never {
  throw new Error("The past takes no commands.");
}

/** A recorded frame behind the game contract, so that expressions can be asked about it. */
export function pastGame(setting: Setting, snapshot: Snapshot): Game {
  const { catalog } = setting;
  const ground = () => {
    const terrain = terrains.get(setting) ?? new Terrain(setting.terrain);
    terrains.set(setting, terrain);
    return Object.assign(terrain, { time: snapshot.time });
  };
  const unit = (id: string | null) => unitIn(snapshot, id) ?? null;
  return {
    catalog,
    frame: { ...snapshot, player: unit(snapshot.playerId) as Unit },
    unit,
    sees: (from, to) => ground().isClear(from, to),
    raycast: (from, to) => ground().raycast(from, to),
    heightsAt: (point) => ground().heightsAt(point),
    send: refuseCommand,
    cancel: refuseCommand,
  };
}
