import type { Environment } from "../expression/environment.ts";
import { nameSet } from "../expression/look-up.ts";
import type { Graph } from "../graph/graph.ts";
import { namedAs } from "../named.ts";
import { givenNames } from "./given-names.ts";
import type { Library } from "./library.ts";

/** For a graph that runs with no game. The only names are those of its own triggers. */
export function bareEnvironment(graph: Graph, library: Library): Environment {
  const triggers = nameSet("trigger", namedAs(givenNames(graph, library).map(({ name }) => name)));
  return {
    isBare: true,
    lacks: (capability) => capability,
    namesOf: (kind) => (kind === "trigger" ? triggers : undefined),
  };
}
