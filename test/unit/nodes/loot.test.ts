import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { inOrder, wait } from "../adapters/arena.ts";
import { manualGame, rig } from "../adapters/live/rigs.ts";
import { debug } from "../debugger/sessions.ts";
import { cast, graphOf, idle, node } from "../graphs.ts";
import { CORPSES, corpse, FETCHERS, lootGraph, looting, pacedLoot, pen, when } from "./looting.ts";

const beside = (...rows) => node("sideBySide", {}, rows);
const rows = (...children) => node("priority", {}, children);
const once = (child) => node("runOnce", {}, [child]);
const walk = (x, y = 0) => node("moveTo", { to: `point(${x}, ${y})` });
const WALL = { walls: [{ from: [1, -5], to: [2, 5] }] };
const behindWall = (root, more = {}) => lootGraph(root, { terrain: WALL, units: [corpse([5, 0])], ...more });
const LATENCIES = [0, 0.3];

describe("giving up", () => {
  test.each([1, 2, 5])("comes after %s rounds of three tries, with an event and a reason", (rounds) => {
    const run = looting(behindWall(pacedLoot({ rounds }))).until(30);
    expect([run.sent("interact").length, run.gaveUp()]).toEqual([3 * rounds, [[rounds / 2, "no line of sight"]]]);
    expect(run.value("dead.first.lootFailure == 'no line of sight' && !dead.any(c => c.lootable || c.hasLoot)")).toBe(
      true,
    );
  });

  test("never comes with 0 rounds", () => {
    const run = looting(behindWall(pacedLoot({ rounds: 0 }))).until(9.9);
    expect([run.sent("interact").length, run.gaveUp()]).toEqual([60, []]);
  });

  test("can start a branch, and the debugger tells why", () => {
    const react = node("onEvent", { event: "loot.gaveUp" }, [node("setFocus", { unit: "event.target" })]);
    const graph = behindWall(beside(node("loot", { unit: "unit('Rat')" }, undefined, { id: "open" }), react));
    expect(looting(graph).until(3).value("focus.name")).toBe("Rat");
    expect(debug(graph).play(3).why("open").short).toBe("gave up: Rat: no line of sight");
  });

  describe.each(LATENCIES)("lets travel go on, at %s s of latency", (latency) => {
    const terrain = { walls: [{ from: [0, 2], to: [40, 3] }] };
    test.each([
      ["past a corpse behind a wall", {}, [15, 5]],
      ["if the list does not ask for loot", { among: "dead" }, [15, 5]],
      ["past one that is out of the game's range", { yards: 20 }, [15, -14]],
    ])("%s", (_, options, position) => {
      const root = beside(pacedLoot(options), once(walk(30)));
      const run = looting(lootGraph(root, { latency, terrain, units: [corpse(position)] }));
      run.until(12);
      expect([run.value("player.position.x"), run.gaveUp().length]).toEqual([30, 1]);
    });

    test.each(Object.keys(FETCHERS))("past a corpse that %s cannot get to", (name) => {
      const scenario = { latency, terrain: { walls: pen([5, 20]) }, units: [corpse([5, 20]), corpse([12, -3])] };
      const run = looting(lootGraph(rows(FETCHERS[name](), walk(30)), scenario)).until(20);
      expect([run.value("[player.position.x, item('Pelt').count]"), run.gaveUp().length]).toEqual([[30, 1], 1]);
    });
  });

  test.each(Object.keys(FETCHERS))("does not come while %s gets nearer, however often it is halted", (name) => {
    const higher = node("cooldown", { seconds: 0.5 }, [wait(0)]);
    const scenario = { latency: 0.05, units: [corpse([5, 0]), corpse([50, 0])] };
    const run = looting(behindWall(rows(higher, FETCHERS[name](), idle()), scenario)).until(25);
    expect([run.gaveUp(), run.value("item('Pelt').count")]).toEqual([[], 2]);
  });

  test.each(Object.keys(FETCHERS))("comes when %s stays stuck, though a higher row acts every second", (name) => {
    const higher = node("cooldown", { seconds: 1 }, [cast("Shout")]);
    const walls = pen([0, 14]).map((wall) => ({ ...wall, mapped: false }));
    const units = [corpse([0, 14]), corpse([-30, 0])];
    const scenario = { duration: 200, latency: 0.3, terrain: { walls }, units, stopWhen: `!${CORPSES}.any` };
    const run = looting(lootGraph(rows(higher, FETCHERS[name](), idle()), scenario)).until(200);
    expect(run.value("[item('Pelt').count, dead.count(c => c.lootFailure != '')]")).toEqual([1, 1]);
  });

  test("does not count tries while the player is stunned", () => {
    const root = beside(inOrder(cast("Faint")), pacedLoot());
    const run = looting(lootGraph(root, { units: [corpse([5, 0])] })).until(8);
    expect([run.times("interact"), run.gaveUp()]).toEqual([[6], []]);
  });

  test("is taken back when the corpse comes into sight", () => {
    const run = looting(behindWall(beside(pacedLoot(), inOrder(wait(4), walk(5, 8)))));
    expect([run.until(3.9).value("dead.first.hasLoot"), run.until(12).value("item('Pelt').count")]).toEqual([false, 1]);
  });

  test("in a fight is taken back when the fight is over", () => {
    const units = [corpse([25, 0]), { name: "Imp", position: [-5, 0], passive: true, combat: true }];
    const loot = rows(node("sortLoot"), node("loot"), when("!player.combat", FETCHERS["Walk and Open"]()));
    const root = beside(loot, inOrder(wait(4), node("remove", { units: "unit('Imp')" })));
    const run = looting(lootGraph(root, { units })).until(12);
    expect([run.gaveUp(), run.value("item('Pelt').count")]).toEqual([[[2.5, "out of range"]], 1]);
  });

  test.each(LATENCIES)("frees the rows below Sort Loot, if the items cannot be taken at %s s of latency", (latency) => {
    const leave = node("teleport", { to: "point(-30, 0)" });
    const root = inOrder(
      node("interact", { unit: "dead.first" }),
      leave,
      node("repeat", { times: -1 }, [rows(node("sortLoot"), idle())]),
    );
    const run = looting(lootGraph(root, { latency, units: [corpse([5, 0])] })).until(10);
    expect(run.sent("takeLoot")).toHaveLength(2);
    expect(run.value("bags.used")).toBe(0);
  });

  test("ends the tries in a live game that answers `done` and opens nothing", () => {
    const game = manualGame(graphOf(node("loot", { rounds: 2 })), { capabilities: ["loot"] });
    const units = [
      { id: "me", position: [0, 0] },
      { id: "rat", position: [1, 0], health: 0, lootable: true },
    ];
    const tries = [];
    for (let frame = 0, answers = []; frame < 50; frame++) {
      answers = game.frame({ units, answers }).commands.map(({ id }) => ({ id, state: "done" }));
      if (answers.length > 0) tries.push(frame);
    }
    expect(tries).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });
});

describe("Walk and Open", () => {
  const fetch = (params = {}) => inOrder(node("walkAndOpen", params), node("sortLoot", { unit: params.unit }));

  test.each(LATENCIES)("goes round a wall, and needs one try at %s s of latency", (latency) => {
    const run = looting(behindWall(fetch(), { latency, units: [corpse([2.9, 0])] })).until(8);
    expect([run.sent("interact").length, run.value("item('Pelt').count")]).toEqual([1, 1]);
  });

  test("stays where it is if that is near enough", () => {
    const run = looting(lootGraph(fetch({ within: 8 }), { units: [corpse([7, 0])] })).until(1);
    expect([run.times("interact"), run.value("player.position.x")]).toEqual([[0], 0]);
  });

  test("walks right up to a chest that was out of range", () => {
    const units = [{ name: "Chest", side: "neutral", position: [20, 0] }];
    const run = looting(lootGraph(fetch({ unit: "objects.first", within: 12 }), { units })).until(8);
    expect([run.of("refused").map(({ how }) => how), run.value("item('Fang').count")]).toEqual([["out of range"], 1]);
  });

  test("stops walking when the corpse is gone", () => {
    const root = beside(rows(fetch(), idle()), inOrder(wait(1), node("remove", { units: "dead" })));
    const run = looting(lootGraph(root, { units: [corpse([40, 0])] })).until(3);
    expect(run.value("nav.state == 'idle' && player.position.x < 8")).toBe(true);
  });

  test("works in a live game", async () => {
    const live = await rig(behindWall(fetch())).play(6);
    expect(live.mock.game.metrics().looted).toBe(2);
  });
});

describe("the bag limit", () => {
  const hares = [1, 2, 3, 4, 5, 6].map((y) => corpse([3, y], { name: "Hare" }));

  test.each(
    [0, 0.1, 0.3, 1].flatMap((latency) =>
      ["!bags.atLimit(4)", "bags.used < 3", "bags.free > 13"].map((hasRoom) => [hasRoom, latency]),
    ),
  )("%s holds at %s s of latency", (hasRoom, latency) => {
    const run = looting(lootGraph(when(hasRoom, pacedLoot()), { latency, units: hares })).until(10);
    expect(run.host.game.frame.inventory.stacks).toHaveLength(3);
  });

  test("no take is sent for a slot that another will fill", () => {
    const scenario = { latency: 0.3, player: { bags: { slots: 2 } }, units: hares };
    const run = looting(lootGraph(pacedLoot(), scenario)).until(10);
    expect(run.sent("takeLoot").map(({ order }) => order.state)).toEqual(["done", "done"]);
  });
});

test("what is remembered of corpses goes with them, however many come", () => {
  const spawn = node("spawn", { unit: "Rat", at: "vars.n % 2 == 0 ? point(5, 0) : point(-5, 0)" });
  const cycle = node("sequence", {}, [
    node("succeed", {}, [node("remove", { units: "dead" })]),
    node("setVariable", { name: "n", value: "vars.n + 1" }),
    spawn,
    node("damage", { units: "allEnemies", amount: 1e6 }),
    wait(4),
  ]);
  const scenario = { duration: 400, latency: 0.3, player: { bags: { slots: 2 } }, units: [] };
  const run = looting(behindWall(beside(pacedLoot(), cycle), scenario));
  const { engine } = run.host;
  const pace = [...engine.nodes.values()].find(({ compiled }) => compiled.source.type === "pace");
  let most = 0;
  for (let time = 3; time < 200; time += 4) {
    run.until(time);
    const { corpses = {}, left = {}, incoming = {} } = engine.run.memory.store();
    most = Math.max(most, pace.state.byUnit.size, ...[corpses, left, incoming].map((one) => Object.keys(one).length));
  }
  expect([most, run.gaveUp().length > 20, run.of("interact").length > 20]).toEqual([1, true, true]);
});

describe("under random higher rows and latency", () => {
  const latencies = fc.constantFrom(0, 0.05, 0.15, 0.3, 0.6);
  const ACTS = {
    blink: () => wait(0),
    pause: () => wait(0.4),
    shout: () => cast("Shout"),
    hop: () => node("jump"),
  };
  const higherRows = fc.array(fc.tuple(fc.constantFrom(...Object.keys(ACTS)), fc.integer({ min: 1, max: 120 })), {
    maxLength: 8,
  });
  const under = (higher, ...lower) =>
    rows(...higher.map(([act, frame]) => when(`time >= ${frame / 20}`, once(ACTS[act]()))), ...lower, idle());

  test("looting ends, and nothing is opened or taken twice, recorded or not", async () => {
    const spots = fc.uniqueArray(fc.tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -2, max: 1 })), {
      minLength: 1,
      maxLength: 4,
      selector: String,
    });
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(FETCHERS)),
      latencies,
      higherRows,
      spots,
      fc.boolean(),
      async (name, latency, higher, places, hasPenned) => {
        const open = places.map(([x, y], index) => corpse([7 * x, 7 * y], { name: index === 1 ? "Miser" : "Rat" }));
        const units = [...open, ...(hasPenned ? [corpse([0, 14])] : [])];
        const stopWhen = `time > 6 && !${CORPSES}.any`;
        const graph = lootGraph(under(higher, FETCHERS[name]()), {
          latency,
          units,
          stopWhen,
          terrain: { walls: pen([0, 14]) },
        });
        const run = looting(graph).until(60);
        const result = run.host.result();
        const rats = open.filter((unit) => unit.name === "Rat").length;
        expect({
          hasEnded: result.seconds < 60,
          opened: run.of("interact").length,
          taken: run.sent("takeLoot").filter(({ order }) => order.state === "done").length,
          inVain: [...run.sent("interact"), ...run.sent("takeLoot")].filter(({ order }) =>
            /nothing to do|holds none/.test(order.reason),
          ),
          money: run.value("money"),
        }).toEqual({ hasEnded: true, opened: open.length, taken: 2 * rats, inVain: [], money: 5 * open.length });
        expect(await runGraph(graph)).toEqual(debug(graph).play().run.outcome.result);
      },
    );
    await fc.assert(property, { numRuns: 20 });
  });

  const ERRANDS = {
    interact: [() => node("retry", { attempts: -1 }, [node("interact")]), "interact", 1],
    buy: [() => node("buy", { item: "Bread", upTo: 8 }), "bought", 1],
    sell: [() => node("sell"), "sold", 2],
    "use at once": [() => node("useItem", { item: "Tonic" }), "released", 1, "Tonic"],
    "use over time": [() => node("useItem", { item: "Bread" }), "released", 1, "Bread"],
  };
  const town = {
    duration: 15,
    player: {
      bags: { money: 99, slots: 9, items: ["Fang", "Pelt", "Bread", "Tonic"].map((item) => ({ item, count: 3 })) },
    },
    units: [
      { name: "Trader", side: "friend", passive: true, position: [2, 0] },
      { name: "Lever", side: "neutral", position: [0, 2] },
    ],
  };

  test.each(Object.keys(ERRANDS))("a step to %s is done once", (name) => {
    const [errand, event, count, item] = ERRANDS[name];
    const property = fc.property(latencies, higherRows, (latency, higher) => {
      const early = higher.map(([act, frame]) => [act, Math.ceil(frame / 5)]);
      const steps = node("memorySequence", {}, [errand(), idle()]);
      const run = looting(lootGraph(under(early, steps), { ...town, latency })).until(15);
      expect(run.of(event, item)).toHaveLength(count);
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("two rows that buy and sell the same things send each command once", () => {
    const property = fc.property(latencies, higherRows, (latency, higher) => {
      const trade = () => rows(ERRANDS.sell[0](), ERRANDS.buy[0]());
      const run = looting(lootGraph(under(higher, beside(trade(), trade())), { ...town, latency })).until(15);
      expect([run.sent("sell").length, run.sent("buy").length, run.value("item('Bread').count")]).toEqual([2, 1, 8]);
    });
    fc.assert(property, { numRuns: 25 });
  });
});
