import { findNamed } from "../../game/catalog.ts";
import { topicOf } from "../../game/events.ts";
import { entriesOn } from "../../runtime/expression/entry.ts";
import { button } from "./button.ts";
import { keepSet } from "./keep-set.ts";
import { onEvent } from "./on-event.ts";
import { onZone, ZONE_TOPICS } from "./on-zone.ts";
import { setTrigger } from "./set-trigger.ts";
import { after, every, watch } from "./timers.ts";
import { TOPICS } from "./topics.ts";

const global = entriesOn(undefined, "units");

export const eventNodes = [onEvent, after, every, watch, onZone, setTrigger, keepSet, button];

export const eventEntries = [
  global({
    name: "event.type",
    returns: "text",
    gives: [...TOPICS, ...Object.values(ZONE_TOPICS)],
    help: "Under On Event: which event it is. Elsewhere it is empty, and the rest of the event is missing.",
    example: "event.type == 'damage'",
    read: ({ run: { event } }) => (event ? topicOf(event) : ""),
  }),
  global({
    name: "event.name",
    returns: "text",
    mayGive: ({ spells, auras, items, phases, objectives, zones, squads }) =>
      [spells, auras, items, phases, objectives, zones, squads].flat().map(({ name }) => name),
    help: "The spell, aura, item, attack, button, phase, objective, set or zone that the event is about.",
    example: "event.name == 'Flurry'",
    read: ({ run }) => run.event?.name ?? "",
  }),
  global({
    name: "event.spell",
    returns: "spell",
    help: "The spell of that name, if there is one.",
    example: "event.spell == spell('Flurry')",
    read: ({ run }) => (run.event && findNamed(run.game.catalog.spells, run.event.name)) ?? null,
  }),
  global({
    name: "event.source",
    returns: "unit",
    help: "Who did it: the caster, or the killer.",
    example: "event.source == player",
    read: ({ run }) => run.game.unit(run.event?.sourceId ?? null),
  }),
  global({
    name: "event.target",
    returns: "unit",
    help: "To whom it was done: the one cast on, or the one who died.",
    example: "event.target == target",
    read: ({ run }) => run.game.unit(run.event?.targetId ?? null),
  }),
  global({
    name: "event.amount",
    returns: "number",
    help: "The damage or healing, or the number of items. It has no value for other events.",
    example: "event.amount == 100",
    read: ({ run: { event } }) =>
      event && "amount" in event ? event.amount : event && "count" in event ? event.count : Number.NaN,
  }),
];
