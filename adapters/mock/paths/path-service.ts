import type { Command } from "../../../runtime/game/game.ts";
import type { MockOrder } from "../fighter.ts";
import { conclude } from "../orders.ts";
import type { Scenario } from "../scenario.ts";
import type { World } from "../world.ts";
import { Pathfinder } from "./pathfinder.ts";

/** Answers requests for paths, as slowly and as unreliably as the scenario says. */
export class PathService {
  private pathfinder: Pathfinder | undefined;

  constructor(
    private readonly world: World,
    private readonly scenario: Pick<Scenario, "terrain" | "pathService">,
  ) {}

  request({ from, to, avoid }: Extract<Command, { type: "findPath" }>, order: MockOrder): void {
    const { world } = this;
    const { delay, outages } = this.scenario.pathService;
    const outage = outages.find(
      (one) => world.time >= one.from && world.time < (one.until ?? Number.POSITIVE_INFINITY),
    );
    const answer = () => {
      if (outage) return conclude(order, "refused", "the path service has an error");
      this.pathfinder ??= new Pathfinder(this.scenario.terrain);
      // Bare ground needs no mesh, and so none has been loaded for the sake of a guess.
      order.points = this.pathfinder.find(
        from,
        to,
        this.scenario.terrain ? avoid : avoid.filter(({ guessed }) => !guessed),
      );
      conclude(order, "done");
    };
    if (outage?.answer === "none") return;
    if (delay === 0) answer();
    else world.after(delay, answer);
  }
}
