import { isRecord, own } from "../names.ts";
import type { Graph } from "./graph.ts";

/** The order of an object's known keys, and the layouts of their values. Other keys follow, sorted. */
interface Layout {
  keys: Record<string, Layout | null>;
  /** The layouts of keys that are sorted with the others. */
  later?: Record<string, Layout>;
  /** For the values of keys that the user names. */
  rest?: Layout;
  /** The order of the other keys has a meaning, so it is kept. */
  ordered?: boolean;
}

const listing = (names: string, nested: Record<string, Layout> = {}): Layout => ({
  keys: Object.fromEntries(names.split(" ").map((name) => [name, own(nested, name) ?? null])),
});
const each = (rest: Layout): Layout => ({ keys: {}, rest });

/** Inside scenarios, packs and unknown values, what names a thing comes first. */
const OTHER = listing("id name type");
/** A unit's first resource is its main one. */
const UNIT = { keys: OTHER.keys, later: { powers: { ...each(OTHER), ordered: true } } };
const PACK = { keys: OTHER.keys, later: { units: UNIT } };
const NODE = listing("id type label note disabled folded case weight when params kept children");
NODE.keys.children = NODE;
const PARAMETER = listing("name type default");
const VARIABLES = each(listing("type initial persist per"));
const TREE = listing("note borrowed params variables root loose notes", {
  params: PARAMETER,
  variables: VARIABLES,
  root: NODE,
  loose: listing("x y node", { node: NODE }),
  notes: listing("id x y text"),
});
const GRAPH = listing(
  "$schema format version name description main libraries variables controls expressions tracked trees routes scenario pack foreign kept",
  {
    routes: each(
      listing("note crossing legs", {
        legs: listing("zone percent map points", { map: listing("left right top bottom") }),
      }),
    ),
    controls: listing("name type label default min max step options hotkey hold"),
    variables: VARIABLES,
    expressions: each(listing("note borrowed foreign returns params body", { params: PARAMETER })),
    trees: each(TREE),
    pack: PACK,
  },
);

/** The texts of nodes that never change. */
export type KnownTexts = WeakMap<object, { indent: string; text: string }>;

/** In characters. A longer branch is soon edited, and whoever holds its old versions would hold their texts too. */
const LONGEST_KNOWN = 20_000;

function write(value: unknown, layout: Layout, indent: string, known?: KnownTexts): string {
  if (known === undefined || layout !== NODE || !isRecord(value)) return writeAnew(value, layout, indent, known);
  const before = known.get(value);
  if (before?.indent === indent) return before.text;
  const text = writeAnew(value, layout, indent, known);
  if (text.length <= LONGEST_KNOWN) known.set(value, { indent, text });
  return text;
}

function writeAnew(value: unknown, layout: Layout, indent: string, known?: KnownTexts): string {
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item === "number")) return `[${value.map((n) => JSON.stringify(n)).join(", ")}]`;
    return `[\n${value.map((item) => inner + write(item, layout, inner, known)).join(",\n")}\n${indent}]`;
  }
  if (!isRecord(value)) return JSON.stringify(value) ?? "null";
  const others = Object.keys(value).filter((key) => !Object.hasOwn(layout.keys, key));
  const lines = [...Object.keys(layout.keys), ...(layout.ordered ? others : others.sort())]
    .filter((key) => own(value, key) !== undefined)
    .map((key) => {
      const nested = own(layout.keys, key) ?? own(layout.later, key) ?? layout.rest ?? OTHER;
      return `${inner}${JSON.stringify(key)}: ${write(value[key], nested, inner, known)}`;
    });
  return lines.length === 0 ? "{}" : `{\n${lines.join(",\n")}\n${indent}}`;
}

/** The canonical text: equal graphs give equal bytes, and changing one value changes one line. */
export function serializeGraph(graph: Graph): string {
  return `${write(graph, GRAPH, "")}\n`;
}

export function serializeWith(graph: Graph, known: KnownTexts): string {
  return `${write(graph, GRAPH, "", known)}\n`;
}
