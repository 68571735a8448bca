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
 * @param {Set<string>} keys
 * @param {[start: number, end: number][]} found
 */
function findKeys(syntax, keys, found) {
  if (typeof syntax !== "object" || syntax === null) return found;
  /** @type {{ type?: string, properties?: { key?: { name?: string }, start: number, end: number }[] }} */
  const { type, properties = [] } = syntax;
  const isDefinition = type === "ObjectExpression" && properties.some(({ key }) => MARKS.has(key?.name ?? ""));
  for (const part of isDefinition ? properties : Object.values(syntax)) {
    if (isDefinition && keys.has(part.key?.name)) found.push([part.start, part.end]);
    else findKeys(part, keys, found);
  }
  return found;
}

/**
 * A plugin that takes these keys out of the definitions in a folder. The bundler then drops all that only they used.
 * @param {string} name
 * @param {string} folder
 * @param {Set<string>} keys
 * @returns {import("vite").Plugin}
 */
function leavingOut(name, folder, keys) {
  return {
    name,
    apply: "build",
    transform: {
      filter: { id: /\/nodes\/.*\.ts$/ },
      handler(code, id) {
        if (!id.startsWith(folder)) return null;
        return findKeys(this.parse(code), keys, []).reduceRight(
          (rest, [start, end]) => rest.slice(0, start) + rest.slice(end).replace(/^\s*,/, ""),
          code,
        );
      },
    },
  };
}

/** Leaves the behaviour in `nodes/` out of the page's bundle. Workers are bundled apart, without this. */
export const declarationsOnly = leavingOut("declarations-only", NODES, BEHAVIOUR);

/** For the package's library, which shows no help: a game that embeds the flow nodes need not ship it. */
export const withoutHelp = leavingOut("without-help", `${NODES}flow/`, new Set(["help"]));
