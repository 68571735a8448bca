import fc from "fast-check";
import { expect, test } from "vitest";
import { EventQueue } from "../../../adapters/mock/event-queue.ts";
import { runGraph } from "../../../api/index.ts";
import { Terrain } from "../../../game/terrain/terrain.ts";
import { describeProblem } from "../../../runtime/problem.ts";
import { cast, graphOf, idle, node, problemsOf } from "../graphs.ts";
import { arena, arenaGraph, aura, damage } from "./arena.ts";

const brute = (melee = {}) => ({ name: "Brute", speed: 5, melee: { damage: 100, every: 2, miss: 0, ...melee } });
const against = (unit, more = {}) => ({ player: { target: "Brute" }, units: [{ name: "Brute", ...unit }], ...more });

test("an enemy in sight chases, swings when it is in range, and kills", () => {
  const run = arena(idle(), { types: [brute()], scenario: against({ position: [20, 0] }) }).until(30);
  // 15 yards at 5 a second, to the two reaches and 2 yards of melee range.
  expect(run.times("damage").slice(0, 2)).toEqual([3, 5]);
  expect(run.times("death")).toEqual([21]);
  expect(run.value("player.dead && !target.combat")).toBe(true);
});

test("a distant enemy waits until it is hit, and a root holds it", () => {
  const root = node("sequence", {}, [node("wait", { seconds: 5 }), cast("Root"), idle()]);
  const run = arena(root, {
    types: [brute()],
    spells: [{ name: "Root", effects: [aura("Root")] }],
    auras: [{ name: "Root", duration: 2, modifiers: { speed: -100 } }],
    scenario: against({ position: [40, 0] }),
  });
  expect(run.until(4).value("enemies.count")).toBe(0);
  expect(run.until(6.9).value("[enemies.count, target.position.x]")).toEqual([1, 40]);
  expect(run.until(8).value("target.moving && target.position.x < 36")).toBe(true);
});

test("armour takes its share of a swing", () => {
  const run = arena(idle(), {
    types: [brute()],
    hero: { stats: { armor: 5500 } },
    scenario: against({ position: [2, 0] }),
  });
  expect(run.until(1).amounts("damage")).toEqual([50]);
});

const swingsAt = (stats, melee = {}) =>
  arena(idle(), {
    types: [brute(melee)],
    hero: { health: 1e6, stats },
    scenario: against({ position: [2, 0] }),
  }).until(99);

test("a dodge takes all of a swing, and a block takes its value", () => {
  const dodged = swingsAt({ dodge: 100 });
  expect([dodged.amounts("damage"), dodged.of("miss").map(({ how }) => how)]).toEqual([[], Array(50).fill("dodge")]);
  expect(swingsAt({ block: 100, blockValue: 30 }).amounts("damage")).toEqual(Array(50).fill(70));
});

test("a glancing swing deals 55% to 75%, and comes before a block", () => {
  const amounts = swingsAt({ block: 100, blockValue: 100 }, { glance: 100 }).amounts("damage");
  expect(amounts.filter((amount) => amount >= 55 && amount <= 75)).toHaveLength(50);
});

test("a change of haste rescales the swing under way", () => {
  const run = arena(node("sequence", {}, [node("wait", { seconds: 1 }), cast("Slow"), idle()]), {
    types: [brute()],
    spells: [{ name: "Slow", effects: [aura("Slow")] }],
    auras: [{ name: "Slow", kind: "debuff", modifiers: { haste: -50 } }],
    scenario: against({ position: [2, 0] }),
  });
  // The 1.05 s that were left of the swing take 2.1 s, and the next swing 4 s.
  expect(run.until(8).times("damage")).toEqual([0.05, 3.1, 7.1]);
});

test.each([
  [0, 0.2],
  [180, 0],
])("heading %i parries %f of the swings", (heading, share) => {
  const run = arena(idle(), {
    types: [brute({ every: 0.5, miss: 10 })],
    hero: { health: 1e9, stats: { parry: 20 } },
    scenario: against({ position: [2, 0] }, { player: { heading } }),
  }).until(3600);
  const rate = (how) => run.of("miss").filter((event) => event.how === how).length / 7200;
  expect(Math.abs(rate("parry") - share)).toBeLessThan(0.015);
  expect(Math.abs(rate("miss") - 0.1)).toBeLessThan(0.015);
});

test("a kill counts no overkill, and ends the casts aimed at the dead", async () => {
  const spells = [{ name: "Bolt", castTime: 2, speed: 20, effects: [damage(300)] }];
  const graph = arenaGraph(cast("Bolt"), {
    spells,
    scenario: { duration: 10, units: [{ name: "Dummy", position: [20, 0], health: 500, passive: true }] },
  });
  expect((await runGraph(graph)).metrics).toMatchObject({ damage: 500, dps: 50, kills: 1, casts: 2 });
});

const terrain = { grid: ["....@...", "....@...", "........"], cell: 1 };
const walking = (root) =>
  runGraph(graphOf(root, { scenario: { stopWhenDone: true, terrain, player: { position: [0.5, 0.5] } } }));
const moveTo = (to, more = {}) => node("moveTo", { to }, undefined, more);

test("Move To arrives, and Move Direct fails at a wall without entering it", async () => {
  expect(await walking(moveTo("point(0.5, 14.5)"))).toMatchObject({
    status: "success",
    seconds: 2,
    player: { position: [0.5, 14.5, 0] },
    metrics: { distance: 14 },
  });
  const blocked = await walking(node("moveDirect", { to: "point(7.5, 0.5)" }));
  expect(blocked).toMatchObject({ status: "failure", metrics: { stuck: 1 } });
  expect(blocked.player.position[0]).toBeLessThan(4);
});

test("halting an old Move To does not stop the one that pre-empted it", async () => {
  const root = node("priority", {}, [moveTo("point(-9, 0)", { when: "time > 1" }), moveTo("point(0.5, 99)")]);
  expect(await walking(root)).toMatchObject({ status: "success", player: { position: [-9, 0, 0] } });
});

test("Set Target and Face turn the player", () => {
  const root = node("sequence", {}, [node("setTarget"), node("wait"), node("face", { toward: "point(0, 9)" }), idle()]);
  const run = arena(root, { scenario: { player: { heading: 180 } } });
  expect(run.until(0).value("target.name == 'Dummy' && player.facing(target, 1)")).toBe(true);
  expect(run.until(1).value("player.facing(point(0, 1), 1)")).toBe(true);
});

test("sight is mutual, and no clear line touches a wall", () => {
  const ground = new Terrain({ ...terrain, cell: 2 });
  const coordinate = fc.integer({ min: -40, max: 200 }).map((tenths) => tenths / 10 + 0.013);
  const point = fc.record({ x: coordinate, y: coordinate.map((y) => y / 2), z: fc.constant(0) });
  expect(ground.isClear({ x: 1, y: 1, z: 0 }, { x: 15, y: 1, z: 0 })).toBe(false);
  expect(ground.isClear({ x: 1, y: 5, z: 0 }, { x: 15, y: 5, z: 0 })).toBe(true);
  const property = fc.property(point, point, (a, b) => {
    const touches = Array.from({ length: 201 }, (_, step) =>
      ground.grid.isWall({ x: a.x + ((b.x - a.x) * step) / 200, y: a.y + ((b.y - a.y) * step) / 200 }),
    );
    return ground.isClear(a, b) === ground.isClear(b, a) && !(ground.isClear(a, b) && touches.includes(true));
  });
  fc.assert(property, { numRuns: 500 });
});

test("the queue gives things in order of time, and then of planning", () => {
  const property = fc.property(fc.array(fc.nat(9), { maxLength: 60 }), (times) => {
    const queue = new EventQueue();
    const planned = times.map((time) => queue.schedule(time, () => {}));
    expect(times.map(() => queue.popDue(9))).toEqual(planned.toSorted((a, b) => a.at - b.at));
  });
  fc.assert(property);
});

test.each([
  [{ spells: [{ name: "A", castTime: -1 }] }, "pack.spells[0].castTime: This must be at least 0, but is -1."],
  [
    { spells: [{ name: "A", effects: [aura("Rott")] }], auras: [{ name: "Rot" }] },
    'effects[0].aura: There is no aura "Rott". Did you mean "Rot"?',
  ],
  [{ spells: [{ name: "A" }, { name: "a" }] }, "pack.spells[1]: Another spell has the name or id"],
  [{ spells: [{ name: "A", colldown: 5 }] }, 'Did you mean "cooldown"?'],
  [{ auras: [{ name: "A", tick: { every: 0, effects: [] } }] }, "at least 0.05"],
  [
    { scenario: { player: { target: "Dumy" } } },
    'scenario.player.target: There is no unit in the scenario named "Dumy". Did you mean "Dummy"?',
  ],
  [{ scenario: { duraton: 5 } }, 'Did you mean "duration"?'],
  [{ scenario: { base: "wolf-pak" } }, 'Did you mean "wolf-pack"?'],
  [{ scenario: { terrain: { grid: ["@"] } } }, "scenario.player.position: This position is inside a wall."],
  [{ scenario: { expect: [{ that: "player.alvie" }] } }, 'scenario.expect[0].that: A unit has no "alvie".'],
])("%j is reported with its place", (settings, message) => {
  expect(problemsOf(arenaGraph(idle(), settings)).map(describeProblem)).toEqual([expect.stringContaining(message)]);
});
