import type { MockGame } from "../../adapters/mock/mock-game.ts";
import type { Host } from "../../game/host/host.ts";
import { isTravel } from "../../nodes/navigation/state.ts";

/** Counts the player's journeys that end at their goal. One that began there, as on each tick of a wait, is none. */
export class ArrivalCounter {
  count = 0;
  private walked = 0;

  constructor({ engine, game }: Host<MockGame>) {
    // A listener has the game make an event of each hit, which a graph that stands still is spared.
    for (const used of engine.program.uses) {
      if (!isTravel(used)) continue;
      engine.onEvent = (event) => {
        const { totals, player } = game.frame;
        if (event.type !== "signal" || event.topic !== "nav.arrived" || event.sourceId !== player.id) return;
        if (totals.distance > this.walked) this.count++;
        this.walked = totals.distance;
      };
      return;
    }
  }
}
