import fc from "fast-check";
import { expect, test } from "vitest";
import { library } from "../../../nodes/index.ts";
import { bandsIn } from "../../../web/canvas/bands.ts";
import { dropPlaceAt } from "../../../web/canvas/drop.ts";
import { elementsIn } from "../../../web/canvas/elements.ts";
import { layOut, overlaps } from "../../../web/canvas/layout.ts";
import { NODE_ICONS } from "../../../web/ui/NodeIcon.tsx";
import { bigGraph } from "../../big-graph.ts";
import { anyRotation } from "../debugger/sessions.ts";
import { cast, node, sample } from "../graphs.ts";

const laidOut = (tree) => layOut(tree, ({ type }) => type);

test("no two cards overlap, children stand to the right, and priority reads downward", () => {
  const property = fc.property(anyRotation, (graph) => {
    const { boxes } = laidOut(graph.trees.main);
    for (const box of boxes) {
      expect(boxes.filter((other) => overlaps(box, other))).toEqual([box]);
      expect(
        box.children.every(
          (child, index) => child.x > box.x + box.width && child.y > (box.children[index - 1]?.y ?? box.y - 1),
        ),
      ).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 40 });
});

test("ranks pass over disabled rows", () => {
  const { boxes } = laidOut({ root: node("ifElse", {}, [cast("a"), cast("b", { disabled: true }), cast("c")]) });
  expect(boxes.map(({ rank }) => rank)).toEqual(["", "if", "–", "then"]);
});

test.each([
  ["lance", 0.5, -0.1, "root 3"],
  ["lance", 0.5, 0.3, "root 3"],
  ["lance", 0.5, 0.7, "root 4"],
  ["survive", 0.5, 0.5, "survive 2"],
  ["survive", 0.5, 0.1, "root 1"],
  ["survive", 0.5, 1.6, "root 2"],
  ["nova", 0.5, 1.8, "survive 2"],
  ["bolt", 0.5, 2, "root 7"],
  ["root", 0.5, 0.1, "root 7"],
  ["bolt", 1.8, 0.5, "loose"],
])("a drop on %s at %f, %f of its size goes to %s", (id, across, down, expected) => {
  const layout = laidOut(sample("frost-mage").trees.main);
  const { x, y, width, height } = layout.boxOf(id);
  const place = dropPlaceAt(layout, x + across * width, y + down * height, () => false);
  expect(place ? `${place.to.parentId} ${place.to.index}` : "loose").toBe(expected);
});

test("of a long list only the cards near the view are handed over, with the ends of their trunk", () => {
  const layout = laidOut({
    root: node(
      "priority",
      {},
      Array.from({ length: 5000 }, () => cast("Frostbolt")),
    ),
  });
  const { nodes, edges } = elementsIn(layout, { x: 0, y: 48_000, width: 900, height: 480 }, []);
  expect([nodes.length, edges.length]).toEqual([12, 11]);
});

test("every node type has its icon", () => {
  expect(Object.keys(NODE_ICONS).sort()).toEqual(
    [...new Set([...library.nodes.values()].map(({ icon }) => icon))].sort(),
  );
});

test("an overview has no more bands than its picture has room for, and they reach from its top to its bottom", () => {
  const layout = laidOut(bigGraph(5000).trees.main);
  const bands = bandsIn(layout, { left: 0, top: 0, scaleX: 1, scaleY: 400 / layout.bounds.height }, 400);
  const rows = bands.filter(({ box }) => box.node.type === "cast");
  expect([layout.boxes.length, bands[0].height]).toEqual([5000, expect.closeTo(399)]);
  expect(bands.length).toBeLessThan(500);
  expect(Math.max(...rows.map(({ y }, index) => y - (rows[index - 1]?.y ?? 0)))).toBeLessThan(7);
  expect(rows.at(-1).y).toBeGreaterThan(393);
});
