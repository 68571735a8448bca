import fc from "fast-check";
import { expect, test } from "vitest";
import { parseGraph, runGraph, serializeGraph } from "../../../api/index.ts";
import { InputError } from "../../../runtime/problem.ts";
import { readForeign, stemOf, toGraph } from "../../../tools/formats/foreign.ts";
import { placeRoute } from "../../../tools/formats/route-file.ts";
import { messagesOf } from "../graphs.ts";

function imported(text, placing = { zone: "elwynn forest" }) {
  const foreign = readForeign(text);
  return toGraph(foreign.kind === "route" ? { ...foreign, ...placeRoute(foreign, placing) } : foreign, "way");
}
const endOf = async ({ graph }) => {
  const { status, player } = await runGraph(parseGraph(serializeGraph(graph)));
  return [status, ...player.position.slice(0, 2).map(Math.round)];
};
const map = (...rows) => `type octile\nheight ${rows.length}\nwidth ${rows[0].length}\nmap\n${rows.join("\n")}\n`;
const crossing = (paths = "") => `{
  // Out of the forest.
  "Origin Zone": { "Zone": "Elwynn Forest", "Paths": [{ "X": 22, "Y": 79.8 }, { "X": 21, "Y": 79.8 },] },
  "destination zone": { "zone": "Westfall"${paths} },
}`;

test.each([
  '[{"X": 47, "Y": 39.5}, {"X": 47.29, "Y": 39.81}]',
  '[{"x": 47, "y": 39.5, "z": 0}, {"x": 47, "y": 39.5, "z": 0}, {"x": 47.29, "y": 39.81, "z": 56.2}]',
  '\ufeff```json\r\n[ /* one */ {"X": "47.29", "Y": 39.81, "Z": null},\r\n]\r\n```',
])("the route %s is walked to its end", async (text) => {
  const result = imported(text);
  expect([await endOf(result), messagesOf(result.graph)]).toEqual([["success", -8861, -106], []]);
});

test("a crossing is walked over a stand-in border, which the report owns up to", async () => {
  const [short, long] = [imported(crossing(), {}), imported(crossing(', "paths": [{"x": 60, "y": 17}]'), {})];
  expect([await endOf(short), await endOf(long)]).toEqual([
    ["success", -9787, 817],
    ["success", -9797, 916],
  ]);
  expect(short.report).toEqual([
    "Read a crossing: 2 points in Elwynn Forest, then 0 points in Westfall.",
    expect.stringContaining("The scenario has a stand-in"),
  ]);
});

test("a zone is never guessed, and what is left out or odd is reported", () => {
  const text = '[{"X": 50, "Y": 120, "Note": "tree"}]';
  expect(() => imported(text, {})).toThrow('Percentages need a "zone"');
  expect(() => imported(text, { zone: "Dale" })).toThrow('The map of "Dale" is not known.');
  const maps = new Map([["dale", { left: 100, right: -100, top: 0, bottom: -100 }]]);
  const { graph, report } = imported(text, { zone: "Dale", maps });
  expect([graph.scenario.player.position, report.slice(1)]).toEqual([
    [-120, 0],
    [expect.stringContaining('"Note"'), expect.stringContaining("Off the map of Dale")],
  ]);
  expect(imported(text, { world: true }).graph.scenario.player.position).toEqual([50, 120]);
});

test("a map becomes a terrain, with a walk to its far end", async () => {
  const text = map("..T.", ".@@.", ".G.S").replaceAll("\n", "\r\n\r\n");
  expect(await endOf(imported(text))).toEqual(["success", 4, 1]);
});

test.each([
  ["[]", "This route has no points."],
  ['[{"X": 1, "Y": 2},\n {"X": 1}]', 'line 2, column 2: [1]: "Y" is missing.'],
  ['[{"X": "1,5", "Y": 2}]', 'line 1, column 8: [0].X: Expected a number up to 10000000, but found "1,5".'],
  ['[{"X": 1, "x": 3, "Y": 2}]', '"X" is given twice.'],
  ["[[1, 2]]", "Expected a point such as"],
  ['{"Origin Zone": {"Zone": "A", "Paths": [{"X": 1, "Y": 2}]}}', '"Destination Zone" is missing.'],
  ['{"Origin Zone": {"Zone": "A"}, "Destination Zone": {}}', '"Paths" needs at least one point here.'],
  [map("...", ".."), "line 6, column 1: This row has 2 cells, but the width is 3."],
  [map("..", "..").slice(0, -3), "line 5, column 1: The map has 1 row, but its height is 2."],
  ["type octile\nwidth 2\nmap\n..", 'line 3, column 1: The header has no "height".'],
  [map("@@"), "This map has no open cell."],
  ["version 1\n0\tarena.map\t49\t49\t1\t11\t1\t12\t1", "Open the .map file that it names."],
])("%s is refused with its place and cause", (text, message) => {
  expect(() => imported(text)).toThrow(message);
});

test("a damaged file gives a valid graph or a clear error", () => {
  const whole = fc.constantFrom(
    crossing(', "Paths": [{"X": 60, "Y": 17}]'),
    map("..T.", ".@@."),
    '[{"X": 1, "Y": 2, "Z": 3}]',
  );
  const scraps = fc.constantFrom("", "null", "[]", "{}", '"', "\n", "9e99", "-", '"__proto__"', "map");
  const property = fc.property(whole, fc.nat(), fc.nat(12), scraps, (text, place, length, scrap) => {
    const at = place % text.length;
    const damaged = text.slice(0, at) + scrap + text.slice(at + length);
    try {
      if (readForeign(damaged)) parseGraph(serializeGraph(imported(damaged).graph));
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { numRuns: 1000 });
});

test("a file's name gives the route's", () => {
  expect(["a/b/5_Gnome.json", "C:\\x\\.map", "__proto__.json"].map(stemOf)).toEqual([
    "5_Gnome",
    "imported",
    "imported",
  ]);
});
