import type { Unit } from "../game/frame.ts";
import type { Game } from "../game/game.ts";
import { type Snapshot, unitIn } from "../game/snapshot.ts";
import { Terrain } from "../game/terrain.ts";
import type { Setting } from "./record.ts";

function refuseCommand(): never {
  throw new Error("The past takes no commands.");
}

/** A recorded frame behind the game contract, so that expressions can be asked about it. */
export function pastGame({ catalog, terrain }: Setting, snapshot: Snapshot): Game {
  const unit = (id: string | null) => unitIn(snapshot, id) ?? null;
  return {
    catalog,
    frame: { ...snapshot, player: unit(snapshot.playerId) as Unit },
    unit,
    sees: (from, to) => new Terrain(terrain ?? undefined).isClear(from, to),
    send: refuseCommand,
    cancel: refuseCommand,
  };
}
