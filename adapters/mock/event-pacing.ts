import { roundTime } from "../../runtime/time.ts";
import { attemptSwings } from "./combat/swing-timers.ts";
import type { CommandExecutor } from "./command-executor.ts";
import type { World } from "./world.ts";

/** A player who is free and casts nothing looks again this many seconds later. */
const IDLE_SECONDS = 0.05;
/** Bounds the actions of one instant, which a spell with no cooldown of any kind would make endless. */
const MAX_REPEATS = 20;

/**
 * Says when the player's tree is read, for a pack whose decisions come at events: when a cast or the global cooldown
 * ends, again at once after each action, and when the world wakes it, as a swing does.
 */
export class EventPacing {
  private repeats = 0;
  private nextPlanned = 0;

  constructor(
    private readonly world: World,
    private readonly executor: CommandExecutor,
    /** Times that must have a frame, in order. */
    private readonly planned: readonly number[],
  ) {
    world.readsAtEvents = true;
  }

  private get repeatsInstant(): boolean {
    return this.executor.needsTick && this.repeats < MAX_REPEATS;
  }

  nextFrameAt(): number {
    const { time, player } = this.world;
    if (this.repeatsInstant) return time;
    const planned = this.nextPlannedTime();
    if (player.cast !== null) return Math.min(planned, player.cast.endsAt);
    return Math.min(planned, player.gcdEndsAt > time ? player.gcdEndsAt : roundTime(time + IDLE_SECONDS));
  }

  private nextPlannedTime(): number {
    const { planned } = this;
    while (this.nextPlanned < planned.length && (planned[this.nextPlanned] as number) <= this.world.time)
      this.nextPlanned++;
    return this.nextPlanned < planned.length ? (planned[this.nextPlanned] as number) : Number.POSITIVE_INFINITY;
  }

  /** For an idle tree, which would do no more if it were read again at this instant. Returns whether the player is free. */
  passTurn(): boolean {
    const { time, player } = this.world;
    this.executor.needsTick = false;
    return player.cast === null && player.gcdEndsAt <= time;
  }

  /** Goes to the last time before `until` at which a free player would look again. */
  skipIdleFrames(until: number): void {
    const { time } = this.world;
    const looks = Math.ceil(roundTime((Math.min(until, this.nextPlannedTime()) - time) / IDLE_SECONDS)) - 1;
    if (looks > 0) this.world.setTime(roundTime(time + looks * IDLE_SECONDS));
  }

  /** Closes the present instant, unless the tree is to be read once more in it. Returns whether time may go on. */
  leaveInstant(until: number): boolean {
    const { world, executor } = this;
    const { time, player } = world;
    const repeats = until === time && this.repeatsInstant;
    executor.needsTick = false;
    world.isWoken = false;
    this.repeats = repeats ? this.repeats + 1 : 0;
    if (repeats) return false;
    attemptSwings(world, player);
    if (world.isWoken) return false;
    const isIdle = time >= 0 && player.cast === null && player.gcdEndsAt <= time && !world.castPending;
    if (isIdle && world.rulebook.rules.idleHoldsGcd) {
      player.gcdEndsAt = roundTime(time + IDLE_SECONDS);
      world.idleHoldEndsAt = player.gcdEndsAt;
    }
    return true;
  }
}
