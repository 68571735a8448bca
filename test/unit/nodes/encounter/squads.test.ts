import { expect, test } from "vitest";
import { loadMesher } from "../../../../adapters/mock/paths/mesher.ts";
import { idle, node } from "../../graphs.ts";
import { all, at, field, order, ours, post, say, squad } from "./fields.ts";

await loadMesher();

const TIRELESS = { fatigue: { penalty: 0 } };
const placesOf = (run, name) =>
  run.value(`squad('${name}').members`).map(({ position: { x, y } }) => [Math.round(x) + 0, Math.round(y) + 0]);
const orElse = (action) => node("fallback", {}, [node("sequence", {}, [action, say("done")]), say("failed")]);

test("a squad stands in ranks, and moves into a line with a bearing and a width", () => {
  const move = order("Move", "A", { to: "point(20, 0)", bearing: 90, width: 6 });
  const run = field(all(at(0, orElse(move))), { squads: [ours("A", "Walker", [0, 0])], rules: TIRELESS });
  expect(placesOf(run, "A")).toEqual([
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ]);
  expect(run.until(1).value("squad('A').order == 'move' && !squad('A').idle")).toBe(true);
  // The last has 24.02 yards to go at 4 yd/s, and the squad is looked at four times a second.
  expect(run.until(8).said).toEqual(["6.25 done"]);
  expect(placesOf(run, "A")).toEqual([
    [17, 0],
    [19, 0],
    [21, 0],
    [23, 0],
  ]);
  expect(run.value("squad('A').heading == 90 && squad('A').idle && squad('A').members.all(u => u.heading == 90)")).toBe(
    true,
  );
});

test.each([
  ["goes round a wall", [{ from: [9, -12], to: [11, 12] }], "done", 20],
  [
    "is refused where there is no way",
    [
      [14, -6, 15, 6],
      [25, -6, 26, 6],
      [14, 5, 26, 6],
      [14, -6, 26, -5],
    ].map(([a, b, c, d]) => ({ from: [a, b], to: [c, d] })),
    "failed",
    0,
  ],
  ["ends at a wall that the map lacks", [{ from: [9, -50], to: [11, 50], mapped: false }], "failed", 9],
])("a march %s", (_, walls, outcome, x) => {
  const director = all(at(0, orElse(order("Move", "A", { to: "point(20, 0)" }))));
  const run = field(director, { squads: [ours("A", "Walker", [0, 0])], terrain: { walls } }).until(30);
  expect(run.said[0]).toContain(outcome);
  expect(Math.abs(run.value("squad('A').position.x") - x)).toBeLessThan(1.5);
});

test("an attack ends with its target, a halt or a later order makes the squad hold, and it withdraws to where it came from", () => {
  const director = all(
    at(0, orElse(order("Attack", "A", { target: "unit('Stake')" }))),
    at(12, node("timeout", { seconds: 1 }, [order("Move", "A", { to: "point(100, 0)" })])),
    at(15, orElse(order("Move", "A", { to: "point(100, 0)" }))),
    at(16, orElse(order("Withdraw", "A"))),
  );
  const run = field(director, {
    squads: [ours("A", "Sword", [0, 0])],
    units: [post("Stake", [20, 0])],
    rules: TIRELESS,
  });
  expect(run.until(14.9).value("unit('Stake').dead && squad('A').idle")).toBe(true);
  expect(run.until(30).said.map((line) => line.split(" ")[1])).toEqual(["done", "failed", "done"]);
  expect(run.value("squad('A').position.x")).toBeCloseTo(0);
  expect(run.value("squad('A').heading")).toBeCloseTo(0, 0);
});

test("a holding squad is not drawn out of its place, and a patrol stays in its zone and fights whom it meets", () => {
  const settings = {
    squads: [ours("A", "Sword", [0, 0])],
    units: [post("Stake", [12, 0])],
    points: [{ name: "Beat", radius: 15 }],
  };
  expect(field(idle(), settings).until(20).value("unit('Stake').hp == 100 && squad('A').position == point(0, 0)")).toBe(
    true,
  );
  const run = field(all(at(0, order("Patrol", "A", { zone: "Beat" }))), settings);
  const spots = Array.from({ length: 60 }, (_, time) => run.until(time).value("squad('A').position"));
  expect(Math.max(...spots.map(({ x, y }) => Math.hypot(x, y)))).toBeLessThan(15.5);
  expect([new Set(spots.map(({ x }) => x)).size > 40, run.value("unit('Stake').dead")]).toEqual([true, true]);
});

test("shots use up ammunition, and with none the range is 0", () => {
  const run = field(idle(), { squads: [ours("A", "Bow", [0, 0]), squad("B", "Post", [30, 0], { heading: 180 })] });
  const state = (time) =>
    run.until(time).value("[squad('A').ammo, squad('A').missileRange, squad('B').strength, bin(squad('B').underFire)]");
  expect([1, 3, 10].map(state)).toEqual([
    [50, 35, 90, 1],
    [0, 0, 80, 1],
    [0, 0, 80, 0],
  ]);
});

test("fatigue grows on the march, slows the men, and goes at rest", () => {
  const rules = { fatigue: { marching: 25, rest: 10, penalty: 50 } };
  const director = all(at(0, order("Move", "A", { to: "point(500, 0)", wait: false })), at(6, order("Hold", "A")));
  const run = field(director, { squads: [ours("A", "Walker", [0, 0], { men: 1 })], rules });
  expect(run.until(2).value("squad('A').fatigue")).toBe(50);
  expect(run.until(5).value("[squad('A').fatigue, squad('A').members[0].speed]")).toEqual([100, 2]);
  expect(run.until(9).value("squad('A').fatigue")).toBe(70);
});

test.each([
  [[10, 0], "", 100],
  [[0, 10], "left", 88],
  [[0, -10], "right", 88],
  [[-10, 0], "rear", 76],
  [[-21, 0], "", 100],
])("a hostile squad at %j threatens the %s flank, and in 4 s leaves a spirit of %i", (position, flank, spirit) => {
  const run = field(idle(), { squads: [ours("A", "Post", [0, 0]), squad("B", "Post", position)] }).until(4);
  expect(["left", "right", "rear"].filter((one) => run.value(`squad('A').threatened('${one}')`)).join()).toBe(flank);
  expect(run.value("squad('A').spirit")).toBe(spirit);
});

test.each([
  [3, 10],
  [-3, 15],
])("a blow from x = %i does %i", (x, amount) => {
  const squads = [squad("A", "Post", [0, 0], { men: 1 }), ours("B", "Sword", [x, 0], { men: 1 })];
  expect(
    field(idle(), { squads, rules: { flanks: { bonus: 50 } } })
      .until(1)
      .amounts("damage"),
  ).toEqual([amount]);
});

test("losses make a squad waver and rout, it rallies, and a second rout shatters it", () => {
  const wound = (amount) => node("damage", { units: "squad('A')", amount });
  const director = all(
    at(1, wound(35)),
    at(2, wound(20), node("wait", { seconds: 1 }), orElse(order("Hold", "A"))),
    at(16, wound(30)),
  );
  const run = field(director, { squads: [ours("A", "Walker", [0, 0])], rules: TIRELESS });
  const state = (time) => run.until(time).value("[squad('A').strength, squad('A').spirit]");
  // 1.5 points for each percent lost, and 3 back each second.
  expect([1.25, 2.25].map(state)).toEqual([
    [65, 48.25],
    [45, 21.25],
  ]);
  expect(run.until(5.25).value("squad('A').position.x")).toBeCloseTo(-12);
  run.until(40);
  const topics = ["wavering", "routed", "rallied", "shattered", "destroyed"];
  expect(topics.map((topic) => run.signals(`squad.${topic}`).join())).toEqual([
    "1.25 A",
    "2.25 A,16.25 A",
    "15.25 A",
    "16.25 A",
    "31.25 A",
  ]);
  expect([run.said, run.value("[squad('A').menLeft, squads.count]")]).toEqual([["3 failed"], [0, 0]]);
});

test.each([
  ["in the open", 79, {}, true],
  ["too far off", 81, {}, false],
  ["in cover", 13, { points: [{ name: "Wood", radius: 5, cover: true }] }, false],
  ["in cover, from close by", 11, { points: [{ name: "Wood", radius: 5, cover: true }] }, true],
  ["behind a wall", 20, { terrain: { walls: [{ from: [9, -9], to: [10, 9] }] } }, false],
])("a squad %s, at %i yards, is seen or not", (_, x, more, isSeen) => {
  const run = field(idle(), { squads: [ours("A", "Post", [0, 0])], units: [post("Scout", [x, 0])], ...more }).until(1);
  expect(run.value("[squad('A').visibleTo('enemy'), !squad('A').hidden, squad('A').visibleTo('friend')]")).toEqual([
    isSeen,
    isSeen,
    true,
  ]);
});

test("archers in cover are not shot at until they give themselves away", () => {
  const squads = [ours("A", "Bow", [0, 0], { rules: { holdFire: true } }), squad("B", "Bow", [30, 0])];
  const director = all(at(5, node("setRule", { units: "squad('A')", rule: "fire at will" })));
  const run = field(director, { squads, points: [{ name: "Wood", radius: 5, cover: true }] }).until(6);
  expect([...new Set(run.times("damage"))]).toEqual([5.05, 5.3]);
});

test.each([
  ["none", {}, 4],
  ["the side", { side: true }, 0],
  ["the squad over the side", { side: true, squad: false }, 4],
  ["the unit over the squad", { side: true, squad: false, unit: "hold fire" }, 3],
  ["the unit over the side", { side: true, unit: "fire at will" }, 1],
])("holding fire, by the rule of %s", (_, rules, shots) => {
  const own = rules.unit && node("setRule", { units: "squad('A').members[0]", rule: rules.unit });
  const run = field(all(at(0, own ?? say("x"))), {
    sides: [{ name: "friend", rules: { holdFire: rules.side } }],
    squads: [ours("A", "Bow", [0, 0], { rules: { holdFire: rules.squad } })],
    units: [post("Stake", [20, 0])],
  });
  expect(run.until(1).times("damage").length).toBe(shots);
});

test("a squad withdraws at the strength that its side has set, but for a man with a rule of his own", () => {
  const director = all(
    at(
      0,
      node("setRule", { side: "friend", rule: "withdraw", strength: 80 }),
      node("setRule", { units: "squad('A').members[0]", rule: "withdraw", strength: 10 }),
      order("Move", "A", { to: "point(20, 0)" }),
    ),
    at(8, node("damage", { units: "squad('A')", amount: 21 })),
  );
  const run = field(director, { squads: [ours("A", "Walker", [0, 0])] }).until(20);
  expect([run.value("squad('A').order"), placesOf(run, "A").map(([x]) => x)]).toEqual(["withdraw", [21, 1, -1, -1]]);
});

test("a squad goes over to another side as a whole, and a man alone leaves it", () => {
  const over = (units, side) => node("changeSide", { units, side });
  const director = all(at(1, over("squad('A')", "neutral")), at(2, over("squad('A').members[0]", "friend")));
  const run = field(director, { squads: [squad("A", "Post", [0, 0])] });
  expect(run.until(1).value("squad('A').side == 'neutral' && units.ofSide('neutral').count == 4")).toBe(true);
  expect(run.until(3).value("squad('A').menLeft == 3 && !friends[0].squad.exists")).toBe(true);
});

test.each([
  ["goes round a wall that stops it", { from: [9, -12], to: [11, 12] }, "done"],
  ["ends at a wall that the map lacks", { from: [9, -50], to: [11, 50], mapped: false }, "failed"],
])("an attack %s", (_, wall, outcome) => {
  const director = all(at(0, orElse(order("Attack", "A", { target: "unit('Stake')" }))));
  const stage = { squads: [ours("A", "Sword", [0, 0])], units: [post("Stake", [20, 0])], terrain: { walls: [wall] } };
  expect(field(director, stage).until(40).said).toEqual([expect.stringContaining(outcome)]);
});

test("a march into a no-go zone is refused", () => {
  const director = all(at(0, orElse(order("Move", "A", { to: "place('Bog')" }))));
  const points = [{ name: "Bog", position: [20, 0], radius: 5, noGo: true }];
  expect(field(director, { squads: [ours("A", "Walker", [0, 0])], points }).until(10).said).toEqual([
    expect.stringContaining("failed"),
  ]);
});

test("a squad that has withdrawn by its rule is idle once it is home", () => {
  const director = all(
    at(0, order("Move", "A", { to: "point(20, 0)" }), node("damage", { units: "squad('A').members", amount: 15 })),
  );
  const run = field(director, { squads: [ours("A", "Walker", [0, 0], { rules: { withdrawAt: 90 } })] });
  expect([7, 20].map((time) => run.until(time).value("squad('A').order == 'withdraw' && squad('A').idle"))).toEqual([
    false,
    true,
  ]);
});

test.each([
  ["Move", { to: "point(100, 0)" }],
  ["Withdraw", { to: "point(100, 0)" }],
  ["Attack", { target: "unit('Stake')" }],
  ["Patrol", { zone: "Beat" }],
])("Order: %s runs and tires, or walks at half the speed and does not", (kind, params) => {
  const stage = {
    squads: [ours("A", "Walker", [0, 0], { men: 1 })],
    units: [post("Stake", [100, 0])],
    points: [{ name: "Beat", position: [100, 0], radius: 1 }],
    rules: TIRELESS,
  };
  const [run, walk] = [{}, { pace: "walk" }].map((pace) => {
    const { value } = field(all(at(0, order(kind, "A", { ...params, ...pace }))), stage).until(5);
    return [
      Math.round(value("squad('A').members[0].speed")),
      value("squad('A').fatigue > 0"),
      value("squad('A').pace"),
    ];
  });
  expect([run, walk]).toEqual([
    [4, true, "run"],
    [2, false, "walk"],
  ]);
});

test("a squad that routs from a walk runs", () => {
  const director = all(
    at(0, order("Move", "A", { to: "point(100, 0)", pace: "walk" })),
    at(1, node("damage", { units: "squad('A')", amount: 60 })),
  );
  const run = field(director, { squads: [ours("A", "Walker", [0, 0])], rules: TIRELESS }).until(3);
  expect(run.value("squad('A').members[0].speed")).toBeCloseTo(4);
});

test("a squad counts its own kills", () => {
  const squads = [ours("A", "Sword", [0, 0]), ours("Idle", "Sword", [0, 90]), squad("B", "Post", [5, 0], { men: 3 })];
  const director = all(at(0, node("damage", { units: "squad('B').members[0]", amount: 100 })));
  const run = field(director, { squads, rules: { morale: { routsBelow: 0 } } }).until(30);
  expect(run.value("[squad('A').kills, squad('A').members[1].kills, squad('Idle').kills]")).toEqual([2, 2, 0]);
});
