import { createElement } from "react";
import { groundDistance, pointOf } from "../../game/geometry.ts";
import { loadZoneMaps } from "../../game/graph/zone-maps.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { refuse } from "../../runtime/problem.ts";
import { counted, grouped } from "../../runtime/wording.ts";
import { type Foreign, readForeign, stemOf, toGraph, UNKNOWN_FORMAT } from "../../tools/formats/foreign.ts";
import { type PlacementOptions, placeRoute, type RouteFile, unknownZones } from "../../tools/formats/route-file.ts";
import { isZoneTable } from "../../tools/formats/zone-table.ts";
import { isDatabase } from "../../tools/sharing/import-graph.ts";
import { graphOfLink, isLink } from "../../tools/sharing/link.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { edit, present } from "../document/store.ts";
import { setAt } from "../edits/pack-and-scenario.ts";
import { addRoute, freeRouteName } from "../edits/routes.ts";
import { showDialog } from "../shell/dialogs.ts";
import { notifyInfo } from "../shell/notices.ts";
import { refitScenario, showFormAt, useWorkspace } from "../shell/workspace-state.ts";
import { UNTITLED } from "./export.ts";
import { addGraph } from "./open-graph.ts";
import { importRotationOrTree, openDatabase } from "./rotation-imports.ts";
import { ZoneDialog } from "./ZoneDialog.tsx";
import { loadZoneTable, storeZoneTable, useZoneTable } from "./zone-table.ts";

/** Null if the user backs out. */
async function askPlacing(file: RouteFile, name: string): Promise<PlacementOptions | null> {
  const [table] = await Promise.all([loadZoneTable(), loadZoneMaps()]);
  if (file.route.crossing && unknownZones(file.route, { table }).length === 0) return { table };
  const title = `Where is “${name}”?`;
  return new Promise((answer) => {
    showDialog({
      kind: "own",
      title,
      body: createElement(ZoneDialog, { title, name, file, answer }),
      onClose: () => answer(null),
    });
  });
}

/** Yards. */
const FAR = 300;

function distanceNote(name: string): string[] {
  const { scopes, mockSetup } = symbolTableOf(present().graph);
  const start = scopes.names.environment.routes.get(name)?.points[0];
  const yards = start && mockSetup ? groundDistance(start, pointOf(mockSetup.scenario.player.position)) : 0;
  return start && yards > FAR
    ? [`It starts ${grouped(yards)} yd from the player. To try it, move the player to ${showValue(start)}.`]
    : [];
}

function addToOpenGraph(foreign: Foreign, stem: string): void {
  if (foreign.kind === "terrain") {
    edit((graph) => setAt(graph, ["scenario", "terrain"], foreign.terrain));
    notifyInfo("The map is now this scenario's terrain. Undo brings back the old one.");
  } else {
    const name = freeRouteName(present().graph, stem);
    edit((graph) => addRoute(graph, name, foreign.route));
    showFormAt(["routes", name]);
    const notes = [...distanceNote(name), ...foreign.notes];
    notifyInfo([`Added the route “${name}”.`, ...notes].join("\n"), { sticky: notes.length > 0 });
  }
  refitScenario();
}

async function openLink(link: string): Promise<void> {
  const graph = graphOfLink(link);
  if (await addGraph(graph))
    notifyInfo(`Opened a copy of “${graph.name || UNTITLED}” from the link. Your other graphs are as they were.`);
}

async function openZoneTable(text: string): Promise<void> {
  const isStored = await storeZoneTable(text);
  const kept = isStored
    ? "This browser remembers it for the routes that you open."
    : "The browser could not store it, so it lasts until this tab is closed.";
  notifyInfo(`Read a table of zones, with ${counted(useZoneTable.getState().table.length, "map")}. ${kept}`);
}

/**
 * Opens a share link, or another tool's file. A route or a map goes into the open graph while its scenario is visible, and otherwise as a new graph.
 * Returns false if it is no such file.
 */
export async function importFile(text: string, fileName: string): Promise<boolean> {
  if (isLink(text)) return openLink(text).then(() => true);
  if (isDatabase(text)) return openDatabase(text).then(() => true);
  if (isZoneTable(text)) return openZoneTable(text).then(() => true);
  if (await importRotationOrTree({ text, fileName })) return true;
  let foreign = readForeign(text);
  if (foreign === null) return text.includes("{") ? false : refuse(UNKNOWN_FORMAT);
  const name = stemOf(fileName);
  if (foreign.kind === "route") {
    const placing = await askPlacing(foreign, name);
    if (placing === null) return true;
    foreign = { kind: "route", ...placeRoute(foreign, placing) };
  }
  if (useWorkspace.getState().view === "scenario") {
    addToOpenGraph(foreign, name);
    return true;
  }
  const { graph, report } = toGraph(foreign, name);
  if (await addGraph(graph)) notifyInfo(report.join("\n"), { sticky: report.length > 1 });
  return true;
}
