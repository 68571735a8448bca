import type { Catalog } from "../../../game/catalog.ts";
import type { Graph } from "../../../runtime/graph/graph.ts";
import { refuse } from "../../../runtime/problem.ts";
import type { Exported } from "../converting/report.ts";
import { unsupportedParts } from "../converting/unsupported.ts";
import { hasDefaultFight, spellsCastIn } from "./choose-class.ts";
import { NO_DATABASE } from "./database.ts";
import { type Fields, fieldsOf } from "./ids.ts";
import { keptSpec, keptValue } from "./kept.ts";
import { writeLink } from "./write-link.ts";
import { type Fight, writeRequest } from "./write-request.ts";
import { RotationWriter } from "./write-rotation.ts";

const textOf = (value: Fields) =>
  `${JSON.stringify(value, null, 2).replace(/\[[\s\d,.e-]+\]/g, (list) => (list.includes("\n") ? list.replace(/\s+/g, "") : list))}\n`;

function rotationOf(graph: Graph, catalog: Catalog, fight: Fight | undefined) {
  const reactionTime = Math.max(0, Number(fieldsOf(keptValue(graph, "player")).reactionTimeMs) || 0) / 1000;
  const className = fight?.pack.className;
  const writer = new RotationWriter(graph, { catalog, database: NO_DATABASE, className, reactionTime });
  return { rotation: writer.write(), losses: writer.losses };
}

/** A graph as the JSON of a wowsims rotation. `fight` is its character and scenario, if it has a class. */
export function exportWowsimsRotation(graph: Graph, catalog: Catalog, fight?: Fight): Exported {
  const { rotation, losses } = rotationOf(graph, catalog, fight);
  return {
    text: textOf(rotation),
    losses: [...losses, ...unsupportedParts(fight ? { ...graph, pack: undefined, scenario: undefined } : graph)],
  };
}

/** A graph's rotation as a link that opens it on wowsims' site, which has no other way in for a rotation alone. */
export function exportWowsimsLink(graph: Graph, catalog: Catalog, fight?: Fight): Exported {
  if (fight === undefined)
    refuse(
      "A link to wowsims opens the page of a Classic class, and this graph has none. Export the rotation instead.",
    );
  const { text, losses } = exportWowsimsRotation(graph, catalog, fight);
  const { link, unknown } = writeLink(keptSpec(graph, fight.pack.className), JSON.parse(text));
  const missing = unknown.map((name) => ({ text: `wowsims for Classic has no ${name}, so the link leaves it out.` }));
  return { text: `${link}\n`, losses: [...losses, ...missing] };
}

/** A graph as a whole request. With no `fight`, or with the default one that any import of it gets, the rotation alone. */
export function exportWowsims(graph: Graph, catalog: Catalog, fight?: Fight): Exported {
  if (fight === undefined) return exportWowsimsRotation(graph, catalog);
  const { rotation, losses } = rotationOf(graph, catalog, fight);
  const others = unsupportedParts({ ...graph, pack: undefined, scenario: undefined });
  if (fight.unsupported.length === 0 && hasDefaultFight(graph, fight.pack, spellsCastIn(rotation)))
    return { text: textOf(rotation), losses: [...losses, ...others] };
  const request = writeRequest(graph, fight, rotation, (text) => losses.push({ text }));
  if (fight.unsupported.length > 0) losses.push({ text: `Left out: ${fight.unsupported.join(", ")}.` });
  return { text: textOf(request), losses: [...losses, ...others] };
}
