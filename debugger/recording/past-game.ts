import type { Point, Unit } from "../../game/frame.ts";
import type { Game } from "../../game/game.ts";
import { reportedSight } from "../../game/sight.ts";
import { type Snapshot, unitIn } from "../../game/snapshot.ts";
import { Terrain } from "../../game/terrain/terrain.ts";
import type { RunSetup } from "./record.ts";

const terrains = new WeakMap<RunSetup, Terrain>();

function refuseCommand(): never {
  throw new Error("The past takes no commands.");
}

/** A recorded frame behind the game contract, so that expressions can be asked about it. */
export function pastGame(setting: RunSetup, snapshot: Snapshot): Game {
  const { catalog } = setting;
  const ground = () => {
    const terrain = terrains.get(setting) ?? new Terrain(setting.terrain);
    terrains.set(setting, terrain);
    return Object.assign(terrain, { time: snapshot.time });
  };
  const unit = (id: string | null) => unitIn(snapshot, id) ?? null;
  const frame = { ...snapshot, player: unit(snapshot.playerId) as Unit };
  const ownerOf = (point: Point) => [...frame.units, ...frame.things].find(({ position }) => position === point);
  return {
    catalog,
    frame,
    unit,
    sees: (from, to) => reportedSight(frame, from, to, ownerOf) ?? ground().isClear(from, to),
    raycast: (from, to) => ground().raycast(from, to),
    heightsAt: (point) => ground().heightsAt(point),
    send: refuseCommand,
    cancel: refuseCommand,
  };
}
