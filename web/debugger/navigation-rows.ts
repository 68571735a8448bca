import type { TickRecord } from "../../debugger/recording/record.ts";
import { AVOID_ZONES } from "../../nodes/navigation/avoidance.ts";
import { NAVIGATION } from "../../nodes/navigation/state.ts";
import { storedTable } from "../../runtime/engine/memory.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { rounded } from "../../runtime/wording.ts";

/** What `nav.…` gives at one tick, once anything has travelled. */
export function navigationRows({ memory, frame }: TickRecord) {
  const { now } = storedTable(memory, NAVIGATION);
  if (now === undefined) return [];
  const row = (name: string, value: string) => ({ id: `nav ${name}`, name, value });
  const zones = Object.values(storedTable(memory, AVOID_ZONES));
  const children = [
    row("failure", now.failure || "none"),
    row("destination", now.destination ? showValue(now.destination) : "none"),
    row("waypoint", String(now.waypoint)),
    row("routePoint", String(now.routePoint)),
    row("remaining", `${rounded(now.remaining, 1)} yd`),
    row("progress", rounded(now.progress)),
    row("stuck", String(now.stuck)),
    row("service", now.service),
    row("zone", frame.place.zone || "none"),
    {
      ...row("path", String(now.path.length)),
      children: now.path.map((point, index) => row(`[${index}]`, showValue(point))),
    },
    {
      ...row("avoidZones", String(zones.length)),
      children: zones.map(({ x, y, z, radius }) => row(showValue({ x, y, z }), `${rounded(radius)} yd`)),
    },
  ];
  return [{ id: "nav", name: "Navigation", value: now.fullState, children }];
}
