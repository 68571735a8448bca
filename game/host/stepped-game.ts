import type { GameEvent } from "../events.ts";
import type { Command, Game } from "../game.ts";
import type { ActorSpec } from "./actor-system.ts";
import type { Metrics } from "./result.ts";

/** A game whose frames the host asks for, one at a time. */
export interface SteppedGame extends Game {
  /** May equal the present time: a game offers a second tick at an instant when an action ends. */
  nextFrameAt(): number;
  /** It may stop sooner, at an event for which the tree should be read. */
  advanceTo(time: number): void;
  /**
   * Goes past the coming frames in which only the time would change, and in which no cast that is refused now would
   * be accepted. It stops short of the last frame at or before `time`.
   */
  skipStillFrames?(time: number): void;
  /** The living units and squads that have trees. It is the same list for as long as they are the same. */
  actorSpecs?(): readonly ActorSpec[];
  /** What the player has achieved so far. It is read at every frame. */
  readonly totals: Readonly<Pick<Metrics, "damage" | "healing" | "looted">>;
  /** A new object each time. */
  metrics(): Omit<Metrics, "stuck" | "deaths">;
  /** Does what a person's own key would. */
  sendManual(command: Command): void;
  onEvent: ((event: GameEvent) => void) | null;
}
