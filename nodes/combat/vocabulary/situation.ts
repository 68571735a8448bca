import { gameEntriesOn } from "../../../game/define.ts";
import { INSTANCES, type MapLocation } from "../../../game/frame.ts";
import type { GameRun } from "../../../game/run.ts";
import { roundTime, secondsUntil } from "../../../runtime/time.ts";
import type { EntryExtras } from "../../shorthand.ts";
import { defensiveLockLeft } from "../defensive.ts";

const global = gameEntriesOn(undefined, "units");

function seconds(name: string, help: string, example: string, read: (run: GameRun) => number, extras?: EntryExtras) {
  return global({ name, returns: "number", drift: 1, help, example, read: ({ run }) => read(run), ...extras });
}

function place(name: keyof MapLocation, help: string, example: string, gives?: readonly string[]) {
  return global({ name, returns: "text", gives, help, example, read: ({ run }) => run.game.frame.place[name] });
}

export const situationEntries = [
  seconds(
    "gcd.remains",
    "Seconds until the global cooldown is over, or 0.",
    "gcd.remains == 0.1",
    ({ game, time }) => secondsUntil(game.frame.gcdEndsAt, time),
    { scale: "amount" },
  ),
  seconds(
    "gcd.max",
    "The length of a global cooldown now, with haste.",
    "gcd.max == 1.2",
    ({ game }) => game.frame.gcdMax,
  ),
  seconds(
    "combatTime",
    "Seconds since the player entered combat, or 0.",
    "combatTime == 3.5",
    ({ game, time }) => roundTime(time - (game.frame.combatSince ?? time)),
    { scale: "amount" },
  ),
  seconds(
    "fightRemains",
    "Seconds until the scenario's time is up. It has no value in a game that cannot tell.",
    "fightRemains == 56.5",
    ({ game: { frame }, time }) => (frame.endsAt === null ? Number.NaN : secondsUntil(frame.endsAt, time)),
    { scale: "amount" },
  ),
  seconds("latency", "Seconds from a command to its answer.", "latency == 0", ({ game }) => game.frame.latency),
  seconds(
    "defensiveLock",
    "Seconds until a Defensive node may start again, or 0.",
    "defensiveLock == 1.5",
    defensiveLockLeft,
  ),
  place("map", "The name of the place.", "map == 'Frozen Keep'"),
  place("instance", `The kind of place: ${INSTANCES.join(", ")}.`, "instance == 'dungeon'", INSTANCES),
  place("difficulty", "The difficulty, which is normal unless the game says otherwise.", "difficulty == 'heroic'"),
];
