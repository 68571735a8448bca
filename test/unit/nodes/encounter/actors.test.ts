import fc from "fast-check";
import { expect, test } from "vitest";
import { mockDebugTarget } from "../../../../adapters/mock/debug-target.ts";
import { prepareMock } from "../../../../adapters/mock/prepare.ts";
import { startMock } from "../../../../adapters/mock/start.ts";
import { Explainer } from "../../../../debugger/explain.ts";
import { GraphDescriber } from "../../../../debugger/graph-describer.ts";
import { RecordedRun } from "../../../../debugger/recorded-run.ts";
import { takeSnapshot } from "../../../../game/snapshot.ts";
import { library } from "../../../../nodes/index.ts";
import { actorKey, keyOf } from "../../../../runtime/engine/keys.ts";
import { playFight } from "../../../../tools/simulation/fight.ts";
import { renameInScenario } from "../../../../web/edits/pack-renaming.ts";
import { deleteTree, renameTree } from "../../../../web/edits/trees.ts";
import { cast, idle, messagesOf, node, sample } from "../../graphs.ts";
import { all, at, field, fieldGraph, order, ours, post, say, set, squad, steps } from "./fields.ts";

const runs = (tree, name, position, more = {}) => post(name, position, { tree, ...more });

test("each unit has its own state, and is the player of its tree", () => {
  const tree = steps(node("wait", { seconds: "player.position.x" }), say("{allEnemies.count} {friends.count}"), idle());
  const units = [runs("own", "A", [1, 0]), runs("own", "B", [2, 0]), runs("own", "C", [3, 0], { side: "friend" })];
  expect(field(idle(), { trees: { own: tree }, units }).until(5).said).toEqual(["1 A: 2 1", "2 B: 2 1", "3 C: 2 1"]);
});

test("a unit's tree casts, targets and walks, and stops when the unit dies", () => {
  const tree = steps(
    node("setTarget", { unit: "unit('Hero')" }),
    cast("Bolt"),
    node("moveDirect", { to: "point(18, 0)" }),
    node("repeat", { times: -1 }, [cast("Bolt", { params: { spell: "Bolt", face: true } })]),
  );
  const units = [{ name: "Walker", position: [10, 0], passive: true, tree: "own" }];
  const run = field(all(at(6, node("damage", { units: "allEnemies", amount: 100 }))), {
    trees: { own: tree },
    units,
    player: {},
  });
  expect(run.until(20).times("damage", "Bolt")).toEqual([1, 4.5, 6]);
  expect(run.value("unit('Walker').position.x")).toBe(18);
  expect([run.host.metrics().casts, run.host.metrics().distance, [...run.host.actorSystem.actors.keys()]]).toEqual([
    0,
    0,
    ["director"],
  ]);
});

test("variables are shared by the run, by a squad, or by nobody", () => {
  const variables = { all: { initial: 0 }, ours: { initial: 0, per: "squad" }, mine: { initial: 0, per: "unit" } };
  const man = steps(...Object.keys(variables).map((name) => set(name, `vars.${name} + 1`)), idle());
  const leader = steps(node("wait", { seconds: 1 }), say("{vars.all} {vars.ours} {vars.mine}"), idle());
  const both = { tree: "leader", unitTree: "man" };
  const squads = [ours("A", "Post", [0, 0], both), ours("B", "Post", [50, 0], { ...both, men: 3 })];
  expect(field(idle(), { trees: { man, leader }, squads, graph: { variables } }).until(2).said).toEqual([
    "1 A: 7 4 0",
    "1 B: 7 3 0",
  ]);
});

test("a squad's tree goes on under a new leader, and hears of its own men", () => {
  const leader = all(node("onEvent", { event: "death", own: true }, [say("{player.id} {squad.members.count}")]));
  const director = all(at(1, node("damage", { units: "[squad('A').members[0], unit('Other')]", amount: 100 })));
  const settings = {
    trees: { leader },
    squads: [ours("A", "Post", [0, 0], { tree: "leader" })],
    units: [post("Other", [200, 0])],
  };
  expect(field(director, settings).until(2).said).toEqual(["1 A: unit-3 3"]);
});

test("a unit hears of others unless it asks not to, and a trigger can be cancelled everywhere", () => {
  const hears = (own) => node("onEvent", { event: "damage", own, name: "ear" }, [say(`${own}`)]);
  const hurt = () => node("damage", { units: "unit('A')", amount: 1 });
  const director = all(at(1, hurt()), at(2, node("setTrigger", { name: "ear", everywhere: true }), hurt()));
  const units = [runs("own", "A", [0, 0]), runs("own", "B", [5, 0])];
  expect(field(director, { trees: { own: all(hears(true), hears(false)) }, units }).until(3).said).toEqual([
    "1 A: true",
    "1 A: false",
    "1 B: false",
  ]);
});

function skirmish(men) {
  const man = node("priority", {}, [
    node("setTarget", { unit: "allEnemies.nearest" }, undefined, { when: "!target.alive" }),
    node("every", { seconds: 1, chance: 30 }, [
      cast("Bolt", { params: { spell: "Bolt", target: "enemies.random", face: true } }),
    ]),
  ]);
  const more = { men, tree: "charge", unitTree: "man" };
  const squads = [
    ours("A", "Sword", [0, 0], more),
    ours("B", "Bow", [-9, 9], more),
    squad("C", "Sword", [25, 0], more),
  ];
  const director = all(
    node("every", { seconds: 4 }, [node("spawn", { unit: "Sword", count: 3, at: "place('Pit')", tree: "man" })]),
  );
  return fieldGraph(director, {
    trees: { man, charge: node("orderAttack") },
    squads,
    points: [{ name: "Pit", position: [30, 10], radius: 5 }],
    duration: 15,
  });
}

const record = (graph, seed = 1, until = Number.POSITIVE_INFINITY) => {
  const run = new RecordedRun(mockDebugTarget(library), graph, { seed });
  while (run.canStep && run.host.nextTime <= until) run.step();
  return run;
};

test("a run with many units repeats exactly for a seed, recorded or not", () => {
  const ending = (graph, seed) => {
    const host = startMock(prepareMock(graph, { library }), { seed });
    host.finish();
    return takeSnapshot(host.game.frame);
  };
  const large = skirmish(70);
  expect(ending(large, 5)).toEqual(ending(large, 5));
  expect(ending(large, 5)).not.toEqual(ending(large, 6));
  const property = fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(), (men, seed) => {
    expect(takeSnapshot(record(skirmish(men), seed).host.game.frame)).toEqual(ending(skirmish(men), seed));
  });
  fc.assert(property, { numRuns: 4 });
});

test("a unit's tree that nobody watches takes its short cuts to the same end as a recorded one", () => {
  const condition = fc
    .tuple(fc.integer({ min: 2, max: 5 }), fc.nat(2))
    .map(([span, part]) => `time % ${span} < ${part}`);
  const gated = (made) =>
    fc.tuple(made, fc.option(condition, { nil: undefined, freq: 2 })).map(([one, when]) => ({ ...one, when }));
  const { list } = fc.letrec((tie) => ({
    row: gated(
      fc.oneof(
        { maxDepth: 3 },
        condition.map((text) => node("check", { condition: text })),
        fc
          .nat(3)
          .map((amount) =>
            steps(node("damage", { units: "player", amount: amount / 100 }), node("wait", { seconds: amount / 2 })),
          ),
        tie("list"),
      ),
    ),
    list: fc
      .tuple(fc.constantFrom("priority", "fallback", "sequence"), fc.array(tie("row"), { minLength: 1, maxLength: 4 }))
      .map(([type, rows]) => node(type, {}, rows)),
  }));
  const property = fc.property(list, (root) => {
    const graph = fieldGraph(idle(), {
      trees: { own: root },
      units: [post("A", [0, 0], { tree: "own" })],
      duration: 12,
    });
    const host = startMock(prepareMock(graph, { library }), { seed: 1 });
    host.finish();
    expect(takeSnapshot(host.game.frame)).toEqual(takeSnapshot(record(graph, 1).host.game.frame));
  });
  fc.assert(property, { numRuns: 60 });
});

function explain(run, actor, nodeId) {
  const { recording } = run;
  const { record: tick } = recording.moment(recording.lastTick);
  const words = new GraphDescriber(recording.edition(tick.edition), library, recording.setting.catalog);
  return new Explainer(words, tick).explain(keyOf(actorKey(actor), nodeId));
}

test("the recording explains each actor's nodes, and lists the triggers that wait", () => {
  const run = record(sample("boss-fight"), 1, 30);
  expect(explain(run, "unit-1", "patch").sentence).toMatch(/had failed earlier, so .* went on at “Cast Cinder”/);
  expect(explain(run, "director", "second").short).toBe("it has gone off already");
  const { pending, actors } = run.recording.outline(run.recording.lastTick);
  expect(actors.map(({ name, tree }) => `${name} ${tree}`)).toEqual(["Director director", "Ember Warden warden"]);
  expect(pending.map(({ key, dueAt }) => [key.split("/")[1], dueAt > 30])).toEqual([
    ["imp-timer", true],
    ["third", false],
    ["won", false],
    ["lost", false],
  ]);
});

test("among very many, a unit is recorded once it is followed, and the run is the same", () => {
  const tree = all(...Array.from({ length: 99 }, () => node("check", { condition: "player.alive" })));
  const graph = fieldGraph(idle(), {
    trees: { tree },
    squads: [ours("A", "Post", [0, 0], { men: 30, unitTree: "tree" })],
  });
  const run = record(graph, 1, 0.1);
  expect([1, 30].map((man) => explain(run, `unit-${man}`, tree.id).short)).toEqual(["running", "not recorded"]);
  run.host.actorSystem.follow(actorKey("unit-30"));
  run.step();
  expect(explain(run, "unit-30", tree.id).sentence).toMatch(/^It is still running/);
});

test("an edit reaches every unit under way, and keeps their state", () => {
  const add = set("sum", "vars.sum + 1");
  const own = all(node("every", { seconds: 1 }, [add]));
  const graph = fieldGraph(idle(), { trees: { own }, units: [runs("own", "A", [0, 0]), runs("own", "B", [5, 0])] });
  const run = record(graph, 1, 1.5);
  const edited = JSON.parse(JSON.stringify(graph).replace("vars.sum + 1", "vars.sum + 10"));
  expect(run.edit(edited)).toBe(null);
  while (run.host.nextTime <= 2) run.step();
  expect(run.host.engine.run.variables).toEqual([22]);
});

test("a batch counts victories, the score, and the firings of all who run a node", () => {
  const { measures, detail } = playFight(prepareMock(sample("squad-ambush"), { library }), 1, {}, true);
  expect([
    measures.wins,
    measures.score > 100,
    detail.nodes.get("they-run").fired,
    detail.nodes.get("march").fired >= 2,
  ]).toEqual([1, true, 3, true]);
});

test("a tree, a zone, a squad and a side are renamed with their uses, and an assigned tree stays", () => {
  let graph = sample("squad-ambush");
  graph.scenario.sides.push({ name: "Gauls" });
  graph.scenario.squads[3].side = "Gauls";
  graph.scenario.expect.push({ that: "score('Gauls') == 0" });
  for (const tree of ["director", "column", "charge"]) graph = renameTree(graph, tree, `${tree} 2`).graph;
  for (const [list, index] of [
    ["zones", 0],
    ["points", 0],
    ["squads", 0],
    ["sides", 1],
  ])
    graph = renameInScenario(graph, list, index, `New ${list}`).graph;
  expect(messagesOf(graph)).toEqual([]);
  expect(JSON.stringify(graph)).not.toMatch(/Ford|West road|Spears|Gauls/);
  expect(() => deleteTree(graph, "riders")).toThrow("It is still assigned to Riders.");
  expect(messagesOf(fieldGraph(order("Hold", "Nobody")))).toEqual(['There is no squad "Nobody".']);
});
