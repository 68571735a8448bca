import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { runGraph } from "../../../api/index.ts";
import { library } from "../../../nodes/index.ts";
import { runBatch } from "../../../tools/simulation/batch.ts";
import { CauseTally, MAX_CAUSES, MAX_PLACES, ownKeyOf } from "../../../tools/simulation/causes.ts";
import { csvOf } from "../../../tools/simulation/export.ts";
import { playFight, seedOfFight } from "../../../tools/simulation/fight.ts";
import { fittingMeasures } from "../../../tools/simulation/fitting-measures.ts";
import { graphOf, node, sample } from "../graphs.ts";
import { CROSSROADS } from "./crossroads.ts";
import { configOf, poolOf, variantOf } from "./pools.ts";

const batchOf = (graph, fights, workers = 1) => runBatch(poolOf(workers), [variantOf(graph)], configOf(fights));

const FIGHTS = 12;
const batch = await batchOf(CROSSROADS, FIGHTS);
const [{ causes, badFights, metrics }] = batch.reports;
const seeds = Array.from({ length: FIGHTS }, (_, index) => seedOfFight(1, index));
const runs = await Promise.all(seeds.map(async (seed) => ({ seed, ...(await runGraph(CROSSROADS, { seed })) })));
const causeOf = (wanted) => causes.find(({ kind }) => kind === wanted);
const runOf = ({ example }) => runs.find(({ seed }) => seed === example.seed);

describe("a batch's causes", () => {
  test("are those of its fights, played one by one", () => {
    const died = runs.filter((run) => run.metrics.damageTaken > 0).length;
    const stalled = runs.filter((run) => run.stalls.length > 0).length;
    expect([died > 0, stalled > 0, died + stalled < FIGHTS]).toEqual([true, true, true]);
    expect(badFights).toBe(died + stalled);
    expect(Object.fromEntries(causes.map(({ text, fights }) => [text, fights]))).toEqual({
      "Failed player.position.x > 29": died + stalled,
      "Stalled at “Enter the vault” (no headway)": stalled,
      "Died to Ogre": died,
    });
    expect(causes[0].kind).toBe("expectation");
    expect(metrics.stalls.mean).toBeCloseTo(runs.flatMap(({ stalls }) => stalls).length / FIGHTS);
  });

  test("each have a seed in which it happens at that time and place", () => {
    const [stall, death, failure] = ["stall", "death", "expectation"].map(causeOf);
    const { at, until, position } = stall.example;
    expect(runOf(stall).stalls[0]).toMatchObject({ nodeId: "vault", from: at, until, position });
    expect(death.example).toMatchObject({
      key: "rest",
      detail: "1 enemy was attacking. “Wait 100000 s” was running.",
      position: runOf(death).player.position,
    });
    expect(runOf(death).caveats[0].at - death.example.at).toBeCloseTo(0, 1);
    expect(failure.example.values).toEqual(runOf(failure).checks[0].values);
    expect(failure.places.length).toBe(2);
  });

  test("do not depend on the number of workers", async () => {
    expect(await batchOf(CROSSROADS, FIGHTS, 3)).toEqual(batch);
  });

  test("are in its CSV", () => {
    const { fights, example } = causeOf("death");
    expect(csvOf(batch, ["g"]).split("\r\n")).toEqual(
      expect.arrayContaining([
        `"g","batch","","badFights",${badFights}`,
        `"g","causes","Died to Ogre","fights",${fights}`,
        `"g","causes","Died to Ogre","seed",${example.seed}`,
        `"g","places","Died to Ogre, place 1","y",${example.position[1]}`,
      ]),
    );
  });
});

test("an expectation is placed where the player was when it failed, and one that was never due says so", async () => {
  const expectations = [
    { at: 1, that: "player.position.x > 20" },
    { at: 50, that: "player.position.x > 20" },
  ];
  const scenario = { stopWhenDone: true, expect: expectations };
  const { reports } = await batchOf(graphOf(node("moveDirect", { to: "point(30, 0)" }), { scenario }), 2);
  const [early, never] = reports[0].causes;
  expect([early.text, early.example.at, early.example.position[0] < 10]).toEqual([
    "Failed player.position.x > 20 at 1 s",
    1,
    true,
  ]);
  expect([never.fights, never.example.detail]).toEqual([2, "The run ended before its time."]);
});

test("every death of a fight counts", async () => {
  const rise = node("sequence", {}, [node("release"), node("resurrect")], { when: "player.dead" });
  const scenario = { duration: 30, units: [{ name: "Ogre", position: [3, 0] }] };
  const [{ causes, metrics }] = (await batchOf(graphOf(rise, { pack: CROSSROADS.pack, scenario }), 2)).reports;
  expect(metrics.deaths.min).toBeGreaterThan(1);
  expect(causes).toMatchObject([{ text: "Died to Ogre", fights: 2, times: 2 * metrics.deaths.mean }]);
});

test("a fight that goes well has no causes", async () => {
  expect((await batchOf(sample("frost-mage"), 2)).reports[0]).toMatchObject({ badFights: 0, causes: [] });
});

test("a tally keeps every count and the earliest example, in bounded memory", () => {
  const yards = fc.integer({ min: -5000, max: 5000 });
  const incident = fc.tuple(fc.nat(2), fc.nat(1000), yards, yards).map(([killer, at, x, y]) => ({
    kind: "death",
    subject: `Wolf ${killer}`,
    text: "",
    occurrence: { at, position: [x, y, 0], detail: "" },
  }));
  const batches = fc.array(fc.array(incident, { maxLength: 30, size: "max" }), { maxLength: 30, size: "max" });
  const property = fc.property(batches, (fights) => {
    const tally = new CauseTally();
    for (const [seed, incidents] of fights.entries()) tally.add(seed, incidents);
    const { badFights, causes } = tally.result();
    expect(badFights).toBe(fights.filter(({ length }) => length > 0).length);
    expect(causes.length).toBe(new Set(fights.flat().map(({ subject }) => subject)).size);
    for (const { subject, fights: count, times, example, places } of causes) {
      const own = fights.map((incidents) => incidents.filter((one) => one.subject === subject));
      expect([count, times, example.at]).toEqual([
        own.filter(({ length }) => length > 0).length,
        own.flat().length,
        Math.min(...own.flat().map(({ occurrence }) => occurrence.at)),
      ]);
      expect([places.length <= MAX_PLACES, places.reduce((sum, place) => sum + place.times, 0)]).toEqual([true, times]);
      for (const { seed, times: _, ...occurrence } of places)
        expect(own[seed].map((one) => one.occurrence)).toContainEqual(occurrence);
    }
  });
  fc.assert(property, { numRuns: 20 });
});

test("past the most causes of a kind, the rest are counted together", () => {
  const tally = new CauseTally();
  const occurrence = { at: 1, position: [0, 0, 0], detail: "" };
  for (let seed = 0; seed < 500; seed++) tally.add(seed, [{ kind: "death", subject: `${seed}`, text: "", occurrence }]);
  const { causes } = tally.result();
  expect([causes.length, causes[0].text, causes[0].fights]).toEqual([
    MAX_CAUSES + 1,
    "Died to other units",
    500 - MAX_CAUSES,
  ]);
});

test("a node of a built-in tree is shown as the node that called it", () => {
  const keys = ["vault/jump", "vault", "gone", undefined].map((key) => ownKeyOf({ key }, CROSSROADS));
  expect(keys).toEqual(["vault", "vault", undefined, undefined]);
});

describe("measures", () => {
  test.each([
    ["frost-mage", "dps"],
    ["kiting", "dps"],
    ["boss-fight", "dps"],
    ["healer", "hps"],
    ["full-loop", "killsPerHour"],
    ["auto-loot", "lootPerHour"],
    ["gathering-tour", "lootPerHour"],
    ["cross-zone", "arrivals"],
    ["stuck-recovery", "arrivals"],
    ["squad-ambush", "wins"],
  ])("%s is judged by %s", (name, goal) => {
    const graph = sample(name);
    expect(fittingMeasures(graph, prepareMock(graph, { library }).mockSetup.rulebook)[0]).toBe(goal);
  });

  test("waiting at a goal is no arrival", () => {
    const walk = (x) => node("moveDirect", { to: `point(${x}, 0)` });
    const root = node("sequence", {}, [node("runOnce", {}, [walk(10)]), walk(20)]);
    const graph = graphOf(root, { scenario: { duration: 10 } });
    expect(playFight(prepareMock(graph, { library }), 1, {}, false).measures.arrivals).toBe(2);
  });

  test("kills are counted by the hour", async () => {
    const { metrics } = (await batchOf(sample("auto-loot"), 1)).reports[0];
    expect(metrics.kills.mean).toBeGreaterThan(0);
    expect(metrics.killsPerHour.mean).toBeCloseTo((3600 * metrics.kills.mean) / metrics.seconds.mean, 6);
  });
});

test("long fights report their progress before any has ended", async () => {
  let clock = 0;
  const now = vi.spyOn(performance, "now").mockImplementation(() => (clock += 1000));
  const [pool, seen] = [poolOf(1), []];
  pool.onProgress = ({ played, count }) => seen.push(played / count);
  const graph = graphOf(node("repeat", {}, [node("wait", { seconds: 1 })]), { scenario: { duration: 40 } });
  await runBatch(pool, [variantOf(graph)], configOf(2), () => seen.push("ended"));
  now.mockRestore();
  const shares = seen.filter((one) => one !== "ended");
  expect([seen[0], shares.at(-1)]).toEqual([expect.closeTo(1 / 8, 1), expect.closeTo(1, 1)]);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
});
