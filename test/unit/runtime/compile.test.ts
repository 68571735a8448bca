import fc from "fast-check";
import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { library } from "../../../nodes/index.ts";
import { act, cast, graphOf, idle, messagesOf, node, problemsOf } from "../graphs.ts";

test.each([
  [node("secuence"), "error", 'There is no node type "secuence". Did you mean "sequence"?'],
  [cast("Frostblot"), "error", 'There is no spell "Frostblot". Did you mean "Frostbolt"?'],
  [node("cast"), "error", "Spell is not set."],
  [node("invert"), "error", "Invert needs one child."],
  [node("invert", {}, [idle(), idle()]), "error", "Invert takes at most one child, but has 2."],
  [node("wait", {}, [idle()]), "error", "Wait takes no children, but has 1."],
  [node("wait", { seconds: -1 }), "error", "Seconds must be at least 0, but is -1."],
  [node("repeat", { times: 1.5 }, [idle()]), "error", "Times must be a whole number, -1 or more."],
  [node("parallel", { success: 2 }, [idle()]), "error", "Parallel needs 2 successes, but has only 1 to run."],
  [node("subtree", { tree: "main" }), "error", "A tree cannot call itself: main → main."],
  [node("subtree", { tree: "constructor" }), "error", 'There is no tree named "constructor".'],
  [node("setVariable", { name: "a b", value: 1 }), "error", '"a b" cannot be a name.'],
  [node("switch", { value: 1 }, [{ ...idle(), case: "'a'" }]), "error", "Expected a number, but this is text."],
  [node("wait", { second: 1 }), "warning", 'Wait has no setting "second". Did you mean "seconds"?'],
  [{ ...idle(), wehn: "false" }, "warning", 'Did you mean "when"?'],
  [node("priority"), "warning", "Priority has no children yet."],
  [act("open"), "warning", 'Nothing here supplies the action "open".'],
])("%j has one problem", (root, severity, message) => {
  expect(problemsOf(graphOf(root))).toMatchObject([{ severity, message: expect.stringContaining(message) }]);
});

test("a problem names its node, its field and its span", () => {
  const graph = graphOf(
    node("sequence", {}, [idle(), node("log", { message: "hp {player.hq}" }, undefined, { id: "x" })]),
  );
  const path = ["trees", "main", "root", "children", 1, "params", "message"];
  expect(problemsOf(graph)).toMatchObject([{ nodeId: "x", path, span: { start: 11, end: 13 } }]);
});

test("a call must give each parameter a value of its type", () => {
  const trees = { heal: { params: [{ name: "who", type: "unit" }], root: idle() } };
  const call = (args) => messagesOf(graphOf(node("subtree", { tree: "heal", args }), { trees }));
  expect(call({ who: "player" })).toEqual([]);
  expect(call({ who: 5 })).toEqual(["Expected a unit, but this is a number."]);
  expect(call({ woh: "player" })).toEqual([expect.stringContaining("no parameter"), '"heal" needs a value for "who".']);
});

test("an undeclared variable takes the type of what is put in it", () => {
  const set = (name, value) => node("setVariable", { name, value });
  const steps = [
    set("copy", "vars.foe"),
    set("foe", "enemies.nearest"),
    node("check", { condition: "vars.copy.hp < 5" }),
  ];
  expect(messagesOf(graphOf(node("sequence", {}, steps)))).toEqual([]);
  expect(messagesOf(graphOf(node("sequence", {}, [...steps, set("foe", "1")])))).toEqual([
    "Expected a unit, but this is a number.",
  ]);
});

test("a mistake in a disabled node, a loose node or an unused tree does not stop a run", async () => {
  const graph = graphOf(node("priority", {}, [cast("Nope", { disabled: true }), cast("Frostbolt")]), {
    trees: { spare: { root: cast("Nope") } },
  });
  graph.trees.main.loose = [{ x: 0, y: 0, node: cast("Nope") }];
  expect(problemsOf(graph)).toHaveLength(1);
  expect((await runGraph(graph)).metrics.casts).toBe(24);
});

test("whatever its parameters, a node is reported or runs", async () => {
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom("main", "target", "Frostbolt", "true", 1, "time"),
  );
  const anyNode = fc.constantFrom(...library.nodes.values()).chain(({ type, params = {}, children }) => {
    const given = fc.record(Object.fromEntries(Object.keys(params).map((name) => [name, value])), { requiredKeys: [] });
    return given.map((chosen) => node(type, chosen, Array.from({ length: children.min }, idle)));
  });
  const property = fc.asyncProperty(anyNode, async (root) => {
    const outcome = await runGraph(graphOf(root, { scenario: { duration: 0.2 } })).catch((thrown) => thrown);
    return outcome.name === "InputError" || typeof outcome.seconds === "number";
  });
  await fc.assert(property, { numRuns: 600 });
});
