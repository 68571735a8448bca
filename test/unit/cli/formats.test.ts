import { expect, test } from "vitest";
import { fragmentOf } from "../../../tools/sharing/link.ts";
import { DATABASE, request } from "../formats/wowsims-files.ts";
import { cast, graphOf, node, sample } from "../graphs.ts";
import { bough, write } from "./bough.ts";

test("an import passes check with warnings, and its runs own up to them", () => {
  const { status, stdout, stderr } = bough("import", write("list.txt", "actions=meteor\nactions+=/frostbolt\n"));
  expect([status, stderr.split("\n")]).toEqual([
    0,
    [
      "list.txt:1: converted: Cast meteor",
      'list.txt:1: needs you: Bind the spell "meteor".',
      "list.txt:2: converted: Cast Frostbolt",
      "list.txt: Read as SimulationCraft: 1 line fully converted, 0 approximate, 1 for you to finish.",
      "",
    ],
  ]);
  const file = write("list.bough.json", stdout);
  expect(bough("check", file)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('warning: foreign.spells[0]: The spell "meteor" is not bound.'),
  });
  for (const command of [["run"], ["sim", "--iterations", "2", "--jobs", "1"]])
    expect(bough(...command, file).stdout).toContain('These figures rest on unbound names: spell "meteor".');
  expect(bough("export", file, "--to", "simc")).toEqual({
    status: 0,
    stdout: "# Bough graph: list\n\nactions=meteor\nactions+=/frostbolt\n",
    stderr: "",
  });
});

test("a link is imported, and text of no known kind is refused", () => {
  expect(JSON.parse(bough("import", write("link.txt", fragmentOf(sample("healer")))).stdout)).toEqual(sample("healer"));
  expect(bough("import", write("notes.txt", "Dear diary"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("nothing that Bough can import"),
  });
});

test("a library beside the file is used, bundled, compared, and missed by name", () => {
  write("common.bough.json", graphOf(cast("Frostbolt", { id: "bolt" })));
  const user = graphOf(node("subtree", { tree: "common/main" }, undefined, { id: "call" }), { libraries: ["common"] });
  const bundle = write("bundle.json", bough("export", write("user.json", user), "--to", "bough").stdout);
  expect(JSON.parse(bough("run", bundle, "--json").stdout).metrics.damage).toBeGreaterThan(0);
  write("common.bough.json", graphOf(cast("Flurry", { id: "bolt" })));
  expect(bough("diff", bundle, "user.json").stdout).toContain(
    '~ changed: Cast Flurry (node "common:bolt")\n    spell: Frostbolt → Flurry',
  );
  expect(bough("check", write("lost.json", { ...user, libraries: ["gone"] }))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^lost.json:\d+:\d+: error: libraries\[0\]: The library "gone" is missing/),
  });
});

test("a link to wowsims is refused for a graph with no class", () => {
  const file = write("plain.json", {
    format: "bough",
    version: 1,
    main: "main",
    trees: { main: { root: { id: "a", type: "wait", params: { seconds: 1 } } } },
  });
  expect(bough("export", file, "--to", "wowsims-link")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^\S*plain\.json: error: A link to wowsims .* has none\. .*\n$/),
  });
});

test("a wowsims request is imported with a database, simulated, exported and put onto its graph", () => {
  const [file, database] = [write("fury.json", request()), write("db.json", DATABASE)];
  expect(bough("import", file, "--database", database, "-o", "fury.bough.json").stderr).toContain(
    "The character: Orc warrior.",
  );
  const { spells } = JSON.parse(bough("sim", "fury.bough.json", "--iterations", "2", "--jobs", "1", "--json").stdout);
  expect(spells.find(({ name }) => name === "Melee").damage).toBeGreaterThan(0);
  expect(bough("export", "fury.bough.json", "--to", "wowsims-rotation", "-o", "fury.apl.json")).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(JSON.parse(bough("import", "fury.apl.json", "--onto", "fury.bough.json").stdout).pack.character.race).toBe(
    "Orc",
  );
  expect(bough("import", file, "--database", file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not wowsims' db.json"),
  });
  expect(bough("import", database)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Give it with --database"),
  });
});
