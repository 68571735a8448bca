import { expect, test } from "vitest";
import { arena, damage, dummy, inOrder, wait } from "../adapters/arena.ts";
import { manualGame } from "../adapters/live/rigs.ts";
import { cast, graphOf, idle, node } from "../graphs.ts";

const set = (name, value) => node("setVariable", { name, value });
const remove = (units) => node("remove", { units });
const log = (message) => node("log", { message });
const units = [dummy(), dummy({ name: "Other", position: [30, 0] })];

const isMissing = (unit) =>
  `!${unit}.exists && ${unit}.distance == 9999 && player.distanceTo(${unit}) == 9999 && ${unit}.name == '' && ` +
  `!(${unit}.enemy || ${unit}.los || ${unit}.dead || ${unit}.hp < 30) && (${unit} ?? player) == player && ![${unit}].any`;

/** Removes the target, and notes whether what still holds it is then missing. */
const trial = (unit) => node("sequence", {}, [wait(1), remove("target"), set("seen", isMissing(unit))]);

test.each([
  ["a variable", () => node("sequence", {}, [set("held", "target"), trial("vars.held")])],
  ["a Pick", () => node("sequence", {}, [node("pick", { units: "[target]" }), trial("vars.unit")])],
  ["a loop", () => node("forEach", { units: "[target]" }, [trial("vars.unit")])],
  ["a stored list", () => node("sequence", {}, [set("all", "[target]"), trial("vars.all.first")])],
  ["a named expression", () => node("sequence", {}, [set("held", "target"), trial("same(vars.held)")])],
  ["a subtree's parameter", () => node("subtree", { tree: "inner", args: { given: "target" } })],
  [
    "an event",
    () => node("sequence", {}, [cast("Zap"), node("onEvent", { event: "damage" }, [trial("event.target")])]),
  ],
])("a unit that has gone is missing in %s", (_, branch) => {
  const graph = {
    variables: { seen: { initial: false } },
    expressions: { same: { params: [{ name: "who", type: "unit" }], body: "who" } },
    trees: { inner: { params: [{ name: "given", type: "unit" }], root: trial("given") } },
  };
  const run = arena(inOrder(branch()), { graph, spells: [{ name: "Zap", effects: [damage(1)] }] });
  expect(run.until(4).value("vars.seen")).toBe(true);
});

test("it leaves a stored list, and is still removed from a kept set", () => {
  const script = inOrder(set("all", "allEnemies"), wait(1), remove("target"));
  const run = arena(node("sideBySide", {}, [script, node("keepSet")]), {
    scenario: { player: { target: "Dummy" }, units },
  });
  expect(run.until(2).value("vars.all.count == 1 && vars.all.nearest.name == 'Other' && vars.all[0].alive")).toBe(true);
  expect(run.events.filter(({ topic }) => topic === "set.removed")).toHaveLength(1);
});

test("a dead unit is missing only once its corpse has gone", () => {
  const root = inOrder(set("held", "target"), node("damage", { units: "target", amount: 1e10 }));
  const run = arena(root, { types: [{ name: "Dummy", corpseSeconds: 2 }] });
  expect([run.until(1).value("vars.held.dead"), run.until(3).value(isMissing("vars.held"))]).toEqual([true, true]);
});

test("a button's spell does not go to the target when the unit that it was pressed on has gone", () => {
  const button = node("button", { name: "Zap", on: "unit('Other')" }, [cast("Zap", { when: "time >= 2" })]);
  const run = arena(node("sideBySide", {}, [button, inOrder(wait(1), remove("unit('Other')"))]), {
    spells: [{ name: "Zap", effects: [damage(1)] }],
    scenario: { player: { target: "Dummy" }, units, inputs: [{ type: "press", at: 0, button: "Zap" }] },
  });
  expect(run.until(5).of("damage")).toEqual([]);
});

test("in a live game it is missing while out of view, and is not mistaken for another with its id", () => {
  const report = node("untilFailure", {}, [log("{vars.held.distance} {vars.all.count}")]);
  const root = node("sequence", {}, [set("held", "allEnemies.first"), set("all", "allEnemies"), report, idle()]);
  const game = manualGame(graphOf(root));
  const seen = [{ name: "Wolf", x: 10 }, null, { name: "Wolf", x: 20 }, null, { name: "Bear", x: 5 }].map((other) => {
    const others = other ? [{ id: "w", name: other.name, position: [other.x, 0] }] : [];
    game.frame({ units: [{ id: "me", position: [0, 0] }, ...others] });
    return game.gameServer.session.view().moment.record.logs[0].message;
  });
  expect(seen).toEqual(["10 1", "9999 0", "20 1", "9999 0", "9999 0"]);
});
