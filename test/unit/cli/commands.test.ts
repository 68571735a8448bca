import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { readRecording } from "../../../debugger/recording/file.ts";
import { cast, graphOf, idle, node, sample } from "../graphs.ts";
import { bough, folder, write } from "./bough.ts";

const frostMage = resolve("samples/frost-mage.bough.json");
const misspelt = write("misspelt.json", graphOf(cast("Frostbolt", { id: "bolt", when: "target.helth > 5" })));

test("run --json prints the library's result, the same each time", async () => {
  const first = bough("run", frostMage, "--seed", "1", "--json");
  expect(JSON.parse(first.stdout)).toEqual(await runGraph(sample("frost-mage"), { seed: 1 }));
  expect(bough("run", frostMage, "--seed", "1", "--json")).toEqual({ status: 0, stdout: first.stdout, stderr: "" });
});

test("a failed expectation exits 1 and is named", () => {
  const file = write(
    "expect.json",
    graphOf(idle(), { scenario: { duration: 2, expect: [{ at: 1, that: "player.dead" }] } }),
  );
  expect(bough("run", file)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("FAILED at 1 s: player.dead"),
  });
});

test("check points into the expression, and exits by the worst of its files", () => {
  const warned = write("warned.json", graphOf(node("priority")));
  expect(bough("check", frostMage, warned)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("0 errors, 1 warning"),
  });
  const line = 'misspelt.json:13:25: error: node "bolt", when: A unit has no "helth". Did you mean "health"?';
  expect(bough("check", misspelt, warned)).toMatchObject({ status: 1, stdout: expect.stringContaining(line) });
  expect(bough("check", "absent.json", misspelt)).toMatchObject({ status: 2, stdout: expect.stringContaining(line) });
});

test.each([
  [["run", "absent.json"], "absent.json: error: There is no such file"],
  [["run", "."], ".: error: This is a folder"],
  [["run", write("cut.json", '{\n"format": ')], "cut.json:2:11: error: This is not valid JSON."],
  [["edit", "cut.json"], "cut.json:2:11: error"],
  [["run", misspelt], "misspelt.json:13:25: error"],
  [["run", write("fault.json", graphOf(node("wait", { seconds: "time - 1" })))], "fault.json:7:15: error: node"],
  [["run", frostMage, "--seed", "x"], "It must be a whole number."],
  [["run"], "missing required argument"],
  [["chek", "x.json"], 'Did you mean "check"?'],
  [["edit", "nowhere/new.json"], "There is no such file or folder."],
])("%j exits 2 with a message and no stack", (args, message) => {
  const { status, stdout, stderr } = bough(...args);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("--saved carries persistent variables from run to run", () => {
  const root = node("setVariable", { name: "runs", value: "vars.runs + 1" });
  const file = write(
    "count.json",
    graphOf(root, { variables: { runs: { persist: true } }, scenario: { stopWhenDone: true } }),
  );
  bough("run", file, "--saved", "saved.json");
  bough("run", file, "--saved", "saved.json");
  expect(JSON.parse(readFileSync(join(folder, "saved.json"), "utf8"))).toEqual({ runs: 2 });
});

test("a graph's text cannot steer the terminal", () => {
  const file = write("loud.json", graphOf(node("log", { message: "\u001b[2J" }), { scenario: { stopWhenDone: true } }));
  expect(bough("run", file).stderr).toContain("\\u001b[2J");
});

test("--explain prints the cause with each operand and its value", () => {
  expect(bough("run", frostMage, "--explain", "blizzard", "--at", "5").stdout.split("\n").slice(0, 5)).toEqual([
    "Cast Blizzard [blizzard] at 5 s",
    "  It did not fire: its condition was false, because enemies.around(target, 8) was 1, so 1 >= 3 was false.",
    "  when:",
    "    enemies.around(target, 8) >= 3 = false   <- decides",
    "      enemies.around(target, 8) = 1",
  ]);
  const [opener] = JSON.parse(bough("run", frostMage, "--explain", "veins", "--at", "0", "--json").stdout);
  expect(opener).toMatchObject({ verdict: "fired", time: 0 });
});

test.each([
  [["--explain", "blizard", "--at", "1"], 'Did you mean "blizzard"?'],
  [["--explain", "bolt"], "go together"],
  [["--explain", "bolt", "--at", "61"], "The run ended at 60 s"],
  [["--record", "nowhere/out"], "nowhere/out: error: There is no such file or folder."],
])("run %j exits 2", (args, message) => {
  expect(bough("run", frostMage, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("--record leaves the result alone, saves a run that stops at a fault, and spares the graph", () => {
  const recorded = (name) => readRecording(readFileSync(join(folder, name))).outcome;
  const { stdout } = bough("run", frostMage, "--json", "--record", "whole.bough-run");
  expect([stdout, recorded("whole.bough-run").result]).toEqual([
    bough("run", frostMage, "--json").stdout,
    JSON.parse(stdout),
  ]);
  expect(bough("run", "fault.json", "--record", "fault.bough-run").status).toBe(2);
  expect(recorded("fault.bough-run").fault.message).toContain("at least 0");
  expect(bough("run", "fault.json", "--record", "./fault.json").stderr).toContain(
    "This is the file that is being read.",
  );
});

test("run takes controls with --set, and saves the log", () => {
  const looter = resolve("samples/auto-loot.bough.json");
  const { status, stdout } = bough(
    "run",
    looter,
    "--set",
    "autoLoot=off",
    "--set",
    "bagLimit=0",
    "--log",
    "run.log",
    "--json",
  );
  expect([status, JSON.parse(stdout).metrics]).toMatchObject([1, { kills: 8, looted: 0 }]);
  expect(readFileSync(join(folder, "run.log"), "utf8")).toContain("s game [shoot] Ranger casts Shoot on Boar");
  expect(bough("run", looter, "--set", "bagLimit=99")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("from 0 to 8, not 99"),
  });
  expect(bough("run", looter, "--set", "bagLimt=1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "bagLimit"?'),
  });
});

test("import suggests the zone that a file is named after, and reads a table of zones", () => {
  const points = '[{"X": 25, "Y": 50}]';
  const start = (...args) => JSON.parse(bough("import", ...args).stdout).scenario.player.position;
  const named = write("23_Duskwood.json", points);
  expect(bough("import", named)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('add --zone "Duskwood".'),
  });
  expect(start(named, "--zone", "Duskwood")).toEqual([-10616.67, 158.33]);

  const floor = (UIMapId, LocLeft) => ({
    AreaName: "Deep Keep",
    LocLeft,
    LocRight: 0,
    LocTop: 0,
    LocBottom: 10,
    UIMapId,
  });
  const table = write("areas.json", JSON.stringify([floor(7, 100), floor(8, 200)]));
  const other = [write("deep_keep.json", points), "--zone-table", table];
  expect(bough("import", table).stderr).toContain("Give it with --zone-table");
  expect(bough("import", ...other).stderr).toContain('add --zone "Deep Keep".');
  expect(bough("import", ...other, "--zone", "Deep Keep").stderr).toContain(
    '--zone "Deep Keep #7" or --zone "Deep Keep #8"',
  );
  expect(start(...other, "--zone", "Deep Keep #8")).toEqual([5, 150]);
});

test("import asks for the zone of a route, and writes a graph that runs", () => {
  const route = write("way.json", '[{"X": 57, "Y": 53}, {"X": 57.6, "Y": 53.8}]');
  expect(bough("import", route)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("--zone") });
  expect(bough("import", route, "--zone", "Westfal").stderr).toContain(
    'Did you mean "Westfall"? Give it with --bounds',
  );
  const given = bough("import", route, "--zone", "Dale", "--bounds", "dale=0,100,0,100");
  expect([JSON.parse(given.stdout).scenario.player.position, given.stderr]).toEqual([
    [53, 57],
    "way.json: Read a route: 2 points in Dale.\n",
  ]);
  expect(bough("import", route, "--zone", "Westfall", "-o", "way.bough.json")).toMatchObject({ status: 0, stdout: "" });
  const { position } = JSON.parse(bough("run", "way.bough.json", "--json").stdout).player;
  expect(Math.hypot(position[0] + 10655.33, position[1] - 1000.67)).toBeLessThan(0.51);
});
