import fc from "fast-check";
import { expect, test } from "vitest";
import { changeLines, diffGraphs } from "../../../tools/sharing/diff.ts";
import { imported } from "../formats/imports.ts";
import { cast, graphOf, node, sample } from "../graphs.ts";

const linesOf = (older, newer) => diffGraphs(older, newer).changes.flatMap(changeLines);

test("it says what was added, removed, moved and changed", () => {
  const [older, newer] = [sample("frost-mage"), sample("frost-mage")];
  const [retarget, survive, veins, lance, blizzard, , bolt] = newer.trees.main.root.children;
  blizzard.when = blizzard.when.replace("3", "4");
  survive.children.push(veins);
  newer.trees.main.root.children = [bolt, retarget, survive, lance, blizzard, cast("Flurry", { id: "new" })];
  newer.variables = { count: { initial: 1 } };
  expect(linesOf(older, newer)).toEqual([
    '> moved: Cast Frostbolt (node "bolt")',
    "    place: row 7 of “First that works” in main → row 1 of “First that works” in main",
    '> moved: Cast Icy Veins (node "veins")',
    "    place: row 3 of “First that works” in main → row 3 of “Stay alive” in main",
    '~ changed: Cast Blizzard (node "blizzard")',
    "    when: enemies.around(target, 8) >= 3 → enemies.around(target, 8) >= 4",
    '+ added: Cast Flurry (node "new")',
    "    place: row 6 of “First that works” in main",
    '- removed: Cast Frost Bomb (node "bomb")',
    "    place: row 6 of “First that works” in main",
    "    when: target.refreshable('Frost Bomb')",
    "+ added: variables › count",
    '    value: {"initial":1}',
  ]);
});

test("a number in a pack is named by its spell", () => {
  const [older, newer] = [sample("healer"), sample("healer")];
  newer.pack.spells[1].cooldown = 77;
  expect(diffGraphs(older, newer).changes.map(({ what }) => what)).toEqual([
    `pack › spells › ${older.pack.spells[1].name} › cooldown`,
  ]);
});

test("two imports of one list differ only by the line that was put in", () => {
  const lines = ["actions=frostbolt,if=time>1", "actions+=/frostbolt,if=time>2"];
  const [older, newer] = [lines, lines.toSpliced(1, 0, "actions+=/frostbolt,if=time>9")].map(
    (one) => imported(one.join("\n")).graph,
  );
  expect(diffGraphs(older, newer).changes.map(({ kind, details }) => [kind, details.at(-1).after])).toEqual([
    ["added", "time > 9"],
  ]);
});

test("a graph is the same as itself, and moving one row is one change", () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 11 }), fc.integer({ min: 0, max: 11 }), (from, to) => {
      const rows = Array.from({ length: 12 }, () => cast("Frostbolt"));
      const root = node("priority", {}, rows);
      const moved = { ...root, children: rows.toSpliced(from, 1).toSpliced(to, 0, rows[from]) };
      expect(diffGraphs(graphOf(root), graphOf(moved)).changes.map(({ kind }) => kind)).toEqual(
        from === to ? [] : ["moved"],
      );
    }),
  );
});
