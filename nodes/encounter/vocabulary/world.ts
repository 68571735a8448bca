import type { GameEnvironment } from "../../../game/compile/environment.ts";
import { gameEntriesOn } from "../../../game/define.ts";
import { positionOf } from "../../../game/geometry.ts";
import { ENDINGS, encounterOf, OBJECTIVE_STATES, scoreOf } from "../../../game/host/encounter.ts";
import type { GameRun } from "../../../game/run.ts";
import { POSTURE_OF, POSTURES, sideNameOf, stanceOf } from "../../../game/sides.ts";
import { zoneContains } from "../../../game/zone.ts";
import { roundTime } from "../../../runtime/time.ts";
import { unit } from "../../combat/vocabulary/shorthand.ts";
import { objectiveOf } from "../objectives.ts";
import { featuresNamed, isInZone } from "../zones.ts";

const global = gameEntriesOn(undefined, "units");
const OBJECTIVE = [{ name: "name", type: "objective" }] as const;

const zones = ({ game }: GameRun) => game.frame.features?.filter(({ kind }) => kind === "zone") ?? [];

export const worldEntries = [
  global({
    name: "place",
    params: [{ name: "name", type: "zone" }],
    returns: "unit",
    help: "A zone or a named point. It is a unit that stands at its centre, and a circle's reach is its radius. Missing if it is not there.",
    example: "place('Gate').position == point(0, 30) && place('Wood').reach == 10",
    read: (name, { run }) => featuresNamed(run, "zone", name)[0] ?? null,
  }),
  global({
    name: "zones",
    returns: "unit[]",
    help: "Every zone and named point.",
    example: "zones.count == 3",
    read: ({ run }) => run.list(zones),
  }),
  unit({
    name: "inZone",
    params: [{ name: "zone", type: "zone" }],
    returns: "boolean",
    help: "Whether its centre is in that zone.",
    example: "player.inZone('Camp') && !player.inZone('Wood')",
    read: ({ position }, zone, { run }) => isInZone(run, zone, position),
  }),
  unit({
    name: "holds",
    params: [{ name: "place", type: "place" }],
    returns: "boolean",
    help: "Of a zone or a ground effect: whether a point, or a unit's centre, is in it.",
    example: "zones.first(z => z.holds(player)).name == 'Camp'",
    read: (self, place) => zoneContains(self, positionOf(place)),
  }),
  unit({
    name: "side",
    returns: "text",
    gives: "side",
    help: "The name of its side. The player's is friend.",
    example: "squad('Lurkers').side == 'Brigands' && player.side == 'friend'",
    read: sideNameOf,
  }),
  unit({
    name: "postureTo",
    params: [{ name: "unit", type: "unit" }],
    returns: "text",
    gives: POSTURES,
    help: `How the sides of the two stand: ${POSTURES.join(", ")}.`,
    example:
      "squad('Lurkers').postureTo(player) == 'hostile' && squad('Lurkers').postureTo(squad('Raiders')) == 'neutral'",
    read: (self, other) => POSTURE_OF[stanceOf(self, other)],
  }),
  unit({
    name: "type",
    returns: "text",
    mayGive: ({ catalog }: GameEnvironment) => catalog.unitTypes.map(({ name }) => name),
    help: "The unit of the pack that it is, or else its name.",
    example: "unit('Fallen').type == 'Spearman'",
    read: ({ name, typeName = name }) => typeName,
  }),
  global({
    name: "phase",
    returns: "text",
    gives: "phase",
    help: "The phase of the encounter: deployment, conflict, victory, or one that Set Phase has named.",
    example: "phase == 'skirmish'",
    read: ({ run }) => encounterOf(run).phase,
  }),
  global({
    name: "phaseTime",
    returns: "number",
    scale: "amount",
    help: "Seconds since that phase began.",
    example: "phaseTime == 2.5",
    read: ({ run }) => roundTime(run.time - encounterOf(run).phaseSince),
  }),
  global({
    name: "score",
    params: [{ name: "side", type: "side", optional: true }],
    returns: "number",
    help: "The score of a side, or of the player's.",
    example: "score == 5 && score('enemy') == 0",
    read: (side = "friend", { run }) => scoreOf(encounterOf(run), side),
  }),
  global({
    name: "objective",
    params: OBJECTIVE,
    returns: "text",
    gives: OBJECTIVE_STATES,
    help: `How it stands: ${OBJECTIVE_STATES.join(", ")}.`,
    example: "objective('Hold') == 'active'",
    read: (name, { run }) => objectiveOf(run, name)?.state ?? "none",
  }),
  global({
    name: "objectiveCount",
    params: OBJECTIVE,
    returns: "number",
    help: "Its count so far.",
    example: "objectiveCount('Hold') == 1",
    read: (name, { run }) => objectiveOf(run, name)?.count ?? 0,
  }),
  global({
    name: "outcome",
    returns: "text",
    gives: ENDINGS,
    help: `Once End Scenario has run: ${ENDINGS.join(", ")}. Until then it is empty.`,
    example: "outcome == ''",
    read: ({ run }) => encounterOf(run).ending?.result ?? "",
  }),
];
