import type { Point } from "../../../game/frame.ts";
import type { Command } from "../../../game/game.ts";
import type { Circle } from "../../../game/geometry.ts";
import { noGoCircles } from "../army/no-go.ts";
import type { FindPath } from "../army/squad.ts";
import type { MockOrder } from "../fighter.ts";
import { finishOrder } from "../orders.ts";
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
      if (outage) return finishOrder(order, "refused", "the path service has an error");
      // Bare ground needs no mesh, and so none has been loaded for the sake of a guess.
      const wanted = this.scenario.terrain ? avoid : avoid.filter(({ guessed }) => !guessed);
      order.points = this.find(from, to, [...wanted, ...noGoCircles(world, from, to)]);
      finishOrder(order, "done");
    };
    if (outage?.answer === "none") return;
    if (delay === 0) answer();
    else world.after(delay, answer);
  }

  /** For the order of a squad, which needs no service. Its men then find their own ways round doors and no-go zones. */
  findPath(from: Point, to: Point): ReturnType<FindPath> {
    if (!Number.isFinite(to.x + to.y + to.z)) return null;
    const points = this.scenario.terrain ? this.find(from, to, []) : [to];
    return points.length === 0 ? null : points.slice(0, -1);
  }

  private find(from: Point, to: Point, zones: readonly Circle[]): Point[] {
    this.pathfinder ??= new Pathfinder(this.scenario.terrain);
    return this.pathfinder.find(from, to, zones);
  }
}
