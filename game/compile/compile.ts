import { type Compilation, type CompileOptions, compileGraph } from "../../runtime/compile/compile.ts";
import { resolveScopes, type Scopes, type TreeScope } from "../../runtime/compile/scopes.ts";
import type { Vocabulary } from "../../runtime/expression/vocabulary.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { type GameEnvironment, type GameInfo, type GameLibrary, gameEnvironment } from "./environment.ts";
import { unboundWarning } from "./stand-ins.ts";

export type GameCompilation = Compilation<GameEnvironment>;
export type GameScopes = Scopes<GameEnvironment>;
export type GameTreeScope = TreeScope<GameEnvironment>;
export type GameVocabulary = Vocabulary<GameEnvironment>;

export interface GameCompileOptions extends Omit<CompileOptions, "environment"> {
  library: GameLibrary;
}

export function compileForGame(graph: Graph, game: GameInfo, options: GameCompileOptions): GameCompilation {
  const compiled = compileGraph(graph, { ...options, environment: gameEnvironment(graph, options.library, game) });
  return { ...compiled, problems: [...compiled.problems, ...compiled.unbound.map(unboundWarning)] };
}

export const scopesForGame = (graph: Graph, library: GameLibrary, game: GameInfo): GameScopes =>
  resolveScopes(graph, library, gameEnvironment(graph, library, game));
