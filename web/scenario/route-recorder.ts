import { MockGame } from "../../adapters/mock/mock-game.ts";
import type { Prepared } from "../../adapters/mock/prepare.ts";
import type { Point } from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { groundDistance, pointAlong } from "../../game/geometry.ts";

/** Yards between two points of a recorded route: at least, and at most. */
const MIN_POINT_SPACING = 1;
const MAX_POINT_SPACING = 20;
const FAR = 1e5;

/** The character alone in the scenario's terrain, steered by hand. It records a point at each turn. */
export class RouteRecorder {
  private readonly game: MockGame;
  private order: Order | null = null;
  private heading: number | null = null;
  private last: Point | null;

  /** It goes on from the end of a route, if there is one. */
  constructor(
    { rulebook, scenario }: NonNullable<Prepared["mockSetup"]>,
    from: Point | null,
    private readonly onPoint: (point: Point) => void,
  ) {
    const position = from ? [from.x, from.y, from.z] : scenario.player.position;
    const player = { ...scenario.player, position, target: undefined, focus: undefined };
    this.game = new MockGame(rulebook, { ...scenario, player, units: [], squads: [], areas: [], latency: 0 }, 1);
    // A pet would need the navigation mesh, which the page has not loaded.
    const { frame } = this.game;
    for (const unit of frame.units) if (unit !== frame.player) frame.remove(unit);
    this.last = from;
    this.mark();
  }

  get player() {
    return this.game.frame.player;
  }

  get time(): number {
    return this.game.frame.time;
  }

  /** Null stops it. */
  steer(heading: number | null): void {
    if (heading === this.heading) return;
    this.heading = heading;
    this.mark();
    if (this.order) this.game.cancel(this.order);
    const to = pointAlong(this.player.position, heading ?? 0, FAR);
    this.order = heading === null ? null : this.game.send({ type: "move", to, within: 0 }, "");
  }

  jump(): void {
    this.game.send({ type: "jump" }, "");
  }

  advance(seconds: number): void {
    for (const until = this.time + seconds; this.time < until - 1e-9; ) this.game.advanceTo(this.game.nextFrameAt());
    if (this.last && groundDistance(this.last, this.player.position) >= MAX_POINT_SPACING) this.mark();
  }

  /** Notes where it stands, unless that is where it stood at the last point. */
  mark(): void {
    const { position } = this.player;
    if (this.last && groundDistance(this.last, position) < MIN_POINT_SPACING) return;
    const tidy = (yards: number) => Math.round(10 * yards) / 10 + 0;
    this.last = { x: tidy(position.x), y: tidy(position.y), z: tidy(this.game.frame.terrain.floorAt(position)) };
    this.onPoint(this.last);
  }
}
