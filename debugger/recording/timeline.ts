import type { Stall } from "../../game/host/stalls/stall.ts";
import { actorKeyOf } from "../../runtime/engine/keys.ts";
import { firstIndex } from "../../runtime/first-index.ts";
import { fired, type TickRecord } from "./record.ts";

export interface Interval {
  from: number;
  to: number;
  /** The tick in which it began. */
  tick: number;
  /** A spell's name, an aura's id, or a node's key. */
  what: string;
  /** The node that made a cast. */
  key?: string;
}

export interface Lane {
  kind: "casts" | "aura" | "branch";
  /** An aura's id, or a branch's depth. */
  name: string;
  stretches: Interval[];
}

/** Health or a resource of the player, as a share of its full amount. */
export interface Curve {
  name: string;
  points: [time: number, share: number][];
}

export interface TimelineWindow {
  from: number;
  to: number;
  lanes: Lane[];
  curves: Curve[];
}

const BRANCH_DEPTHS = 3;
const SAMPLE_SECONDS = 0.25;
/** A window is drawn about this many pixels wide, so finer detail is left out. */
const RESOLUTION = 1000;
/** A rough size in memory of one stretch or point. */
const ENTRY_BYTES = 96;

/** A summary of a whole run that can be drawn without unpacking its ticks. */
export class Timeline {
  private readonly lanes = new Map<string, Lane & { seenAt: number }>();
  private readonly curves = new Map<string, Curve>();
  /** By agent and start, which never change. They outlive the ticks that the memory cap drops. */
  private readonly stallsById = new Map<string, Stall>();
  private sampledAt = Number.NEGATIVE_INFINITY;
  private entries = 0;
  /** Those of them that never run out, such as a raid's buffs, get no lane. */
  private aurasAtStart: Set<string> | undefined;

  get bytes(): number {
    return this.entries * ENTRY_BYTES;
  }

  /** In the order of their starts. */
  get stalls(): Stall[] {
    return [...this.stallsById.values()].sort((a, b) => a.from - b.from);
  }

  add(tick: number, { frame, events, steps, ticked, stalls = [] }: TickRecord): void {
    for (const stall of stalls) this.stallsById.set(`${actorKeyOf(stall.key)} ${stall.from}`, stall);
    const { time } = frame;
    const player = frame.units.find(({ id }) => id === frame.playerId);
    const target = frame.units.find(({ id }) => id === player?.targetId);
    // What held at the tick before held until now.
    for (const { seenAt, stretches } of this.lanes.values()) {
      if (seenAt === tick - 1) (stretches.at(-1) as Interval).to = time;
    }
    const holds = (kind: Lane["kind"], name: string, what: string, anew = false) => {
      const lane = this.lane(kind, name);
      const goesOn = lane.seenAt >= tick - 1 && lane.stretches.at(-1)?.what === what && !anew;
      if (!goesOn) this.push(lane, { from: time, to: time, tick, what });
      lane.seenAt = tick;
    };

    for (const event of events) {
      if (event.sourceId !== frame.playerId) continue;
      const casts = this.lane("casts", "");
      if (event.type === "cast")
        this.push(casts, { from: event.time, to: event.endsAt, tick, what: event.name, key: event.node });
      const cut = event.type === "interrupted" && casts.stretches.findLast(({ what }) => what === event.name);
      if (cut) cut.to = event.time;
    }
    const auras = [...(player?.auras ?? []), ...(target?.auras ?? [])];
    this.aurasAtStart ??= new Set(auras.map(({ id }) => id));
    for (const aura of auras) {
      if (aura.endsAt !== null || !this.aurasAtStart.has(aura.id)) holds("aura", aura.id, aura.id);
    }
    // A live run has halted everything, and is not being ticked.
    const isHeld = steps.at(-1)?.status === "halted" && steps.at(-1)?.why !== undefined;
    for (let depth = 1; depth <= BRANCH_DEPTHS && !isHeld; depth++) {
      const step = steps.find((other) => other.depth === depth && other.status === "running" && !actorKeyOf(other.key));
      if (step) holds("branch", String(depth), step.key, ticked && fired(step));
    }
    if (player && time - this.sampledAt >= SAMPLE_SECONDS) {
      this.sampledAt = time;
      this.sample("health", time, player.health / player.healthMax);
      for (const { kind, value, max } of player.powers) this.sample(kind, time, value / max);
    }
  }

  forgetBefore(time: number): void {
    for (const { stretches } of this.lanes.values()) {
      const past = Math.min(
        firstIndex(stretches, ({ to }) => to >= time),
        stretches.length - 1,
      );
      this.entries -= stretches.splice(0, past).length;
    }
    for (const { points } of this.curves.values()) {
      this.entries -= points.splice(
        0,
        firstIndex(points, ([at]) => at >= time),
      ).length;
    }
  }

  window(from: number, to: number): TimelineWindow {
    const finest = (to - from) / RESOLUTION;
    const lanes = Array.from(this.lanes.values(), ({ kind, name, stretches: all }) => {
      // One before the first that starts here may reach into the window, or two when one was woven in.
      const first = Math.max(0, firstIndex(all, (stretch) => stretch.from >= from) - 2);
      const within = all
        .slice(
          first,
          firstIndex(all, (stretch) => stretch.from > to),
        )
        .filter((stretch) => stretch.to >= from);
      let drawnTo = Number.NEGATIVE_INFINITY;
      const stretches = within.filter((stretch) => {
        if (within.length > RESOLUTION && stretch.to < drawnTo + finest) return false;
        drawnTo = stretch.to;
        return true;
      });
      return { kind, name, stretches };
    });
    const curves = Array.from(this.curves.values(), ({ name, points }) => {
      const within = points.slice(
        firstIndex(points, ([at]) => at >= from),
        firstIndex(points, ([at]) => at > to),
      );
      const stride = Math.ceil(within.length / RESOLUTION);
      return { name, points: within.filter((_, index) => index % stride === 0) };
    });
    return { from, to, lanes, curves };
  }

  private lane(kind: Lane["kind"], name: string) {
    const id = `${kind}:${name}`;
    const lane = this.lanes.get(id) ?? { kind, name, stretches: [], seenAt: -2 };
    this.lanes.set(id, lane);
    return lane;
  }

  private push(lane: Lane, stretch: Interval): void {
    lane.stretches.push(stretch);
    this.entries++;
  }

  private sample(name: string, time: number, share: number): void {
    const curve = this.curves.get(name) ?? { name, points: [] };
    this.curves.set(name, curve);
    curve.points.push([time, share]);
    this.entries++;
  }
}
