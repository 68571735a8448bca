import { fileURLToPath } from "node:url";
import { normalizePath } from "vite";

// The page describes node types and names, and checks graphs against them. Only workers run them.

const NODES = normalizePath(fileURLToPath(new URL("../nodes/", import.meta.url)));
/** What a node type, a name of the vocabulary or an observer does in a run. */
const BEHAVIOUR = new Set(
  "state holdUp screen isHopeless tick halt outcome afterChild settle waitsToSettle look hear interest pending read example".split(
    " ",
  ),
);
/** An object with one of these keys is such a definition. */
const MARKS = new Set(["help", "sentence", "serves"]);

/**
 * @param {unknown} syntax
 * @param {[start: number, end: number][]} found
 */
function findBehaviour(syntax, found) {
  if (typeof syntax !== "object" || syntax === null) return found;
  /** @type {{ type?: string, properties?: { key?: { name?: string }, start: number, end: number }[] }} */
  const { type, properties = [] } = syntax;
  const isDefinition = type === "ObjectExpression" && properties.some(({ key }) => MARKS.has(key?.name ?? ""));
  for (const part of isDefinition ? properties : Object.values(syntax)) {
    if (isDefinition && BEHAVIOUR.has(part.key?.name)) found.push([part.start, part.end]);
    else findBehaviour(part, found);
  }
  return found;
}

/**
 * Leaves the behaviour in `nodes/` out of the page's bundle. The bundler then drops all that only it used.
 * Workers are bundled apart, without this.
 * @type {import("vite").Plugin}
 */
export const declarationsOnly = {
  name: "declarations-only",
  apply: "build",
  transform: {
    filter: { id: /\/nodes\/.*\.ts$/ },
    handler(code, id) {
      if (!id.startsWith(NODES)) return null;
      return findBehaviour(this.parse(code), []).reduceRight(
        (rest, [start, end]) => rest.slice(0, start) + rest.slice(end).replace(/^\s*,/, ""),
        code,
      );
    },
  },
};
