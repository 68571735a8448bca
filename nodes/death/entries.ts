import { gameEntriesOn } from "../../game/define.ts";
import { roundTime, secondsUntil } from "../../runtime/time.ts";

const unit = gameEntriesOn("unit", "units");
const ofGhost = gameEntriesOn("unit", "resurrection");

export const deathEntries = [
  unit({
    name: "deaths",
    returns: "number",
    drift: 0,
    help: "How many times it has died in this run. One that respawns is a new unit.",
    example: "player.deaths == 1 && unit('Priest').deaths == 0",
    read: ({ deaths = 0 }) => deaths,
  }),
  unit({
    name: "deadTime",
    returns: "number",
    drift: 1,
    help: "Seconds since it died, as a corpse and as a ghost. 0 while it lives.",
    example: "player.deadTime == 2.5 && unit('Priest').deadTime == 0",
    read: ({ health, diedAt }, { run }) => (health > 0 || diedAt === undefined ? 0 : roundTime(run.time - diedAt)),
  }),
  unit({
    name: "corpse",
    returns: "point",
    help: "Where its body lies. Missing while it lives.",
    example: "player.corpse == point(12, 0)",
    read: ({ health, ghost, position }) => (health > 0 ? null : { ...(ghost?.corpse ?? position) }),
  }),
  ofGhost({
    name: "ghost",
    returns: "boolean",
    drift: 0,
    help: "Whether it has released its spirit. A ghost is still dead.",
    example: "player.ghost && player.dead && !unit('Priest').ghost",
    read: ({ ghost }) => ghost !== undefined,
  }),
  ofGhost({
    name: "graveyard",
    returns: "point",
    help: "Where its ghost appeared. Missing unless it is a ghost.",
    example: "player.graveyard == point(0, 0)",
    read: ({ ghost }) => ghost?.graveyard ?? null,
  }),
  ofGhost({
    name: "resurrectRange",
    returns: "number",
    drift: 0,
    help: "Yards from its corpse or its graveyard within which its ghost can resurrect. 0 unless it is a ghost.",
    example: "player.resurrectRange == 30",
    read: ({ ghost }) => ghost?.range ?? 0,
  }),
  ofGhost({
    name: "resurrectDelay",
    returns: "number",
    drift: 1,
    help: "Seconds until its ghost can resurrect, or 0.",
    example: "player.resurrectDelay == 0.5",
    read: ({ ghost }, { run }) => (ghost === undefined ? 0 : secondsUntil(ghost.readyAt, run.time)),
  }),
];
