import { entriesOn } from "../../../runtime/expression/entry.ts";
import { onEvent } from "./on-event.ts";
import { setTrigger } from "./set-trigger.ts";
import { after, every, watch } from "./timers.ts";

const global = entriesOn(undefined);

export const triggerNodes = [onEvent, after, every, watch, setTrigger];

export const eventType = global({
  name: "event.type",
  returns: "text",
  help: "Under On Event: which event it is. Elsewhere it is empty, and the rest of the event is missing.",
  example: "event.type == 'damage'",
  read: ({ run }) => (run.event ? run.topicOf(run.event) : ""),
});

export const eventName = global({
  name: "event.name",
  returns: "text",
  help: "The spell, aura, item, attack, button, phase, objective, set or zone that the event is about.",
  example: "event.name == 'Flurry'",
  read: ({ run }) => run.event?.name ?? "",
});
