import type { Graph } from "../../runtime/graph/graph.ts";
import { errorAt, isError, type Problem } from "../../runtime/problem.ts";
import { BUILT_IN_PACKS, builtInOf, DEFAULT_PACK, loadedPack, type WrittenPack } from "./built-in-packs.ts";
import { unknownBuiltIn } from "./built-ins.ts";
import { type MergedPack, mergePacks } from "./pack/base.ts";
import { type Rulebook, readRulebook } from "./pack/rulebook.ts";

/** A pack with all that its bases give. They must have been loaded. */
export function withBases(pack: WrittenPack): MergedPack {
  const base = loadedPack(builtInOf(pack) ?? "");
  return base ? mergePacks(withBases(base).pack, pack) : { pack, writtenPath: (path) => path };
}

interface PackResult {
  rulebook: Rulebook | undefined;
  problems: Problem[];
}

function read(written: WrittenPack): PackResult {
  const { pack, writtenPath } = withBases(written);
  const found: Problem[] = [];
  const rulebook = readRulebook(pack, found);
  const problems = found.flatMap((problem) => {
    const path = writtenPath(problem.path);
    if (path !== null) return [{ ...problem, path: ["pack", ...path] }];
    // What a pack changes can break its base.
    const message = `In the base pack, at ${problem.path.join(".")}: ${problem.message}`;
    return isError(problem) ? [errorAt(["pack", "base"], message)] : [];
  });
  return { rulebook, problems };
}

/** The editor prepares a graph after every edit, and few edits touch the pack. Only a frozen one cannot have changed. */
const results = new WeakMap<object, PackResult>();

/** Checks a graph's pack, adding to `problems`. Returns nothing if it has an error. */
export function rulebookOf({ pack = DEFAULT_PACK }: Pick<Graph, "pack">, problems: Problem[]): Rulebook | undefined {
  const name = builtInOf(pack);
  const builtIn = name === undefined ? {} : loadedPack(name);
  if (builtIn === undefined) {
    const message = BUILT_IN_PACKS.includes(String(name))
      ? `The pack "${name}" has not been loaded yet.`
      : unknownBuiltIn("pack", String(name), BUILT_IN_PACKS);
    problems.push(errorAt(typeof pack === "string" ? ["pack"] : ["pack", "base"], message));
    return undefined;
  }
  const written = typeof pack === "string" ? builtIn : pack;
  const reading = results.get(written) ?? read(written);
  if (typeof pack === "string" || Object.isFrozen(written)) results.set(written, reading);
  for (const problem of reading.problems) problems.push(problem);
  return reading.rulebook;
}
