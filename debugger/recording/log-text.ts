import type { GameEvent } from "../../game/events.ts";
import { nodeIdOf } from "../../runtime/engine/keys.ts";
import type { LogLine } from "../../runtime/engine/run.ts";
import { grouped, printable } from "../../runtime/wording.ts";
import type { Recording } from "./recording.ts";
import { isLogged, type Participants, participantsOf } from "./tally.ts";

const ITEM_VERBS = { looted: "loots", discarded: "discards", sold: "sells", bought: "buys" };

export function eventText(event: GameEvent, [source, target]: Participants): string {
  const { name } = event;
  const onTarget = event.targetId === null || event.targetId === event.sourceId ? "" : ` on ${target}`;
  switch (event.type) {
    case "cast":
    case "released":
      return `${source} casts ${name}${onTarget}`;
    case "manualCast":
      return `${name} is pressed by hand`;
    case "interrupted":
      return `${source} stops casting ${name}`;
    case "damage":
      return `${source}'s ${name} ${event.crit ? "crits" : "hits"} ${target} for ${grouped(event.amount)}`;
    case "heal":
      return `${name} heals ${target} for ${grouped(event.amount)}`;
    case "miss":
      return `${source}'s ${name} does not land on ${target}: ${event.how}`;
    case "auraGained":
      return `${target} gains ${name}`;
    case "auraLost":
      return `${target} loses ${name}`;
    case "death":
      return `${name} dies`;
    case "spiritReleased":
      return `${name} becomes a ghost`;
    case "resurrection":
      return event.targetId === event.sourceId ? `${name} comes back to life` : `${source} resurrects ${name}`;
    case "appeared":
      return `${name} appears`;
    case "gone":
      return `${name} is gone`;
    case "interact":
      return `${source} interacts with ${name}`;
    case "refused":
      return `${source} cannot get at ${name}: ${event.how}`;
    case "signal":
      return `${event.topic}${name ? `: ${name}` : ""}${onTarget}`;
    default:
      return `${source} ${ITEM_VERBS[event.type]} ${name}${event.count === 1 ? "" : ` ×${grouped(event.count)}`}`;
  }
}

/** One line of text, whatever the message holds. */
export function logLineText({ time, level, nodeId, message }: Omit<LogLine, "level"> & { level: string }): string {
  return printable(`${time.toFixed(2)} s ${level}${nodeId ? ` [${nodeId}]` : ""} ${message}`);
}

/** The log of a recording, a tick at a time: the game's events, and the lines of Log nodes. */
export function* logByTick(recording: Recording): Generator<string> {
  const { lastTick } = recording;
  for (let tick = recording.firstTick; tick <= lastTick; tick = Math.max(tick + 1, recording.firstTick)) {
    const { events, logs, frame } = recording.outline(tick);
    const ofGame = events.filter(isLogged).map((event) => {
      const nodeId = event.type === "cast" ? nodeIdOf(event.node) : "";
      return { time: event.time, level: "game", nodeId, message: eventText(event, participantsOf(event, frame)) };
    });
    yield [...ofGame, ...logs].map((line) => `${logLineText(line)}\n`).join("");
  }
}

export const logText = (recording: Recording) => [...logByTick(recording)].join("");
