import type { GameEnvironment } from "../../game/compile/environment.ts";
import { gameEntriesOn } from "../../game/define.ts";
import type { NodeDefinition, ParamSpec } from "../../runtime/compile/definition.ts";
import { findNamed } from "../../runtime/named.ts";
import { eventName, eventType } from "../flow/events/index.ts";
import { onEvent } from "../flow/events/on-event.ts";
import { button } from "./button.ts";
import { keepSet } from "./keep-set.ts";
import { onZone, ZONE_TOPICS } from "./on-zone.ts";
import { PATTERNS, TOPICS } from "./topics.ts";

const global = gameEntriesOn(undefined, "units");

const event = { ...onEvent.params?.event, kind: "choice", options: PATTERNS, default: "cast.success" } as ParamSpec;

/** In a game, the events are known, so On Event offers a choice of them. */
const onGameEvent: NodeDefinition = { ...onEvent, params: { ...onEvent.params, event } };

export const eventNodes = [onGameEvent, onZone, keepSet, button];

export const eventEntries = [
  { ...eventType, gives: [...TOPICS, ...Object.values(ZONE_TOPICS)] },
  {
    ...eventName,
    mayGive: ({ catalog: { spells, auras, items, phases, objectives, zones, squads } }: GameEnvironment) =>
      [spells, auras, items, phases, objectives, zones, squads].flat().map(({ name }) => name),
  },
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
