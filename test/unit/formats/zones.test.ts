import { expect, test } from "vitest";
import { isPackLoaded } from "../../../adapters/mock/built-in-packs.ts";
import { runGraph } from "../../../api/index.ts";
import { builtInZones, loadZoneMaps } from "../../../game/graph/zone-maps.ts";
import { placeRoute, readRouteFile, unknownZones } from "../../../tools/formats/route-file.ts";
import { knownZones, suggestZone } from "../../../tools/formats/zone-names.ts";
import { isZoneTable, readZoneTable } from "../../../tools/formats/zone-table.ts";
import { graphOf, idle } from "../graphs.ts";

const row = (AreaName, LocLeft = 300, more = {}) => ({
  AreaName,
  LocLeft,
  LocRight: 0,
  LocTop: 200,
  LocBottom: 0,
  ...more,
});
const tableOf = (...rows) => readZoneTable(JSON.stringify(rows));
const route = readRouteFile('[{"X": 25, "Y": 50}]');
const map = { left: 300, right: 0, top: 200, bottom: 0 };

// It is first, since the maps stay loaded.
test("a graph that names a zone of Classic runs, and only such a graph waits for the maps", async () => {
  const graphIn = (zone) =>
    graphOf(idle(), {
      routes: { way: { legs: [{ zone, percent: true, points: [[25, 50]] }] } },
      scenario: {
        duration: 0,
        expect: [{ that: "floor(route('way').first.x) == -10617 && floor(route('way').first.y) == 158" }],
      },
    });
  expect([isPackLoaded(graphIn("Westfall")), isPackLoaded(graphIn("duskwood"))]).toEqual([true, false]);
  expect((await runGraph(graphIn("duskwood"))).checks).toMatchObject([{ passed: true }]);
  expect(isPackLoaded(graphIn("Nowhere"))).toBe(true);
});

test("each built-in map is half as wide again as it is high", async () => {
  await loadZoneMaps();
  const ratios = builtInZones().map(({ map }) => ((map.left - map.right) / (map.top - map.bottom)).toFixed(1));
  expect(ratios).toEqual(Array(49).fill("1.5"));
});

test.each([
  ["23_Duskwood.json", "Duskwood"],
  ["12_LochModan_Vendor.json", "Loch Modan"],
  ["barrens-south.json", "The Barrens"],
  ["52 UNGORO CRATER two.json", "Un'Goro Crater"],
  ["elwynn5.json", "Elwynn Forest"],
  ["Arathi Basin.json", "Arathi Basin"],
  ["Westfall to Duskwood.json", "Westfall"],
  ["C:\\paths\\Tanaris\\41-45.json", "Tanaris"],
  ["Arathi Highlands/near Hillsbrad.json", "Arathi Highlands"],
  ["Tanaris/Feralas.json", "Feralas"],
  ["Far_Fen.json", "Far Fen"],
  ["Thunder Ridge.json", undefined],
  ["Plaguelands.json", undefined],
  ["Westfallen.json", undefined],
])("%s suggests %s", async (file, zone) => {
  await loadZoneMaps();
  expect(suggestZone(file, knownZones(tableOf(row("Far Fen"))))).toBe(zone);
});

test("a table is read as people save it, without the places that have no map", () => {
  const text =
    '\ufeff[ // mine\n {"areaName": " Fen ", "loc_left": "300", "LOCRIGHT": 0, "LocTop": 200, "LocBottom": 0, "MapID": 1,},]';
  expect([isZoneTable(text), readZoneTable(text)]).toEqual([true, [{ id: "Fen", name: "Fen", map }]]);
  expect(tableOf(row("Fen"), row("Fen"), row("Void", 0)).map(({ id }) => id)).toEqual(["Fen"]);
});

test.each([
  ['{"LocLeft": 1}', "This is not a WorldMapArea.json"],
  ['[{"X": 1, "Y": 2}]', "This is not a WorldMapArea.json"],
  ["[]", "This table has no zone with a map."],
  [`[${JSON.stringify(row("A"))},\n{"AreaName": "B", "LocLeft": 1}]`, 'line 2, column 1: [1]: "LocRight" is missing.'],
  [JSON.stringify([row("A", "1,5")]), '[0].LocLeft: Expected a number up to 10000000, but found "1,5".'],
  [JSON.stringify([row(7)]), '"AreaName" must be the name of a zone.'],
])("the table %s is refused", (text, message) => {
  expect(() => readZoneTable(text)).toThrow(message);
});

test("a leg carries its map unless that is built in, and a table's map comes before Classic's", async () => {
  await loadZoneMaps();
  const placed = (zone, ...rows) => placeRoute(route, { zone, table: rows.length > 0 ? tableOf(...rows) : [] });
  const points = [[25, 50]];
  expect(placed("barrens").route.legs).toEqual([{ zone: "The Barrens", percent: true, points }]);
  expect(placed("far fen", row("Far Fen"))).toEqual({
    route: { legs: [{ zone: "Far Fen", percent: true, map, points }] },
    notes: [],
  });
  expect(placed("Tanaris", row("Tanaris"))).toMatchObject({
    route: { legs: [{ map }] },
    notes: [expect.stringContaining("differs from Classic's")],
  });
});

test("of a zone's several maps, none is taken unasked", async () => {
  await loadZoneMaps();
  const table = tableOf(row("Orgrimmar", 100, { UIMapId: 85 }), row("Orgrimmar", 300, { UIMapId: 86 }));
  expect(unknownZones(route.route, { zone: "Orgrimmar", table })).toEqual(["Orgrimmar"]);
  expect(() => placeRoute(route, { zone: "Orgrimmar", table })).toThrow("has several maps");
  expect(placeRoute(route, { zone: "Orgrimmar #86", table }).route.legs).toMatchObject([{ zone: "Orgrimmar", map }]);
});
