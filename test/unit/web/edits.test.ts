import fc from "fast-check";
import { freeze } from "immer";
import { describe, expect, test } from "vitest";
import { InputError, parseGraph, runGraph, serializeGraph } from "../../../api/index.ts";
import { library } from "../../../nodes/index.ts";
import { calledTree } from "../../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../../runtime/graph/walk.ts";
import { commit, redo, startHistory, undo } from "../../../web/document/history.ts";
import { textOf } from "../../../web/document/text.ts";
import { locationOf } from "../../../web/edits/change.ts";
import { copyNodes, paste } from "../../../web/edits/copy-paste.ts";
import { idGenerator } from "../../../web/edits/ids.ts";
import { addNote } from "../../../web/edits/notes.ts";
import {
  deleteNodes,
  destinationNear,
  duplicateNodes,
  insertNodes,
  maxChildren,
  moveNodes,
} from "../../../web/edits/placement.ts";
import { renameDeclared } from "../../../web/edits/renaming.ts";
import { changeType, setField, setParam, toggleFlag, unwrapNode, wrapNodes } from "../../../web/edits/reshape.ts";
import { shiftNodes } from "../../../web/edits/shifting.ts";
import { addTree, deleteTree, emptyGraph, extractTree, renameTree } from "../../../web/edits/trees.ts";
import { graphOf, idle, messagesOf, node, sample } from "../graphs.ts";

const mage = freeze(sample("frost-mage"), true);
const into = (parentId, index) => ({ kind: "child", parentId, index });
const rowsOf = ({ graph }, id = "root") =>
  locationOf(graph, id)
    .node.children.map((child) => child.id)
    .join(" ");
const viaClipboard = (graph, ids, origin = "here") => parseGraph(serializeGraph(copyNodes(graph, "main", ids, origin)));

describe("any sequence of edits", () => {
  const TYPES = [...library.nodes.keys()];
  const edits = (graph, [a, b, c, d]) => {
    const all = nodesOfGraph(graph);
    const pick = (list, number) => list[number % list.length];
    const { node: one, tree, parent, index } = pick(all, a);
    const other = pick(all, b).node;
    const several = [one.id, (c % 2 ? other : (parent?.node.children[index + 1] ?? one)).id];
    const to = d % 5 ? into(other.id, c % ((other.children?.length ?? 0) + 1)) : { kind: "loose", tree, x: c, y: d };
    const type = pick(TYPES, c);
    const someTree = pick(Object.keys(graph.trees), d);
    const name = `tree${d % 4}`;
    const copied = () => parseGraph(serializeGraph(copyNodes(graph, tree, several, "here")));
    return [
      () => insertNodes(graph, [{ id: idGenerator(graph)(type), type }], to),
      () => insertNodes(graph, [{ id: idGenerator(graph)("call"), type: "subtree", params: { tree: someTree } }], to),
      () => moveNodes(graph, [one.id], to),
      () => moveNodes(graph, several, to),
      () => deleteNodes(graph, d % 3 ? [one.id] : several),
      () => duplicateNodes(graph, several),
      () =>
        paste(graph, copied(), {
          tree,
          to: destinationNear(graph, tree, other.id, 2),
          origin: d % 2 ? "here" : "there",
        }),
      () => wrapNodes(graph, several, type),
      () => unwrapNode(graph, one.id),
      () => changeType(graph, one.id, type),
      () => toggleFlag(graph, several, d % 2 ? "disabled" : "folded"),
      () => setField(graph, one.id, "when", d % 2 ? "" : `time > ${d}`),
      () => setParam(graph, one.id, "tree", one.type === "subtree" ? someTree : undefined),
      () => extractTree(graph, several, name),
      () => addTree(graph, name),
      () => renameTree(graph, someTree, name),
      () => deleteTree(graph, someTree),
      () => addNote(graph, tree, { x: c, y: d }),
      () => shiftNodes(graph, tree, d % 3 ? [one.id] : several, pick(["up", "down", "left", "right"], c)),
    ];
  };
  const anyEdits = fc.array(fc.tuple(fc.nat(18), fc.array(fc.nat(999), { minLength: 4, maxLength: 4 })), {
    minLength: 10,
    maxLength: 40,
  });

  function play(steps, afterEach) {
    let history = startHistory(mage);
    for (const [kind, numbers] of steps) {
      try {
        const { graph } = edits(history.present.graph, numbers)[kind]();
        history = commit(history, { ...history.present, graph: freeze(graph, true) });
      } catch (thrown) {
        if (!(thrown instanceof InputError)) throw thrown;
      }
      afterEach(history.present.graph, kind);
    }
    return history;
  }

  test("keeps the graph valid, and saving and loading it gives the same", () => {
    const check = (graph) => {
      // Parsing checks the shape, the main tree, and that ids are unique.
      expect(parseGraph(serializeGraph(graph))).toEqual(graph);
      expect(textOf(graph)).toBe(serializeGraph(graph));
      for (const { node: each } of nodesOfGraph(graph)) {
        expect(each.children?.length ?? 0).toBeLessThanOrEqual(maxChildren(each.type));
        expect(Object.keys({ ...library.trees, ...graph.trees })).toContain(calledTree(each) ?? graph.main);
      }
      expect(messagesOf(graph).join()).not.toContain("call itself");
    };
    fc.assert(
      fc.property(anyEdits, (steps) => void play(steps, check)),
      { numRuns: 150 },
    );
  });

  test("can be undone to the same bytes, and redone to the same bytes", () => {
    const original = serializeGraph(mage);
    const property = fc.property(anyEdits, (steps) => {
      let history = play(steps, () => {});
      const edited = serializeGraph(history.present.graph);
      while (history.past.length > 0) history = undo(history);
      expect(serializeGraph(history.present.graph)).toBe(original);
      while (history.future.length > 0) history = redo(history);
      expect(serializeGraph(history.present.graph)).toBe(edited);
    });
    fc.assert(property);
  });

  test("of moves alone loses no node", () => {
    const idsIn = (graph) =>
      nodesOfGraph(graph)
        .map((placed) => placed.node.id)
        .sort();
    const moves = anyEdits.map((steps) => steps.map(([kind, numbers]) => [2 + (kind % 2), numbers]));
    fc.assert(fc.property(moves, (steps) => void play(steps, (graph) => expect(idsIn(graph)).toEqual(idsIn(mage)))));
  });
});

test("edits of one gesture are one step", () => {
  const type = (history, text, undoGroup) =>
    commit(history, { ...history.present, ...setField(history.present.graph, "bolt", "when", text) }, undoGroup);
  const history = type(type(type(startHistory(mage), "t", "when"), "true", "when"), "false", null);
  expect(history.past.map(({ graph }) => locationOf(graph, "bolt").node.when)).toEqual([undefined, "true"]);
});

test("a move counts places as they stood before it", () => {
  expect(rowsOf(moveNodes(mage, ["retarget", "lance"], into("root", 5)))).toBe(
    "survive veins blizzard retarget lance bomb bolt",
  );
  expect(rowsOf(moveNodes(mage, ["bolt", "nova"], into("root", 0)))).toBe(
    "nova bolt retarget survive veins lance blizzard bomb",
  );
  expect(moveNodes(mage, ["veins"], into("root", 3)).graph).toBe(mage);
});

const extracted = extractTree(mage, ["lance", "blizzard", "bomb"], "damage").graph;
const guarded = wrapNodes(mage, ["bolt"], "invert").graph;

test.each([
  ["A branch cannot go inside itself.", () => moveNodes(mage, ["survive"], into("survive", 0))],
  ["The root stays where it is.", () => moveNodes(mage, ["root"], { kind: "loose", tree: "main", x: 0, y: 0 })],
  ["Cast takes no children.", () => moveNodes(mage, ["veins"], into("bolt", 0))],
  ["Invert takes only one child.", () => moveNodes(guarded, ["veins"], into("invert-1", 0))],
  ["Invert takes only one child.", () => duplicateNodes(guarded, ["bolt"])],
  ["Invert has no room for its 2 children.", () => changeType(mage, "survive", "invert")],
  ['That would make "damage" call itself.', () => moveNodes(extracted, ["subtree-1"], into("priority-1", 0))],
  ["next to each other", () => wrapNodes(mage, ["veins", "bolt"], "sequence")],
  ["still called by 1 node", () => deleteTree(extracted, "damage")],
  ["is reserved", () => renameTree(extracted, "damage", "__proto__")],
  [
    "limit of 200",
    () => Array.from({ length: 200 }).reduce((graph) => wrapNodes(graph, ["bolt"], "succeed").graph, mage),
  ],
])("is refused: %s", (reason, attempt) => {
  expect(attempt).toThrow(reason);
});

test("extracting and renaming do not change a run", async () => {
  const renamed = renameTree(renameTree(extracted, "damage", "burst").graph, "main", "top").graph;
  expect([renamed.main, locationOf(renamed, "subtree-1").node.params.tree]).toEqual(["top", "burst"]);
  expect(await runGraph(renamed)).toEqual(await runGraph(mage));
});

test("extracting passes on the parameters that are used, and will not strand a local variable", () => {
  const uses = (id, when) => ({ ...idle(), id, when });
  const inner = {
    params: [
      { name: "foe", type: "unit" },
      { name: "spare", type: "number" },
    ],
    variables: { seen: {} },
    root: node("sequence", {}, [uses("a", "foe.alive"), uses("b", "vars.seen > 0")]),
  };
  const graph = graphOf(idle(), { trees: { inner } });
  const { graph: after } = extractTree(graph, ["a"], "part");
  expect([after.trees.part.params, messagesOf(after)]).toEqual([[{ name: "foe", type: "unit" }], []]);
  expect(() => extractTree(graph, ["b"], "part")).toThrow("vars.seen");
});

test("a case stays with its place through wrapping and unwrapping", () => {
  const graph = graphOf(node("switch", { value: 1 }, [{ id: "a", type: "wait", case: 1 }], { id: "root" }));
  const wrapped = wrapNodes(graph, ["a"], "invert").graph;
  expect(wrapped.trees.main.root.children).toEqual([
    { id: "invert-1", type: "invert", case: 1, children: [{ id: "a", type: "wait" }] },
  ]);
  expect(unwrapNode(wrapped, "invert-1").graph).toEqual(graph);
});

test("a copy shares no object with its original", () => {
  const objectsIn = (value) => (typeof value === "object" ? [value, ...Object.values(value).flatMap(objectsIn)] : []);
  const { graph, select } = duplicateNodes(mage, ["survive"]);
  const originals = new Set(objectsIn(mage));
  expect(objectsIn(locationOf(graph, select[0]).node).filter((object) => originals.has(object))).toEqual([]);
});

test("pasting into another graph brings what the nodes need, and overwrites nothing", () => {
  const source = {
    ...setField(extracted, "bomb", "when", "low(target)").graph,
    variables: { limit: { initial: 30 }, unused: {} },
    expressions: { low: { params: [{ name: "unit", type: "unit" }], body: "unit.hp < vars.limit" } },
  };
  const target = addTree(emptyGraph("Other"), "damage").graph;
  const { graph, select } = paste(target, viaClipboard(source, ["subtree-1"]), {
    tree: "main",
    to: into("root", 0),
    origin: "there",
  });
  expect([locationOf(graph, select[0]).node.params.tree, graph.trees.damage, Object.keys(graph.variables)]).toEqual([
    "damage2",
    target.trees.damage,
    ["limit"],
  ]);
  expect(messagesOf(graph)).toEqual(["Priority has no children yet."]);
});

test("renaming a variable, an expression or a parameter takes its uses along, and nothing else", () => {
  const text = (count, low, foe) => `${low}(${foe}) && vars.${count} < enemies.count && ${foe}.role != 'foe'`;
  const build = (count, low, foe, unit, seen) =>
    graphOf(
      { id: "call", type: "subtree", when: `vars.${count} > 0`, params: { tree: "part", args: { [foe]: "target" } } },
      {
        variables: { [count]: {} },
        expressions: { [low]: { params: [{ name: unit, type: "unit" }], body: `${unit}.hp < vars.${count}` } },
        scenario: { expect: [{ that: `${low}(player)` }] },
        trees: {
          part: {
            params: [{ name: foe, type: "unit" }],
            root: {
              id: "a",
              type: "log",
              when: text(count, low, foe),
              params: { message: `count {{count}} {vars.${count}}` },
            },
          },
          own: {
            variables: { [seen]: {} },
            root: { id: "b", type: "setVariable", params: { name: seen, value: `vars.${seen} + 1` } },
          },
        },
      },
    );
  const renames = [
    [{ kind: "variable" }, "count", "total"],
    [{ kind: "variable", tree: "own" }, "count", "seen"],
    [{ kind: "parameter", expression: "low" }, "foe", "unit"],
    [{ kind: "expression" }, "low", "dying"],
    [{ kind: "parameter", tree: "part" }, "foe", "who"],
  ];
  const renamed = renames.reduce(
    (graph, rename) => renameDeclared(graph, ...rename).graph,
    freeze(build("count", "low", "foe", "foe", "count"), true),
  );
  expect([renamed, messagesOf(renamed)]).toEqual([build("total", "dying", "who", "unit", "seen"), []]);
});

test.each([
  ["veins", "right", "retarget survive lance blizzard bomb bolt", "barrier nova veins"],
  ["barrier", "left", "retarget survive barrier veins lance blizzard bomb bolt", "nova"],
  ["barrier", "down", "retarget survive veins lance blizzard bomb bolt", "nova barrier"],
  ["bolt", "down", "retarget survive veins lance blizzard bomb bolt", "barrier nova"],
])("%s shifted %s", (id, direction, rows, inner) => {
  const shifted = shiftNodes(mage, "main", [id], direction);
  expect([rowsOf(shifted), rowsOf(shifted, "survive")]).toEqual([rows, inner]);
});

test("a note slides, and a row is not shifted into one that takes no children", () => {
  const { graph, select } = addNote(mage, "main", { x: 5, y: 5 });
  expect(shiftNodes(graph, "main", select, "left").graph.trees.main.notes).toMatchObject([{ x: -15, y: 5 }]);
  expect(() => shiftNodes(mage, "main", ["bolt"], "right")).toThrow("Cast takes no children.");
});

test("rows of a list and of a list inside it move together", () => {
  const moved = moveNodes(mage, ["barrier", "bolt"], into("root", 0));
  expect([rowsOf(moved), rowsOf(moved, "survive")]).toEqual([
    "barrier bolt retarget survive veins lance blizzard bomb",
    "nova",
  ]);
});
