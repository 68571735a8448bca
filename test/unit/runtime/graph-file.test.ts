import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CLASS_PACKS, loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { InputError, parseGraph, serializeGraph } from "../../../api/index.ts";
import { decodeText } from "../../../runtime/input/decode.ts";
import { graphOf, idle, node, problemsOf, sample, samplePath } from "../graphs.ts";

await Promise.all(CLASS_PACKS.map(loadPack));

const refusal = (input) => {
  try {
    parseGraph(typeof input === "string" ? input : JSON.stringify(input, null, 2));
  } catch (thrown) {
    return thrown.message;
  }
};

const samples = readdirSync("samples").filter((name) => name.endsWith(".bough.json"));

test.each(samples)("%s is saved canonically and has no problems", (name) => {
  const text = readFileSync(`samples/${name}`, "utf8");
  expect(serializeGraph(parseGraph(text))).toBe(text);
  expect(problemsOf(parseGraph(text))).toEqual([]);
});

test("changing one value changes one line", () => {
  const graph = sample("frost-mage");
  const before = serializeGraph(graph).split("\n");
  graph.trees.main.root.children[3].when = "true";
  expect(
    serializeGraph(graph)
      .split("\n")
      .filter((line, index) => line !== before[index]),
  ).toHaveLength(1);
});

const reversed = (value) => {
  if (Array.isArray(value)) return value.map(reversed);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, item]) => [key, reversed(item)]),
  );
};

test("unknown types and keys round-trip, and the bytes do not depend on key order", () => {
  const key = fc.oneof(
    fc.string().map((text) => `x${text}`),
    fc.constantFrom("__proto__", "constructor", "1"),
  );
  const extras = fc.array(fc.tuple(key, fc.jsonValue({ maxDepth: 3 })), { maxLength: 4 }).map(Object.fromEntries);
  const property = fc.property(extras, extras, extras, fc.string({ unit: "binary" }), (top, inNode, params, label) => {
    const graph = JSON.parse(
      JSON.stringify(graphOf(node("fromTheFuture", params, [idle()], { ...inNode, label }), top)),
    );
    const text = serializeGraph(graph);
    expect(JSON.stringify(parseGraph(text))).toBe(JSON.stringify(JSON.parse(text)));
    expect(serializeGraph(parseGraph(text))).toBe(text);
    expect(serializeGraph(reversed(graph))).toBe(text);
    expect(JSON.stringify(JSON.parse(text)).length).toBe(JSON.stringify(graph).length);
  });
  fc.assert(property);
  expect({}.x).toBeUndefined();
});

test.each([
  ["", "the text is empty"],
  ['{\n  "format": "bough"\n  "version": 1\n}', "line 3, column 3: This is not valid JSON. Expected a comma."],
  ['{"format": "bough", "trees": {', "cut short"],
  ['{"a": 1, "a": 2}', 'The key "a" appears twice.'],
  ['{"a": 1e999}', "too large"],
  ["[]", "not a Bough graph"],
  [{ ...graphOf(idle()), version: 7 }, "format version 7"],
  [
    { ...graphOf(idle()), main: "mian" },
    'line 4, column 11: main: There is no tree named "mian". Did you mean "main"?',
  ],
  [{ ...graphOf(idle()), main: "toString" }, 'no tree named "toString"'],
  [graphOf({ id: "r" }), 'trees.main.root.type: "type" is missing.'],
  [
    graphOf(node("sequence", {}, [{ id: "a", type: "x", when: 5 }])),
    "children[0].when: Expected text in quotes, but found 5.",
  ],
  [
    graphOf(
      node("sequence", {}, [
        { id: "a", type: "x" },
        { id: "a", type: "x" },
      ]),
    ),
    'The id "a" is used twice.',
  ],
  ['{"format":"bough","version":1,"main":"m","trees":{"__proto__":null}}', "cannot be used as a name"],
])("%j is refused with its place and cause", (input, message) => {
  expect(refusal(input)).toContain(message);
});

test("every problem is listed", () => {
  expect(refusal(graphOf({ id: 1, type: "x", disabled: "yes" })).split("\n")).toHaveLength(2);
});

test("a graph may reach its limits but not pass them", () => {
  const deep = (depth) => (depth === 1 ? idle() : node("succeed", {}, [deep(depth - 1)]));
  const wide = (count) =>
    node(
      "sequence",
      {},
      Array.from({ length: count - 1 }, () => node("x")),
    );
  expect(refusal(graphOf(deep(200)))).toBeUndefined();
  expect(refusal(graphOf(deep(201)))).toContain("limit of 200");
  expect(refusal(graphOf(wide(50_000)))).toBeUndefined();
  expect(refusal(graphOf(wide(50_001)))).toContain("limit of 50,000");
  expect(refusal("[".repeat(100_000))).toContain("The limit is 200");
  expect(refusal(" ".repeat(21 * 1024 * 1024))).toContain("limit of 20 MB");
});

test("subtrees that multiply or chain count as expanded", () => {
  const calling = (count, calls) => {
    const tree = (index) => ({
      root: node(
        "sequence",
        {},
        Array.from({ length: calls }, () => node("subtree", { tree: `t${index + 1}` })),
      ),
    });
    const trees = Object.fromEntries(Array.from({ length: count }, (_, index) => [`t${index}`, tree(index)]));
    return graphOf(node("subtree", { tree: "t0" }), { trees });
  };
  expect(refusal(calling(60, 2))).toContain("limit of 50,000");
  expect(refusal(calling(10_000, 1))).toContain("limit of 200");
});

const text = readFileSync(samplePath("frost-mage"), "utf8").replace("Frost mage", "Mage – glacé");
const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16", utf16],
  ["big-endian UTF-16 with no mark", Buffer.from(utf16.subarray(2)).swap16()],
  ["Windows-1252", Buffer.from(text.replace("–", "\u0096"), "latin1")],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["comments and trailing commas", Buffer.from(`// mine\n${text.replace(/"\n}\n$/, '", /* end */\n}')}`)],
  ["a code fence", Buffer.from(`\n\`\`\`json\n${text}\`\`\`\n`)],
])("a file with %s reads the same", (_, bytes) => {
  expect(serializeGraph(parseGraph(decodeText(bytes)))).toBe(text);
});

test("a damaged file gives a graph that can be checked, or an InputError", () => {
  const scrap = fc.constantFrom("", "null", "[]", "{}", "5", '"x"', ",", '"', "true");
  const values = [...text.matchAll(/(?<=: )"[^"]*"|\{[^{}]*\}/g)];
  const property = fc.property(fc.constantFrom(...values), scrap, (match, put) => {
    try {
      return Array.isArray(
        problemsOf(parseGraph(text.slice(0, match.index) + put + text.slice(match.index + match[0].length))),
      );
    } catch (thrown) {
      return thrown instanceof InputError;
    }
  });
  fc.assert(property, { numRuns: 400 });
});
