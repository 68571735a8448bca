import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { aura, inOrder, refusalsIn, wait } from "../adapters/arena.ts";
import { cast, idle, node, play, problemsOf } from "../graphs.ts";
import { deathWorld, friend, kill, raise } from "./worlds.ts";

const REVIVE = { name: "Revive", target: "friend", range: 20, castTime: 2, effects: [raise({ health: 35 })] };
const RISE = { name: "Rise", target: "self", cooldown: 100, effects: [raise({ health: 20 })] };
const fallen = (name, more = {}) => friend(name, { health: 0, ...more });
const among = (root, units, more = {}) =>
  play(deathWorld(root, { diesAt: [], spells: [REVIVE], ...more, scenario: { units, ...more.scenario } }));

test.each([0, 0.3])(
  "at %s s of latency, a Cast with no unit raises the dead friends once each, the nearest first",
  (latency) => {
    const units = [fallen("Far", { position: [15, 0] }), fallen("Near"), friend("Well"), { name: "Foe", health: 0 }];
    const run = among(cast("Revive"), units, { scenario: { latency } }).until(10);
    expect(run.of("resurrection").map(({ name, sourceId }) => `${sourceId} ${name}`)).toEqual([
      "player Near",
      "player Far",
    ]);
    expect([run.of("cast").length, run.value("[unit('Near').hp, group.count, dead.count]")]).toEqual([2, [35, 3, 1]]);
  },
);

test("the effects after a resurrection reach the living unit, and those before it nobody", () => {
  const spells = [{ ...REVIVE, effects: [aura("Early"), raise(), aura("Late")] }];
  const run = among(cast("Revive"), [fallen("Ally")], { spells, auras: [{ name: "Early" }, { name: "Late" }] });
  expect(
    run
      .until(3)
      .of("auraGained")
      .map(({ name }) => name),
  ).toEqual(["Late"]);
});

test("it is refused with nobody dead, and for the living", () => {
  const run = among(idle(), [friend("Ally")], { spells: [REVIVE, RISE] }).until(0);
  expect(refusalsIn(run, "Revive", "Rise")).toEqual(["no target", "no target"]);
  expect(run.value("spell('Revive').castable(unit('Ally'))")).toBe(false);
});

test("a friend raises the player, who then plays on", () => {
  const types = [{ name: "Priest", uses: ["Revive"] }];
  const scenario = { units: [friend("Priest", { passive: false })] };
  const walk = node("moveDirect", { to: "point(0, 9)" }, undefined, { when: "player.deaths > 0 && player.alive" });
  const run = play(deathWorld(walk, { spells: [REVIVE], types, scenario })).until(6);
  expect([run.times("resurrection"), run.value("player.hp == 35 && player.position.y == 9")]).toEqual([[3.05], true]);
});

test("a release stops the cast of a friend, for good", () => {
  const types = [{ name: "Priest", uses: ["Revive"] }];
  const scenario = { units: [friend("Priest", { passive: false })], points: [] };
  const run = play(deathWorld(inOrder(wait(2), node("release")), { spells: [REVIVE], types, scenario })).until(9);
  expect(["cast", "interrupted", "resurrection"].map((type) => run.of(type).length)).toEqual([1, 1, 0]);
});

test("of two who cast on one corpse, the later is interrupted and pays nothing", () => {
  const spells = [{ ...REVIVE, cost: { power: "mana", amount: 100 } }];
  const types = [{ name: "Priest", uses: ["Revive"], powers: { mana: { max: 100 } } }];
  const units = [fallen("Ally"), friend("Priest", { passive: false })];
  const run = among(cast("Revive"), units, { spells, types }).until(5);
  expect([run.of("resurrection").length, run.value("[player.power, unit('Priest').power]")]).toEqual([1, [900, 100]]);
});

test("the dead raise themselves with a spell or an item, but not once they have released", () => {
  const items = [{ name: "Ankh", use: { effects: [raise({ health: 100 })] } }];
  const root = node("priority", {}, [cast("Rise"), node("useItem", { item: "Ankh" }), node("release")]);
  const scenario = { duration: 200, player: { bags: { items: [{ item: "Ankh" }] } } };
  const run = play(deathWorld(root, { diesAt: [1, 10, 20], spells: [RISE], items, scenario }));
  expect([5, 15, 150].map((time) => run.until(time).value("player.hp"))).toEqual([20, 100, 0]);
  expect([run.value("player.ghost && spell('Rise').cooldown == 0"), refusalsIn(run, "Rise")]).toEqual([
    true,
    ["no target"],
  ]);
});

test("an aura that resurrects as it ends brings its bearer back at once, and the death counts", async () => {
  const auras = [{ name: "Soulstone", onEnd: [raise()] }];
  const scenario = { player: { auras: ["Soulstone"] }, expect: [{ that: "player.hp == 50" }] };
  const { metrics, checks, caveats } = await runGraph(deathWorld(idle(), { auras, scenario }));
  expect([metrics.deaths, checks[0].passed, caveats[0].kind]).toEqual([1, true, "playerDied"]);
});

test("a unit that is removed is not brought back by such an aura", () => {
  const auras = [{ name: "Soulstone", onEnd: [raise()] }];
  const root = inOrder(node("remove", { units: "friends" }));
  const run = among(root, [friend("Ally", { auras: ["Soulstone"] })], { auras }).until(1);
  expect([run.of("resurrection"), run.value("units.count")]).toEqual([[], 1]);
});

test("an area spell raises every dead friend in its radius", () => {
  const spells = [{ name: "Rally", target: "self", radius: 10, effects: [raise()] }];
  const units = [fallen("A"), fallen("B"), fallen("Far", { position: [30, 0] }), { name: "Foe", health: 0 }];
  const run = among(inOrder(cast("Rally")), units, { spells }).until(1);
  expect(run.of("resurrection").map(({ name }) => name)).toEqual(["A", "B"]);
});

test("a pet goes back to its owner, a man to his squad, and a unit to its tree", () => {
  const spells = [REVIVE, { name: "Revive Pet", target: "self", effects: [raise({ to: "pet" })] }];
  const root = inOrder(kill("[pet, units.ofType('Man').first]"), wait(1), cast("Revive Pet"), cast("Revive"));
  const count = { root: node("runOnce", {}, [node("setVariable", { name: "n", value: "vars.n + 1" })]) };
  const run = among(inOrder(wait(1), root), [], {
    spells,
    hero: { pet: "Cat" },
    types: [{ name: "Cat", kind: "pet" }, { name: "Man" }],
    scenario: { squads: [{ name: "Guard", type: "Man", men: 2, side: "friend", position: [6, 0], unitTree: "count" }] },
    graph: { trees: { count }, variables: { n: { initial: 0 } } },
  }).until(7);
  expect([run.host.game.frame.player.pet?.name, run.value("[squad('Guard').menLeft, vars.n]")]).toEqual([
    "Cat",
    [2, 3],
  ]);
});

test("the corpse of a second death stays its whole time", () => {
  const types = [{ name: "Ally", corpseSeconds: 10 }];
  const run = among(inOrder(cast("Revive"), wait(3), kill("friends")), [fallen("Ally")], { types }).until(20);
  expect(run.times("gone")).toEqual([15]);
});

test("a resurrection that is aimed at enemies is a mistake", () => {
  expect(problemsOf(deathWorld(idle(), { spells: [{ name: "Oops", effects: [raise()] }] }))).toMatchObject([
    { message: 'This resurrects, so its "target" must be "friend" or "self".', path: ["pack", "spells", 0, "target"] },
  ]);
});
