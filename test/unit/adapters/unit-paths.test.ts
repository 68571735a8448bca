import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Mesh } from "../../../adapters/mock/paths/mesh.ts";
import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { cast, graphOf, idle, node, play } from "../graphs.ts";
import { all, at, field, order, ours, squad } from "../nodes/encounter/fields.ts";
import { maze } from "../nodes/navigation/worlds.ts";
import { damage, inOrder } from "./arena.ts";

await loadMesher();
afterEach(() => vi.restoreAllMocks());

const box = (x1, y1, x2, y2, more = {}) => ({ from: [x1, y1], to: [x2, y2], ...more });
const WALL = box(10, -12, 11, 12);
/** A room about the origin. `more` is for its east wall. */
const room = (more = {}) => [box(-9, -9, 9, -8), box(-9, 8, 9, 9), box(-9, -9, -8, 9), box(8, -8, 9, 8, more)];
const brute = (position, more = {}) => ({ name: "Brute", position, combat: true, ...more });

function worldGraph(walls, units, { root = idle(), hero = {}, rules = {}, ...scenario } = {}) {
  const pack = {
    player: "Hero",
    rules,
    spells: [
      { name: "Dart", effects: [damage(1)] },
      { name: "Hex", castTime: 2, range: 30, effects: [damage(1)] },
    ],
    units: [
      { name: "Hero", health: 1e9, ...hero },
      { name: "Brute", aggro: 0, melee: { damage: 1, miss: 0 } },
      { name: "Witch", aggro: 0, uses: ["Hex"] },
      { name: "Hound", kind: "pet" },
    ],
  };
  return graphOf(root, { pack, scenario: { duration: 3600, terrain: { walls }, units, ...scenario } });
}

const world = (...given) => play(worldGraph(...given));
const firstHit = (run, until = 30) => run.until(until).times("damage")[0];
const goTo = (to) => node("moveTo", { to: `point(${to})` });

test.each([
  ["a wall", [WALL], 5],
  ["a wall that the map lacks", [{ ...WALL, mapped: false }], 5],
  ["a shut door", [{ ...WALL, opensAt: 100 }], 5],
  ["a door that shuts before it", [{ ...WALL, closesAt: 0.5 }], 5.5],
  ["a fence that it sees over", [{ ...WALL, height: 1 }], 5],
  ["a dead end that opens toward it", [WALL, box(10, 11, 30, 12), box(10, -12, 30, -11)], 9],
])("an enemy goes round %s", (_, walls, seconds) => {
  const hit = firstHit(world(walls, [brute([20, 0])]));
  expect([hit > 3, hit < seconds]).toEqual([true, true]);
});

test("it goes round a thin wall that both of them touch", () => {
  const run = world([box(10.1, -12, 10.15, 12)], [brute([10.16, 0])], { player: { position: [10.09, 0] } });
  expect(firstHit(run)).toBeLessThan(4);
});

test("it goes round a wall and a no-go zone together", () => {
  const run = world([WALL], [brute([20, 1])], { points: [{ name: "Bog", position: [10, 14], radius: 5, noGo: true }] });
  expect(run.until(2).value("unit('Brute').position.y")).toBeLessThan(-5);
  expect(firstHit(run)).toBeLessThan(5);
});

test.each(["frames", "events"])("it waits for the only door, also where %s are skipped", (decisions) => {
  const graph = worldGraph(room({ opensAt: 20.3 }), [brute([20, 3])], { duration: 25, rules: { decisions } });
  const run = play(graph).until(20);
  expect(run.value("unit('Brute').moving || unit('Brute').position.x > 10")).toBe(false);
  expect(firstHit(run)).toBeLessThan(22);
  expect(play(graph).host.finish()).toEqual(run.host.result());
});

test("it drops off a ledge, and climbs one by its ramp", () => {
  const ledge = box(15, -5, 25, 5, { height: 6 });
  expect(firstHit(world([ledge], [brute([20, 0, 6])]))).toBeLessThan(3);
  expect(firstHit(world([ledge, box(5, -4, 6, 4)], [brute([20, 0, 6])]))).toBeLessThan(5);
  const player = { position: [15.5, 0, 6] };
  expect(firstHit(world([ledge], [brute([0, 0])], { player }))).toBeUndefined();
  const run = world([ledge, box(25, -2, 40, 2, { height: 6, ramp: "-x" })], [brute([0, 0])], { player });
  expect([firstHit(run) < 11, run.value("unit('Brute').position.z")]).toEqual([true, 6]);
});

test("a caster is pulled round a corner, and stops as soon as it sees the player", () => {
  const root = inOrder(cast("Dart"), goTo("0, 9"));
  const run = world([box(4, 3, 5, 30)], [{ name: "Witch", position: [28, 0] }], { root, player: { target: "Witch" } });
  expect(run.until(15).value("target.los && target.position.x > 2 && target.distance < 6 && target.casting")).toBe(
    true,
  );
  expect(run.times("interrupted", "Hex")).toHaveLength(1);
});

test("a pet follows round a wall, and does not stop on its far side", () => {
  const run = world([box(1, -15, 1.5, 15)], [], { hero: { pet: "Hound" }, root: inOrder(goTo("2, 0")) });
  expect(run.until(10).value("pet.los && pet.distanceToLiteral(player) < 3.01 && !pet.moving")).toBe(true);
  run.host.game.send({ type: "teleport", unitId: run.value("player.id"), to: { x: 0.5, y: 0, z: 0 } }, "");
  expect(run.until(20).value("pet.los && pet.position.x < 1")).toBe(true);
});

test("a patrol goes round walls, and passes over a point that it cannot reach", () => {
  const patrol = [
    [0, 0],
    [-20, 0],
    [20, 0],
  ];
  const run = world(room(), [{ name: "Brute", position: [20, 0], patrol }]);
  const xs = Array.from({ length: 300 }, (_, step) => run.until(step / 5).value("unit('Brute').position.x"));
  const sides = xs.flatMap((x) => (Math.abs(x) > 18.5 ? Math.sign(x) : []));
  expect(sides.filter((side, index) => side !== sides[index - 1]).length).toBeGreaterThan(5);
});

test("a unit with no way stands still and searches no more, and at most once a second while its goal moves", () => {
  const searches = vi.spyOn(Mesh.prototype, "cornersToward");
  const still = world(room(), [brute([20, 0])]);
  let frames = 0;
  still.host.finish(() => frames++);
  // The search for stalls takes two frames every 5 s.
  expect([searches.mock.calls.length, frames - (2 * 3600) / 5 < 100]).toEqual([1, true]);
  const pacing = node("sequence", {}, [goTo("0, 6"), goTo("0, -6")]);
  world(room(), [brute([20, 0])], { root: pacing }).until(30);
  expect([searches.mock.calls.length > 20, searches.mock.calls.length <= 32]).toEqual([true, true]);
});

test("in any maze an enemy catches a player who moves, through no wall, and skipping frames changes nothing", () => {
  const property = fc.property(fc.nat(99), fc.integer({ min: 1, max: 3 }), fc.nat(20), (seed, wide, startsAt) => {
    const { grid, start, goal } = maze(17, wide, seed);
    const root = inOrder(node("wait", { seconds: startsAt / 4 }), node("timeout", { seconds: 2 }, [goTo(goal)]));
    const scenario = { root, terrain: { grid, enclosed: true }, player: { position: start }, duration: 30 };
    const graph = worldGraph([], [brute(goal)], scenario);
    const run = play(graph);
    const { terrain, units } = run.host.game.frame;
    while (!run.host.ended) {
      const before = { ...units[1].position };
      run.host.step();
      if (!terrain.canStep(before, units[1].position)) throw new Error("It went through a wall.");
    }
    expect(run.times("damage").at(-1)).toBeGreaterThan(27);
    expect(play(graph).host.finish()).toEqual(run.host.result());
  });
  fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? 20) });
});

test("among any boxes, doors and platforms an enemy arrives or comes to rest, and skipping frames changes nothing", () => {
  const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
  const kind = fc.constantFrom(
    {},
    {},
    { mapped: false },
    { height: 1 },
    { height: 4 },
    { opensAt: 7 },
    { closesAt: 2 },
  );
  const wall = fc
    .tuple(tenths(4, 22), tenths(-14, 6), tenths(0.1, 3), tenths(0.1, 16), kind, fc.boolean())
    .map(([x, y, thin, long, more, turned]) =>
      box(x, y, Math.min(26, x + (turned ? long : thin)), y + (turned ? thin : long), more),
    );
  const property = fc.property(fc.array(wall, { minLength: 1, maxLength: 8 }), fc.boolean(), (walls, isShutIn) => {
    const cage = isShutIn ? [box(-7, -7, 3, -6), box(-7, 6, 3, 7), box(-7, -7, -6, 7), box(2, -7, 3, 7)] : [];
    const graph = worldGraph([...walls, ...cage], [brute([30, 0])], { duration: 25 });
    const run = play(graph).until(25);
    expect([run.times("damage").length > 0, run.value("unit('Brute').moving")]).toEqual([!isShutIn, false]);
    expect(play(graph).host.finish()).toEqual(run.host.result());
  });
  fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? 20) });
});

const terrain = { walls: [WALL] };
const wound = (amount) => node("damage", { units: "squad('A')", amount });
const xOf = (run, time) => run.until(time).value("squad('A').position.x");

test("a squad patrols a zone behind a wall", () => {
  const points = [{ name: "Beat", position: [25, 0], radius: 4 }];
  const director = all(at(0, order("Patrol", "A", { zone: "Beat" })));
  expect(xOf(field(director, { squads: [ours("A", "Walker", [0, 0])], points, terrain }), 20)).toBeGreaterThan(20);
});

test("a squad that withdraws by its rule goes home round a wall", () => {
  const director = all(at(0, order("Move", "A", { to: "point(20, 0)" }), wound(25)));
  const run = field(director, { squads: [ours("A", "Walker", [0, 0], { rules: { withdrawAt: 80 } })], terrain });
  expect([xOf(run, 9) > 15, xOf(run, 25), run.value("squad('A').idle")]).toEqual([true, 0, true]);
});

test("a routing squad gets out of a dead end, and stands still if it is cornered", () => {
  const squads = [ours("A", "Walker", [4, 0], { heading: 180 })];
  const rout = (walls) =>
    field(all(at(0, wound(60))), { squads, terrain: { walls }, rules: { morale: { recovery: 0 } } });
  expect(xOf(rout([WALL, box(0, 11, 11, 12), box(0, -12, 11, -11)]), 40)).toBeGreaterThan(100);
  expect(rout(room()).until(10).value("squad('A').position.x > 7 && !squad('A').moving")).toBe(true);
});

test("a march goes round a shut door", () => {
  const director = all(at(0, order("Move", "A", { to: "point(20, 0)" })));
  const walls = [{ ...WALL, opensAt: 500 }];
  expect(xOf(field(director, { squads: [ours("A", "Walker", [0, 0])], terrain: { walls } }), 15)).toBe(20);
});

test("a holding squad is not drawn round a wall by a foe just behind it", () => {
  const squads = [ours("A", "Sword", [8, 0]), squad("B", "Post", [13, 0]), squad("C", "Post", [3, 0], { men: 1 })];
  const run = field(idle(), { squads, terrain, units: [{ name: "Post", position: [12, 0], combat: true }] }).until(30);
  expect(run.value("[squad('C').strength, squad('B').strength, squad('A').position.x]")).toEqual([0, 100, 8]);
});
