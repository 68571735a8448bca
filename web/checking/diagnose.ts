import type { GameDescription } from "../../adapters/live/game-description.ts";
import { describeUnbound } from "../../game/graph/foreign.ts";
import { library } from "../../nodes/index.ts";
import type { Unbound } from "../../runtime/expression/environment.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { lint } from "../../tools/lint/lint.ts";
import { type LibraryMap, linkLibraries } from "../../tools/sharing/libraries.ts";
import { type ImportedName, namesOf } from "../binding/names.ts";
import { prepare } from "./prepare.ts";

/** The result of checking every node. It is plain data, so that a worker can compute it. */
export interface Diagnostics {
  problems: Problem[];
  problemsByNode: Map<string, Problem[]>;
  blockers: Problem[];
  unbound: Unbound[];
  /** The imported names, bound or not. */
  names: ImportedName[];
  /** By node: the unbound names that it uses, in words. */
  unboundByNode: Map<string, string[]>;
  hasActors: boolean;
}

function byNode<T>(pairs: (readonly [nodeId: string | undefined, T])[]): Map<string, T[]> {
  const lists = new Map<string, T[]>();
  for (const [id, item] of pairs) if (id !== undefined) lists.set(id, [...(lists.get(id) ?? []), item]);
  return lists;
}

/** Unbound names have a panel of their own, and would bury the other problems. One warning stands for them all. */
function unboundSummary(unbound: readonly Unbound[]): Problem[] {
  const count = counted(unbound.length, "imported name is", "imported names are");
  return unbound
    .slice(0, 1)
    .map((first) => warningAt(["foreign"], `${count} not bound, such as the ${describeUnbound(first)}.`));
}

export function diagnose(graph: Graph, game: GameDescription | null, libraryMap: LibraryMap): Diagnostics {
  const prepared = prepare(graph, game);
  const { unbound, blockers, program } = prepared;
  const unboundPaths = new Set(unbound.map(({ path }) => path));
  const ofLibraries = graph.libraries ? linkLibraries(graph, libraryMap).problems : [];
  const problems = [
    // The graph's copies of what it uses of them still run.
    ...ofLibraries.map((problem) => ({ ...problem, severity: "warning" as const })),
    ...unboundSummary(unbound),
    ...prepared.problems.filter(({ path }) => !unboundPaths.has(path)),
    ...lint(prepared, game ? null : prepared.mockSetup, library),
  ];
  const hasNames = unbound.length > 0 || Object.values(graph.expressions ?? {}).some(({ foreign }) => foreign);
  const names = hasNames ? namesOf(prepared) : [];
  const open = names.filter(({ body }) => body === undefined);
  return {
    problems,
    problemsByNode: byNode(problems.map((problem) => [problem.nodeId, problem])),
    blockers,
    unbound,
    names,
    unboundByNode: byNode(open.flatMap(({ key, uses }) => uses.map((id) => [id, key] as const))),
    hasActors: program.hasActors,
  };
}
