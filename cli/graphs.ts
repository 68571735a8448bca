import { existsSync } from "node:fs";
import { dirname, join, normalize, sep } from "node:path";
import { loadPackOf } from "../adapters/mock/built-in-packs.ts";
import { parseGraph } from "../game/graph/format.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { decodeText } from "../runtime/input/decode.ts";
import { locateProblems } from "../runtime/input/json.ts";
import { InputError } from "../runtime/problem.ts";
import { isLibraryName, linkLibraries, loadLibraries } from "../tools/sharing/libraries.ts";
import { readIfExists, readText, withFile } from "./files.ts";
import { inPackage } from "./package-files.ts";

/** A library is NAME.bough.json, beside the graph that uses it. Null if there is no such file. */
export async function libraryText(beside: string, name: string): Promise<string | null> {
  const bytes = isLibraryName(name) ? await readIfExists(join(dirname(beside), `${name}.bough.json`)) : null;
  return bytes && decodeText(bytes);
}

/** Outside a checkout, "samples/NAME" means the package's own, unless there is such a file. */
function bundledSample(file: string): string | undefined {
  const bundled = inPackage(file);
  return normalize(file).startsWith(`samples${sep}`) && !existsSync(file) && existsSync(bundled) ? bundled : undefined;
}

/** A graph, with what it uses of its libraries as they are now. Its pack is loaded too. */
export function loadGraph(named: string): Promise<{ graph: Graph; text: string }> {
  const file = bundledSample(named) ?? named;
  return withFile(named, async () => {
    const text = await readText(file);
    const stored = parseGraph(text);
    const libraries = await loadLibraries(stored, (name) =>
      withFile(join(dirname(file), `${name}.bough.json`), async () => {
        const found = await libraryText(file, name);
        return found === null ? null : parseGraph(found);
      }),
    );
    const { graph, problems } = linkLibraries(stored, libraries);
    if (problems.length > 0) throw new InputError(locateProblems(problems, text));
    await loadPackOf(graph);
    return { graph, text };
  });
}
