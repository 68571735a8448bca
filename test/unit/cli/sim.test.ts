import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cast, graphOf, node, sample, TWO_SPELLS } from "../graphs.ts";
import { CROSSROADS } from "../simulation/crossroads.ts";
import { bough, folder, write } from "./bough.ts";

const frost = write("frost.json", sample("frost-mage"));
const lance = cast("Ice Lance", { id: "lance", when: "player.buffStacks('Fingers of Frost') >= 1" });
const poor = write("poor.json", graphOf(node("priority", {}, [cast("Frostbolt"), lance]), { pack: TWO_SPELLS }));
const jsonOf = (...args) => JSON.parse(bough(...args, "--json").stdout);

test("sim gives the same figures on any number of threads, and its median fight runs again", () => {
  const length = ["--duration", "30", "--vary", "5"];
  const [one, three] = ["1", "3"].map((jobs) =>
    jsonOf("sim", frost, "--iterations", "120", "--seed", "4", "--jobs", jobs, ...length),
  );
  expect(three).toEqual(one);
  expect(one).toMatchObject({
    iterations: 120,
    metrics: { dps: { mean: expect.any(Number), sd: expect.any(Number), ci95: expect.any(Number) } },
  });
  expect(jsonOf("run", frost, "--seed", String(one.fights.median.seed), ...length).metrics.dps).toBe(
    one.fights.median.value,
  );
});

test("sim compares each file with the first, and saves CSV", () => {
  const { status, stdout } = bough("sim", frost, poor, frost, "--iterations", "50", "--csv", "out.csv");
  expect([status, stdout.match(/the baseline|worse|no difference/g)]).toEqual([
    0,
    ["the baseline", "worse", "no difference"],
  ]);
  expect(readFileSync(join(folder, "out.csv"), "utf8")).toContain('"poor.json","difference","dps","verdict","worse"');
});

test("sim judges by what fits the graph, and gives each cause a command that shows it", () => {
  const args = ["sim", write("crossroads.json", CROSSROADS), "--iterations", "8", "--jobs", "1", "--duration", "100"];
  const { stdout } = bough(...args);
  const replay = (cause) => bough(...new RegExp(`${cause}.*\\n.*\\n +bough (.*)`).exec(stdout)[1].split(" ")).stdout;
  expect(stdout).toMatch(/Arrivals [\d.]+ ±[\s\S]*\d of 8 fights went wrong/);
  expect(replay("Stalled at “Enter the vault”")).toMatch(/^Enter the vault \[vault\] at/);
  expect(replay("Failed player")).toMatch(/: 100 s with[\s\S]*FAILED at the end: .*\n {4}player.position.x was 1\d/);
  expect(jsonOf(...args, "--metric", "deaths")).toMatchObject({ goal: "deaths", causes: { length: 3 } });
});

test("sim names a mistake before any fight, and the seed of a fight that stops at an error", () => {
  const wrong = bough("sim", frost, write("wrong.json", graphOf(cast("Frostbol"))));
  expect([wrong.status, wrong.stdout, wrong.stderr]).toEqual([
    2,
    "",
    expect.stringMatching(/^wrong.json:\d+:\d+: error: .*There is no spell/),
  ]);
  const stops = bough("sim", write("stops.json", graphOf(node("wait", { seconds: "time - 1" }))), "--seed", "7");
  expect([stops.status, stops.stderr]).toEqual([
    2,
    expect.stringMatching(/The run stopped here at 0 s.*\nThat was the fight with --seed 7.\n$/),
  ]);
  expect(bough("sim", frost, "--iterations", "0")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("from 1 to 10,000,000"),
  });
});

test("check warns of the crowded-out row, and tune saves a graph without it", () => {
  expect(bough("check", poor)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/poor.json:\d+:\d+: warning: node "lance": Frostbolt, higher up/),
  });
  const { stdout } = bough("tune", poor, "--suggest", "--iterations", "100", "--duration", "120", "-o", "better.json");
  expect(stdout).toMatch(
    /^1\. Cast Ice Lance: Move it above “Cast Frostbolt”\.\n +row 2 → row 1\n +DPS \+.* ± .*\n2\. Cast Ice Lance: Add this row above “Cast Frostbolt”, for when .*\n.*\n.*\nBetter: DPS \+.* over 100 fresh fights.\nIt is saved as better.json.\n$/,
  );
  expect([bough("check", "better.json").stdout, jsonOf("run", "better.json").seconds]).toEqual([
    "better.json: no problems\n",
    60,
  ]);
});

test("tune takes a time budget for Suggest alone, and prints no graph in its JSON", () => {
  expect(bough("tune", poor, "--worth", "--budget", "5").stderr).toBe("error: --budget goes with --suggest.\n");
  expect(bough("tune", poor, "--suggest", "--budget", "0").stderr).toContain("It must be more than 0 seconds.");
  expect(jsonOf("tune", poor, "--suggest", "--budget", "0.000001")).toEqual({
    stage: "done",
    progress: 1,
    goal: "dps",
    tried: 0,
    changes: [],
    proof: null,
    endedBy: "budget",
  });
});

test("tune lists the numbers, sweeps one, and weighs the rows", () => {
  expect(bough("tune", poor, "--sweep", "lance")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/There is:\n +lance.when +1 in/),
  });
  expect(jsonOf("tune", poor, "--sweep", "lance.when", "--iterations", "2").findings.map(({ value }) => value)).toEqual(
    [0, 1, 2],
  );
  expect(bough("tune", frost, "--worth", "--iterations", "20").stdout).toMatch(
    /Cast Icy Veins +−.*worse\n.*Cast Blizzard +0 +no difference/s,
  );
});

test("check goes by a game's hello, if it is given one", () => {
  const hello = write("hello.json", {
    type: "hello",
    protocol: 1,
    game: "Mine",
    capabilities: ["spells"],
    spells: [{ id: "Zap" }],
  });
  const graph = write("zap.json", graphOf(cast("Zap")));
  expect([bough("check", graph).status, bough("check", graph, "--hello", hello).status]).toEqual([1, 0]);
  expect(bough("check", graph, "--hello", graph)).toMatchObject({
    status: 2,
    stderr: 'zap.json: error: type: Expected "hello" or "frame".\n',
  });
});

test("sim --weights gives weights and EP, as text, JSON and CSV", () => {
  const args = ["sim", frost, "--weights", "--stats", "crit=5", "--reference", "spellPower", "--iterations", "20"];
  expect(bough(...args, "--csv", "weights.csv").stdout).toMatch(
    /EP \(spellPower\)\n +crit +15% +5% .*\n +spellPower .* 1\n$/,
  );
  expect(readFileSync(join(folder, "weights.csv"), "utf8")).toContain('"frost.json","ep","spellPower","mean",1\r\n');
  expect(jsonOf(...args)).toMatchObject({ iterations: 20, reference: "spellPower", stats: [{ name: "crit" }, {}] });
});

test("sim compares graphs in the scenarios that it is given", () => {
  const args = ["sim", frost, poor, "--scenario", "short", "--scenario", "30s,2-targets", "--iterations", "20"];
  expect(bough(...args).stdout).toMatch(
    /short \(20 s\) .* worse\n +30 s, 2 targets .* worse\n +Worse. A loss in every/,
  );
  expect(jsonOf("sim", frost, "--scenarios", "--iterations", "2").scenarios.map(({ name }) => name)).toEqual([
    "short (20 s)",
    "long (120 s)",
    "3 targets",
  ]);
});

test.each([
  [["--stats", "crit"], "go with --weights"],
  [["--weights", "--stats", "crit=0"], "step above 0"],
  [["--weights", "--reference", "crti"], 'Did you mean "crit"'],
  [["--scenario", "0-targets"], "from 1 to"],
  [["--scenarios", "--error", "1"], "Use --iterations"],
])("sim refuses %j", (args, message) => {
  expect(bough("sim", frost, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
