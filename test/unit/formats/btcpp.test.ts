import fc from "fast-check";
import { expect, test } from "vitest";
import { createRunner, InputError, runGraph } from "../../../api/index.ts";
import { graphOf, node, sample, scriptedActions } from "../graphs.ts";
import { imported, outlineOf, roundTrip, seriousProblemsOf } from "./imports.ts";

const tree = (id, body) => `<BehaviorTree ID="${id}">${body}</BehaviorTree>`;
const file = (body, more = "", version = ' BTCPP_format="4"') =>
  `<root${version}>\n${tree("Main", body)}\n${more}</root>`;

test.each([
  ['<ReactiveFallback><A/><Condition ID="B"/></ReactiveFallback>', "priority [action(name=A); condition(name=B)]"],
  [
    '<Parallel success_threshold="-2" failure_count="1"><A/><A/><A/></Parallel>',
    "parallel(failure=1, success=2) [action(name=A); action(name=A); action(name=A)]",
  ],
  [
    '<RetryUntilSuccesful num_attempts="4"><Timeout msec="250"><Sleep msec="{t}"/></Timeout></RetryUntilSuccesful>',
    "retry(attempts=4) [timeout(seconds=0.25) [wait(seconds=vars.t / 1000)]]",
  ],
  ['<Repeat num_cycles="{n}"><A/></Repeat>', "unbound(name=Repeat, num_cycles={n}) [action(name=A)]"],
  ["<Inverter><A/><A/></Inverter>", "unbound(name=Inverter) [action(name=A); action(name=A)]"],
  ['<Pipeline hz="2"><Spin by="{angle}"/></Pipeline>', "unbound(name=Pipeline, hz=2) [action(name=Spin, by={angle})]"],
  [
    "<Script code=\"a := 0x10; s := 'x;' .. a;\n a += 2\"/>",
    "sequence [setVariable(name=a, value=16); setVariable(name=s, value='x;' + vars.a); setVariable(name=a, value=vars.a + 2)]",
  ],
  [
    "<ScriptCondition code=\"1 < a < 3 && !b || s == 'x'\"/>",
    "check(condition=(1 < vars.a && vars.a < 3 && !vars.b) || vars.s == 'x')",
  ],
  ['<ScriptCondition code="a & 1 == 1"/>', "check(condition=script)"],
  ['<Fallback><A _skipIf="a"/></Fallback>', "fallback [action(name=A) if !vars.a]"],
  ['<Sequence><A _skipIf="a"/></Sequence>', "sequence [fallback [check(condition=vars.a); action(name=A)]]"],
  ['<Fallback><A _while="a"/></Fallback>', "fallback [reactiveSequence [check(condition=vars.a); action(name=A)]]"],
  [
    '<A _failureIf="a > 1" _onSuccess="a := 2"/>',
    "sequence [action(name=A) if !(vars.a > 1); setVariable(name=a, value=2)]",
  ],
  [
    '<Switch2 variable="{v}" case_1="go" case_2="stop"><A/><B/><C/></Switch2>',
    "switch(value=vars.v) [action(name=A); action(name=B); action(name=C)]",
  ],
  ["<Fallback><RunOnce><A/></RunOnce></Fallback>", "fallback [runOnce(countFailure=true) [action(name=A)]]"],
  ['<Precondition if="a" else="RUNNING"><A/></Precondition>', "sequence [waitUntil(condition=vars.a); action(name=A)]"],
  ['<SubTree ID="Elsewhere" x="1"/>', "unbound(name=Elsewhere, x=1)"],
  ['<SubTree ID="Main"/>', "unbound(name=Main)"],
])("%s", (body, outline) => {
  const { graph } = imported(file(body));
  expect([outlineOf(graph.trees.Main.root), seriousProblemsOf(graph)]).toEqual([outline, []]);
  expect(roundTrip(graph, "btcpp")).toMatchObject({ again: graph, losses: [] });
});

test.each([
  ["an alias", '<SubTree ID="Add" total="{sum}" step="2"/>', undefined, 7],
  [
    "the same name",
    '<Script code="total := 1"/><SubTree ID="Add" total="{=}" step="{sum}"/><Script code="sum := total"/>',
    undefined,
    6,
  ],
  [
    "autoremap",
    '<Script code="total := 1; step := 3"/><SubTree ID="Add" _autoremap="true"/><Script code="sum := total"/>',
    undefined,
    4,
  ],
  [
    "plain text in version 3",
    '<SetBlackboard output_key="by" value="4"/><SubTree ID="Add" total="sum" step="by"/>',
    ' BTCPP_format="3"',
    9,
  ],
  ["nothing", '<SubTree ID="Add" step="2"/>', undefined, 5],
  ["the root's key", '<SubTree ID="Double"/>', undefined, 10],
])("a subtree that is given %s", (_, call, version, sum) => {
  const others =
    tree("Add", '<Script code="total += step"/>') + tree("Double", '<Script code="sum := 2; @sum *= sum"/>');
  const { graph } = imported(
    file(`<Sequence><Script code="sum := 5"/>${call}</Sequence>`, others, version).replace(
      "<root",
      '<root main_tree_to_execute="Main"',
    ),
  );
  const runner = createRunner(graph);
  expect([runner.tick(0), runner.getVariable("sum")]).toEqual(["success", sum]);
  expect(roundTrip(graph, "btcpp").again).toEqual(graph);
});

test("a file with no version and no main tree is read, with its comments, names and declarations", () => {
  const { graph, findings } = imported(`\n<?xml version="1.0"?><!-- About -- it --><root>${tree("Leaf", "<Near/>")}
    ${tree("Top", '<!-- Why --><SubTree ID="Leaf" name="a &lt; b & c"/>')}<TreeNodesModel><Condition ID="Near"/></TreeNodesModel><include path="more.xml"/></root>`);
  expect([
    graph.main,
    graph.description,
    graph.trees.Top.root.note,
    graph.trees.Top.root.label,
    graph.trees.Leaf.root.type,
  ]).toEqual(["Top", "About - - it", "Why", "a < b & c", "condition"]);
  expect(findings.filter(({ grade }) => grade === "needs you").map(({ line }) => line)).toEqual([2, 3]);
  expect(roundTrip(graph, "btcpp").again).toEqual(graph);
});

test("custom leaves are the embedding program's; in the mock they are stand-ins; a runner refuses to guess", async () => {
  const { graph } = imported(file('<Fallback><Condition ID="Near"/><Open/></Fallback>'));
  const { actions, take } = scriptedActions({ Open: "R" });
  expect([createRunner(graph, { actions, conditions: { Near: () => false } }).tick(0), take().called]).toEqual([
    "running",
    ["Open"],
  ]);
  expect(await runGraph(graph)).toMatchObject({ status: "success", unbound: ['action "Open"', 'condition "Near"'] });
  expect(() => createRunner(graph, { actions })).toThrow('The condition "Near" is not bound.');
});

test.each([
  [
    "line 3, column 1: This is not valid XML. Missing end tag for element Sequence.",
    '<root><BehaviorTree ID="a">\n<Sequence>\n</BehaviorTree></root>',
  ],
  ["declares an XML entity", '<!DOCTYPE root [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><root>&b;</root>'],
  ["nested deeper than the limit of 200", file("<Inverter>".repeat(50_000))],
  [
    "limit of 50,000",
    `<root>${Array.from({ length: 30 }, (_, n) => tree(`t${n}`, `<Sequence>${`<SubTree ID="t${n + 1}"/>`.repeat(2)}</Sequence>`)).join("")}</root>`,
  ],
  ['line 2, column 1: The tree "Main" has more than one node at its top', file("<A/><B/>")],
  ["no behavior tree: it starts with <svg>", "<svg/>"],
])("it refuses: %s", (message, text) => {
  expect(() => imported(text)).toThrow(message);
});

test("an export keeps markup as text, and says what BehaviorTree.CPP cannot", () => {
  const label = '"/><Script code="x --> ]]>\n&amp;';
  const { again } = roundTrip(graphOf(node("action", { name: "A" }, undefined, { label, note: "--><B/>" })), "btcpp");
  expect(again.trees.main.root).toMatchObject({ type: "action", label, note: "- -><B/>" });
  const { losses } = roundTrip(sample("frost-mage"), "btcpp");
  expect(losses.filter(({ nodeId }) => nodeId === "lance").map(({ text }) => text.slice(0, 33))).toEqual([
    "BehaviorTree.CPP has no such Cast",
    "No script can say player.buff('Fi",
  ]);
});

const NAMES =
  "Sequence Fallback ReactiveFallback Parallel IfThenElse Inverter Repeat Timeout RunOnce Switch2 Precondition Script ScriptCondition SetBlackboard SubTree SubTree Custom AlwaysFailure".split(
    " ",
  );
const PORTS =
  "name ID code if else value output_key num_cycles msec success_count variable case_1 _skipIf _while _failureIf _successIf _onSuccess _post _autoremap a __proto__".split(
    " ",
  );
const VALUES = [
  "",
  "1",
  "2",
  "-1",
  "true",
  "Other",
  "Main",
  "{a}",
  "{=}",
  "{@b}",
  "{__proto__}",
  "a",
  "a := 1",
  "b := 'x'",
  "a := b",
  "a > b",
  "a == 'x'",
  "!a",
  "a .. 1",
  "(",
  "time := 2",
];
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom(...NAMES),
      fc.uniqueArray(fc.tuple(fc.constantFrom(...PORTS), fc.constantFrom(...VALUES)), {
        selector: ([port]) => port,
        maxLength: 6,
      }),
      fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie("element"), { maxLength: 3 })),
    )
    .map(
      ([name, ports, children]) =>
        `<${name}${ports.map(([port, value]) => ` ${port}="${value}"`).join("")}>${children.join("")}</${name}>`,
    ),
}));

test("any tree gives a graph with no errors, and any cut of it a clear error", () => {
  fc.assert(
    fc.property(element, element, fc.nat(), (main, other, cut) => {
      const text = file(main, tree("Other", other));
      const { graph } = imported(text);
      expect([seriousProblemsOf(graph), seriousProblemsOf(roundTrip(graph, "btcpp").again)]).toEqual([[], []]);
      expect(() => imported(text.slice(0, 2 + (cut % (text.length - 3))))).toThrow(InputError);
    }),
    { numRuns: 400 },
  );
});

const model = (body) => `<TreeNodesModel>${body}</TreeNodesModel>`;

test.each([
  [
    "a subtree's default port",
    '<Sequence><SubTree ID="S"/><ScriptCondition code="got==7"/></Sequence>',
    tree("S", '<Script code="@got:=k"/>') + model('<SubTree ID="S"><input_port name="k" default="7"/></SubTree>'),
  ],
  [
    "scripts after a failed precondition",
    '<Sequence><ForceSuccess><AlwaysSuccess _failureIf="n==0" _onFailure="f:=1" _post="p:=1"/></ForceSuccess><ScriptCondition code="f+p==2"/></Sequence>',
    "",
  ],
  [
    "no scripts after a skip",
    '<Sequence><AlwaysFailure _skipIf="n==0" _successIf="n==1" _post="p:=1"/><ScriptCondition code="p==0"/></Sequence>',
    "",
  ],
  [
    "a check of the blackboard",
    '<Sequence><SetBlackboard output_key="a" value="x"/><BlackboardCheckString value_A="{a}" value_B="y" return_on_mismatch="SUCCESS"><AlwaysFailure/></BlackboardCheckString></Sequence>',
    "",
  ],
])("%s is as it is there", async (_, body, more) => {
  const { graph } = imported(file(body, more));
  expect(createRunner(graph, {}).tick(0)).toBe("success");
  expect(roundTrip(graph, "btcpp").again).toEqual(graph);
});

test("a declared output reaches the caller's key, an enum is unbound, and version 3 calls a tree by its name", () => {
  const planner = tree("P", '<Plan path="{path}"/>') + model('<Action ID="Plan"><output_port name="path"/></Action>');
  expect(outlineOf(imported(file('<SubTree ID="P" path="{p1}"/>', planner)).graph.trees.P.root)).toBe(
    "action(name=Plan, path={@p1})",
  );
  const { graph } = imported(file('<Script code="colour:=RED"/>'));
  expect(Object.values(graph.expressions)).toEqual([{ foreign: "RED", returns: "number", body: "" }]);
  expect(roundTrip(graph, "btcpp").again).toEqual(graph);
  expect(outlineOf(imported(file("<Door/>", tree("Door", "<Open/>"), "")).graph.trees.Main.root)).toBe(
    "subtree(tree=Door)",
  );
});
