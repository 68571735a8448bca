import { expect, test } from "vitest";
import { prepareLive } from "../../../../adapters/live/prepare.ts";
import { loadMesher } from "../../../../adapters/mock/paths/mesher.ts";
import { runGraph } from "../../../../api/index.ts";
import { EMPTY_CATALOG } from "../../../../game/catalog.ts";
import { DIRECTIVES } from "../../../../game/directives.ts";
import { library } from "../../../../nodes/index.ts";
import { OVERLAY } from "../../../../nodes/overlay/marks.ts";
import { idle, messagesOf, node, sample } from "../../graphs.ts";
import { all, at, field, fieldGraph, post, say, set, steps } from "./fields.ts";

await loadMesher();

const spawn = (more = {}) => node("spawn", { unit: "Post", at: "point(0, 0)", ...more });
const wedge = {
  name: "Wedge",
  corners: [
    [0, 0],
    [40, 0],
    [0, 10],
  ],
};

test("waves come on time, inside their zone, and never in a wall", () => {
  const waves = spawn({ at: "place('Wedge')", count: 20, waves: 3, every: 2.5, name: "Stake" });
  const run = field(all(at(1, waves, say("done"))), {
    zones: [wedge],
    terrain: { walls: [{ from: [0, 0], to: [8, 10] }] },
  });
  expect([...new Set(run.until(10).times("appeared", "Stake"))]).toEqual([1, 3.5, 6]);
  expect(run.said).toEqual(["6 done"]);
  expect(
    run.value("[allEnemies.within('Wedge').ofType('Post').count, allEnemies.count(u => u.position.x < 8)]"),
  ).toEqual([60, 0]);
});

test.each([
  ["a wave", () => all(at(0, spawn({ count: 1e9 })))],
  ["a loop", () => spawn({ count: 100 })],
  ["squads", () => node("spawnSquad", { name: "S", unit: "Post", men: 300, at: "point(0, 0)" })],
])("spawning without end, by %s, stops at the limit and names the node", (_, director) => {
  expect(() => field(director()).until(2)).toThrow(/^node "n\d+" at .*past the limit of 2,000 units/);
});

test("so do units that spawn their like", () => {
  const breed = { ...spawn({ tree: "breed", at: "player" }), id: "again" };
  expect(() => field(all(at(0, spawn({ tree: "breed" }))), { trees: { breed } }).until(2)).toThrow(
    /^node "again" .*2,000 units/,
  );
});

test("it hurts, heals, marks, moves and removes, with no latency, and none of it counts for the player", () => {
  const units = "unit('A')";
  const director = all(
    at(1, node("damage", { units, amount: 70 })),
    at(2, node("heal", { units, amount: 25 }), node("applyAura", { units, aura: "Mark" })),
    at(3, node("teleport", { units: "[unit('A'), player]", to: "point(7, 7)" })),
    at(4, node("remove", { units })),
    at(5, node("fallback", {}, [node("remove", { units: "player" }), node("heal", { units }), say("refused")])),
  );
  const run = field(director, { units: [post("A", [0, 0])], latency: 0.5 });
  expect(run.until(1).value("unit('A').health")).toBe(30);
  expect(run.until(2).value("[unit('A').health, unit('A').buffRemains('Mark')]")).toEqual([55, 5]);
  expect(run.until(3).value("unit('A').position == point(7, 7) && player.distanceToLiteral(unit('A')) < 2")).toBe(true);
  expect(run.until(5).value("units.count")).toBe(1);
  expect([run.said, run.times("death"), run.host.metrics().damage]).toEqual([["5 refused"], [], 0]);
});

const swords = (...sides) =>
  sides.map((side, index) => ({ name: side, type: "Sword", side, position: [2 * index, 0] }));

test.each([
  ["two hostile to the player are friends", [{ name: "Red" }, { name: "Blue" }], "friendly", false],
  [
    "unless they are listed",
    [{ name: "Red" }, { name: "Blue", postures: [{ toward: "red", posture: "hostile" }] }],
    "hostile",
    true,
  ],
  ["an ally of the player is fought", [{ name: "Red" }, { name: "Blue", posture: "friendly" }], "hostile", true],
  ["a neutral is left alone", [{ name: "Red" }, { name: "Blue", posture: "neutral" }], "neutral", false],
  [
    "a neutral fights its own foes",
    [
      { name: "Red", posture: "neutral" },
      { name: "Blue", posture: "neutral", postures: [{ toward: "Red", posture: "hostile" }] },
    ],
    "hostile",
    true,
  ],
])("sides: %s", (_, sides, posture, fights) => {
  const run = field(idle(), { sides, units: swords("Red", "Blue") }).until(3);
  expect([run.value("unit('Red').postureTo(unit('Blue'))"), run.times("damage").length > 0]).toEqual([posture, fights]);
});

test("a change of posture or of side starts a fight, and ends it", () => {
  const posture = (to) => node("setPosture", { side: "Red", toward: "enemy", posture: to });
  const director = all(
    at(1, posture("hostile")),
    at(2, posture("friendly")),
    at(5, node("changeSide", { units: "unit('Red')", side: "friend" })),
  );
  const run = field(director, { sides: [{ name: "Red" }], units: swords("Red", "enemy") });
  expect(run.until(4).value("units.any(u => u.combat)")).toBe(false);
  // A friend of the player only joins a fight that has begun, so it is a frame late.
  expect(run.until(6).times("damage")).toEqual([1.05, 1.05, 5.05, 5.1]);
  expect(run.value("unit('Red').friend && unit('Red').side == 'friend' && allEnemies.count == 1")).toBe(true);
});

test("nobody starts a fight in deployment or after the end, and the run ends with its result", async () => {
  const director = all(
    at(
      2,
      node("setPhase"),
      node("setScore", { points: 7 }),
      node("setScore", { points: 3 }),
      node("setScore", { points: 4, side: "enemy", how: "set" }),
    ),
    at(5, node("endScenario", { result: "draw", after: 4 }), node("succeed", {}, [node("endScenario")])),
  );
  const settings = { phase: "deployment", units: swords("friend", "enemy") };
  expect([...new Set(field(director, settings).until(20).times("damage"))]).toEqual([2.05, 2.1, 4.05, 4.1]);
  expect(await runGraph(fieldGraph(director, settings))).toMatchObject({
    seconds: 9,
    encounter: {
      phase: "victory",
      result: "draw",
      scores: [
        { side: "friend", points: 10 },
        { side: "enemy", points: 4 },
      ],
    },
  });
});

test("the player's own tree can end a run that skips frames", async () => {
  const { seconds } = await runGraph({
    ...fieldGraph(idle(), { main: node("endScenario", { after: 7.02 }) }),
    scenario: {},
  });
  expect(seconds).toBe(7.02);
});

test.each([
  ["a unit", { units: [{ name: "Walker", position: [-20, 0], patrol: [[20, 0]] }] }, "unit('Walker')"],
  [
    "the player's path",
    { player: { position: [-20, 0] }, main: steps(node("moveTo", { to: "point(20, 0)" }), idle()) },
    "player",
  ],
])("%s goes round a no-go zone that the director adds", (_, settings, who) => {
  const add = node("addZone", { name: "Pit", at: "point(0, 1)", radius: 6, noGo: true });
  const main = settings.main && steps(node("wait", { seconds: 0.1 }), settings.main);
  const run = field(all(at(0, add)), { ...settings, main });
  let nearest = Number.POSITIVE_INFINITY;
  for (let time = 0; time < 14; time += 0.05)
    nearest = Math.min(nearest, run.until(time).value(`${who}.distanceToLiteral(place('Pit'))`));
  expect(nearest).toBeGreaterThan(5.7);
  expect(run.value(`${who}.distanceToLiteral(point(20, 0))`)).toBeLessThan(0.1);
});

test("objectives count, complete and fail, and those that come after them follow", () => {
  const objective = (name, more = {}) => node("setObjective", { name, ...more });
  const update = (name, how, by = 1) => node("updateObjective", { name, how, by });
  const director = all(
    at(0, objective("A", { needed: 3 }), objective("B", { after: "A" }), objective("C", { after: "B" })),
    at(1, update("A", "count", 2), node("succeed", {}, [update("B", "complete")])),
    at(2, update("A", "count")),
    at(3, update("B", "fail")),
  );
  const run = field(director);
  const states = (time) => run.until(time).value("[objective('A'), objective('B'), objective('C')]").join();
  expect([1, 2, 3].map(states)).toEqual([
    "active,waiting,waiting",
    "complete,active,waiting",
    "complete,failed,failed",
  ]);
  expect(["set", "completed", "failed"].map((topic) => run.signals(`objective.${topic}`))).toEqual([
    ["0 A", "2 B"],
    ["2 A"],
    ["3 B", "3 C"],
  ]);
});

test("messages take turns, and a subtitle replaces the one at its position", () => {
  const message = (text, seconds) => node("showMessage", { text, seconds });
  const subtitle = (text, more) => node("showSubtitle", { text, seconds: 2, ...more });
  const run = field(
    all(
      at(
        0,
        message("one", 2),
        message("two", 3),
        message("one", 9),
        subtitle("a"),
        subtitle("b", { position: "top left", bar: false }),
      ),
      at(1, subtitle("c")),
    ),
  );
  const shown = (time) =>
    [...run.until(time).host.engine.run.memory.of(OVERLAY).values()]
      .filter(({ from = 0 }) => from <= time)
      .map(({ text }) => text)
      .join();
  expect([0, 1, 2, 3, 5].map(shown)).toEqual(["one,a,b", "one,c,b", "two,c", "two", ""]);
  expect(run.said).toEqual(["0 one", "0 two", "0 a", "0 b", "1 c"]);
});

test("the wave defence keeps its best score from run to run", async () => {
  const first = await runGraph(sample("wave-defence"));
  expect(first.saved.best).toBe(first.encounter.scores[0].points);
  expect((await runGraph(sample("wave-defence"), { saved: { best: 9000 } })).saved).toEqual({ best: 9000 });
});

test.each([1, 2, 3])("the plain frost rotation dies to the boss, with seed %i", async (seed) => {
  const boss = sample("boss-fight");
  const trees = {
    ...boss.trees,
    main: JSON.parse(JSON.stringify(sample("frost-mage").trees.main).replaceAll('"id":"', '"id":"plain-')),
  };
  expect((await runGraph({ ...boss, trees }, { seed })).encounter.result).toBe("defeat");
});

test("a live game that lacks an action says so before the run, and one that has it does not", () => {
  const director = all(
    at(1, spawn(), node("teleport", { to: "player" }), node("setScore"), node("setPosture"), spawn({ tree: "main" })),
  );
  const blockersWith = (...capabilities) =>
    prepareLive(
      fieldGraph(director),
      { catalog: EMPTY_CATALOG, capabilities: ["units", ...capabilities] },
      { library },
    ).blockers.map(({ message }) => message);
  const ofArmies = "needs a game that has sides and squads, as only the mock does.";
  expect(blockersWith("teleport")).toEqual([
    'Spawn needs a game that has the capability "spawn".',
    `Set Posture ${ofArmies}`,
    'Spawn needs a game that has the capability "spawn".',
  ]);
  expect(blockersWith(...DIRECTIVES)).toEqual([`Set Posture ${ofArmies}`, `Each runs the tree ${ofArmies}`]);
});

test("mistakes in sides, squads, points and assigned trees have their places", () => {
  const messages = (settings) => messagesOf(fieldGraph(idle(), settings));
  expect(messages({ units: [post("A", [0, 0], { side: "enemi" })] })).toEqual([
    'There is no side "enemi". Did you mean "enemy"?',
  ]);
  expect(messages({ units: [post("A", [0, 0], { tree: "directer" })] })).toEqual([
    'There is no tree named "directer". Did you mean "director"?',
  ]);
  expect(messages({ zones: [wedge], points: [{ name: "wedge" }], sides: [{ name: "Enemy" }] })).toEqual(
    ["Enemy", "wedge"].map((name) => `There is "${name}" already. Names ignore letter case.`),
  );
  expect(messages({ squads: ["A", "B"].map((name) => ({ name, type: "Post", men: 1500 })) })).toEqual([
    "With their men there are 3,000 units, past the limit of 2,000.",
  ]);
  expect(messages({ trees: { director: { params: [{ name: "n", type: "number" }], root: set("x", "n") } } })).toEqual([
    '"director" takes "n", and nothing can give it that here. Assign a tree that calls it.',
  ]);
});

test("a removed objective takes along those that wait for it, and can be set again", () => {
  const list = (name, after?) => node("setObjective", { name, after });
  const remove = (name) => node("fallback", {}, [node("removeObjective", { name }), say(`no ${name}`)]);
  const director = all(
    at(0, list("Gate"), list("Keep", "Gate"), list("Tower", "Keep"), list("Flag")),
    at(1, remove("Gate"), remove("Keep")),
    at(2, list("Gate")),
  );
  const run = field(director).until(1.5);
  expect([run.signals("objective.removed"), run.said]).toEqual([["1 Gate", "1 Keep", "1 Tower"], ["1 no Keep"]]);
  expect(run.value("objective('Gate')")).toBe("none");
  expect(run.until(3).host.result().encounter.objectives).toMatchObject([{ name: "Flag" }, { name: "Gate" }]);
});

test("subtitles are cleared by position, or all at once", () => {
  const show = (position) => node("showSubtitle", { text: position, position, seconds: 60 });
  const director = all(
    at(0, show("top"), show("left"), show("bottom"), node("showMessage", { text: "stays", seconds: 60 })),
    at(1, node("clearSubtitle", { position: "left" })),
    at(2, node("clearSubtitle")),
  );
  const run = field(director);
  const shown = (time) => Array.from(run.until(time).host.engine.run.memory.of(OVERLAY).values(), ({ text }) => text);
  expect([shown(1), shown(2)]).toEqual([["top", "bottom", "stays"], ["stays"]]);
});
