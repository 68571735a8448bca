import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { intervene } from "../../../adapters/mock/interventions.ts";
import { runGraph } from "../../../api/index.ts";
import { readRecording, writeRecording } from "../../../debugger/recording/file.ts";
import { logText } from "../../../debugger/recording/log-text.ts";
import { CaveatTally } from "../../../tools/simulation/caveat-tally.ts";
import { damage, inOrder, wait } from "../adapters/arena.ts";
import { debug } from "../debugger/sessions.ts";
import { cast, idle, messagesOf, node, play, problemsOf, sample } from "../graphs.ts";
import { corpseRun, deathWorld, graveyard } from "./worlds.ts";

const living = (...rows) => node("priority", {}, [...rows, idle()]);
const releasing = () => inOrder(wait(2), node("release"));
const answerTo = ({ host: { game } }, command) => {
  const { state, reason } = game.send(command, "");
  return reason || state;
};

test("a ghost appears at the graveyard nearest to its corpse, or with none where the player started", () => {
  const points = [graveyard("Far", [90, 0]), graveyard("Near", [0, 20]), { name: "Well", position: [1, 0] }];
  const facts = "player.ghost && player.dead && player.position == player.graveyard && player.corpse == point(0, 0)";
  const run = play(deathWorld(releasing(), { scenario: { points } })).until(3);
  expect([run.value(facts), run.value("player.position"), run.times("spiritReleased")]).toEqual([
    true,
    { x: 0, y: 20, z: 0 },
    [2],
  ]);
  const walker = inOrder(node("moveDirect", { to: "point(3, 0)" }), wait(2), node("release"));
  const homeless = play(deathWorld(walker, { scenario: { points: [], player: { position: [1, 0] } } })).until(4);
  expect(homeless.value("player.graveyard == point(1, 0) && player.corpse == point(3, 0)")).toBe(true);
});

test("a corpse run goes round a wall at a ghost's speed, and ends with the pack's shares of health and resources", () => {
  const terrain = { walls: [{ from: [-20, -5], to: [-19, 5] }] };
  const hero = { powers: { mana: { max: 1000 }, rage: { max: 100, start: 0 } }, auras: ["Tough"] };
  const death = { ghostSpeed: 2, health: 30, resources: 10 };
  const run = play(deathWorld(living(corpseRun()), { death, hero, auras: [{ name: "Tough" }], scenario: { terrain } }));
  expect(run.until(2).value("player.speed")).toBeCloseTo(14, 3);
  expect(run.value("player.buff('Tough')")).toBe(false);
  run.until(5);
  expect(run.value("[player.hp, player.power('mana'), player.power('rage'), player.deaths, player.deadTime]")).toEqual([
    30, 100, 0, 1, 0,
  ]);
  expect(run.value("!player.ghost && player.buff('Tough') && player.distanceToLiteral(point(0, 0)) < 2.01")).toBe(true);
  expect(run.host.game.frame.player.runSpeed).toBe(7);
});

test("Resurrect waits for the delay, and only the graveyard makes the player sick", () => {
  const settings = { death: { delay: 10, range: 5, sickness: "Sick" }, auras: [{ name: "Sick", kind: "debuff" }] };
  const atGraveyard = inOrder(wait(2), node("release"), node("resurrect", { at: "graveyard" }));
  const [stays, runs] = [atGraveyard, living(corpseRun())].map((root) => play(deathWorld(root, settings)).until(15));
  expect([stays.times("resurrection"), stays.value("player.debuff('Sick') && player.position.x == -35")]).toEqual([
    [12],
    true,
  ]);
  expect([runs.times("resurrection"), runs.value("player.debuff('Sick')")]).toEqual([[11.05], false]);
});

test("waiting out a long delay is no stall", async () => {
  const scenario = { duration: 200, expect: [{ that: "player.alive" }] };
  const { stalls, checks } = await runGraph(deathWorld(living(corpseRun()), { death: { delay: 150 }, scenario }));
  expect([stalls, checks[0].passed]).toEqual([[], true]);
});

test("the Full loop's corpse run falls back on the graveyard when there is no way to the corpse", () => {
  const terrain = { grid: ["@@@", "@.@", "@@@"], cell: 40 };
  const settings = {
    scenario: { terrain, player: { position: [60, 60] } },
    graph: { trees: { back: sample("full-loop").trees["corpse run"] } },
  };
  const run = play(deathWorld(living(node("subtree", { tree: "back" }, undefined, { when: "player.dead" })), settings));
  expect(run.until(5).value("player.alive && player.deaths == 1 && player.position.x == -35")).toBe(true);
});

test("the game says why it refuses the living, the dead and a ghost", () => {
  const spells = [{ name: "Zap", target: "self" }];
  const run = play(deathWorld(releasing(), { spells, death: { delay: 5 } }));
  const [atCorpse, atGraveyard] = ["corpse", "graveyard"].map((site) => ({ type: "resurrect", site }));
  const move = { type: "move", to: { x: 1, y: 0, z: 0 }, within: 0 };
  const zap = { type: "cast", spellId: "Zap", unitId: null, point: null };
  const answers = (time, ...commands) => commands.map((command) => answerTo(run.until(time), command));
  expect(answers(0, { type: "release" }, atCorpse)).toEqual(["the player is alive", "the player is alive"]);
  expect(answers(1.5, atCorpse, move)).toEqual(["the spirit has not been released", "the player is dead"]);
  expect(answers(3, { type: "release" }, atCorpse, atGraveyard, zap, { type: "jump" }, move)).toEqual([
    "the spirit is released already",
    "the corpse is 35 yd away, and 30 is the most",
    "it is too soon",
    "the player is dead",
    "done",
    "running",
  ]);
});

test("enemies leave a ghost alone, and attack the player who is back", () => {
  const types = [{ name: "Wolf", melee: { damage: 600, every: 1, miss: 0 } }];
  const scenario = { units: [{ name: "Wolf", position: [3, 0] }] };
  const run = play(deathWorld(living(corpseRun()), { diesAt: [], types, scenario, death: { delay: 10 } })).until(11);
  expect([run.of("damage").length, run.value("player.ghost && !enemies.any && combatTime == 0")]).toEqual([2, true]);
  expect(run.until(12).value("player.deaths")).toBe(2);
});

test("a player who died in a jump has its corpse on the ground", () => {
  const run = play(deathWorld(living(corpseRun()), { scenario: { inputs: [{ type: "jump", at: 0.6 }] } })).until(1.5);
  expect(run.value("player.corpse.z == 0 && !player.airborne")).toBe(true);
});

test("health given by hand brings a ghost back where it stands", () => {
  const run = play(deathWorld(releasing())).until(3);
  intervene(run.host.game.frame, { type: "health", unitId: "player", value: 123 });
  expect(run.value("!player.ghost && player.health == 123 && player.position.x == -35")).toBe(true);
});

test("a pack's own auto attack starts again after a resurrection", () => {
  const settings = { rules: { autoAttack: true }, hero: { melee: { damage: 1 } } };
  const run = play(deathWorld(living(corpseRun()), settings));
  expect([2, 10].map((time) => run.until(time).host.game.frame.player.autoAttack)).toEqual([false, true]);
});

test("release and resurrection start branches", () => {
  const note = (event, digit) =>
    node("onEvent", { event }, [node("setVariable", { name: "n", value: `10 * vars.n + ${digit}` })]);
  const root = node("sideBySide", {}, [note("death", 1), note("release", 2), note("resurrection", 3), corpseRun()]);
  const run = play(deathWorld(root, { graph: { variables: { n: { initial: 0 } } } })).until(10);
  expect(run.value("vars.n")).toBe(123);
});

test("each death counts, and the caveat says how many there were", async () => {
  const played = (diesAt) => runGraph(deathWorld(living(corpseRun()), { diesAt }));
  const [never, once, thrice] = [await played([]), await played([4]), await played([2, 20, 40])];
  expect([never, once, thrice].map(({ metrics, caveats }) => [metrics.deaths, caveats?.[0].text])).toEqual([
    [0, undefined],
    [1, "The player died at 4 s."],
    [3, "The player died 3 times, first at 2 s."],
  ]);
  const tally = new CaveatTally();
  for (const { caveats } of [never, once, thrice]) tally.add(caveats);
  expect(tally.result().caveats).toMatchObject([
    { times: 4, text: "The player died 4 times in 2 of 3 fights, first at 3 s on average." },
  ]);
});

test("a saved recording has the ghost, and tells its story", () => {
  const { session } = debug(deathWorld(living(corpseRun()), { scenario: { duration: 8 } })).play();
  const { recording, warning } = readRecording(Buffer.concat(writeRecording(session.recording, session.outcome)));
  const { frame } = recording.outline(40);
  expect([warning, frame.units[0]]).toMatchObject([null, { deaths: 1, ghost: { corpse: { x: 0 }, range: 30 } }]);
  expect(logText(recording)).toMatch(/Hero dies.*Hero becomes a ghost.*Hero comes back to life/s);
});

test("the manual's examples work together", async () => {
  const blocks = readFileSync("docs/death.md", "utf8").matchAll(/```json\n(.*?)```/gs);
  const [row, points, spells, units] = Array.from(blocks, ([, text]) => JSON.parse(text));
  const graph = deathWorld(living(row), { spells, scenario: { ...points, ...units, duration: 8 } });
  const { metrics, player } = await runGraph(graph);
  expect([problemsOf(graph), metrics.deaths, Math.round(Math.hypot(...player.position))]).toEqual([[], 1, 20]);
});

test("mistakes in a graveyard or in the rules of death are named", () => {
  const terrain = { walls: [{ from: [-36, -1], to: [-34, 1] }] };
  expect(problemsOf(deathWorld(idle(), { scenario: { terrain } }))).toMatchObject([
    { message: "This graveyard is inside a wall.", path: ["scenario", "points", 0, "position"] },
  ]);
  expect(messagesOf(deathWorld(idle(), { death: { sickness: "Sik" }, auras: [{ name: "Sick" }] }))).toEqual([
    'There is no aura "Sik". Did you mean "Sick"?',
  ]);
});

test("under any latency and any higher row, each death has one release and one resurrection", () => {
  const hundredths = (least, most) => fc.integer({ min: 100 * least, max: 100 * most }).map((whole) => whole / 100);
  const cases = fc.record({
    latency: fc.constantFrom(0, 0.05, 0.3, 0.5),
    every: hundredths(2, 5),
    busy: hundredths(0, 0.5),
    delay: hundredths(0, 8),
    first: hundredths(0, 3),
  });
  const property = fc.property(cases, ({ latency, every, busy, delay, first }) => {
    const nuisance = node("cooldown", { seconds: every }, [wait(busy)]);
    const settings = { diesAt: [first, first + 30], death: { delay }, scenario: { latency } };
    const run = play(deathWorld(living(nuisance, corpseRun()), settings));
    const { game } = run.host;
    const sent = [];
    const send = game.send.bind(game);
    game.send = (command, key) => {
      if (command.type === "release" || command.type === "resurrect") sent.push(command.type);
      return send(command, key);
    };
    expect([run.until(60).value("player.alive && player.deaths == 2"), sent]).toEqual([
      true,
      ["release", "resurrect", "release", "resurrect"],
    ]);
  });
  fc.assert(property, { numRuns: 25 });
});

test.each(["frames", "events"])(
  "read at %s, a run that skips frames has the result of one that does not",
  async (decisions) => {
    const late = { ...corpseRun(), when: "player.deadTime > 1.37" };
    const graph = deathWorld(living(late, cast("Zap")), {
      diesAt: [],
      rules: { decisions },
      death: { delay: 6.13 },
      spells: [{ name: "Zap", castTime: 1.1, effects: [damage([80, 120])] }],
      types: [{ name: "Wolf", health: 1e6, melee: { damage: [200, 400], every: 1.3 } }],
      scenario: { duration: 90, player: { target: "Wolf" }, units: [{ name: "Wolf", position: [9, 0] }] },
    });
    const result = await runGraph(graph);
    expect([result.metrics.deaths > 3, result]).toEqual([true, play(graph).until(90).host.result()]);
  },
);
