import type { Assignment } from "../../runtime/expression/environment.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { isRecord } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";

// Besides the main tree and the trees that it calls, a tree runs when it is assigned: to the director, a unit or a squad.

function assignedIn(holder: unknown, path: Path, to: string): Assignment[] {
  return ["tree", "unitTree"].flatMap((key) => {
    const tree = isRecord(holder) && holder[key];
    return tree && typeof tree === "string" ? [{ path: [...path, key], tree, to }] : [];
  });
}

/** The trees that a node gives to what it spawns. The paths are below the node. */
export function assignedBy({ type, params }: GraphNode): Assignment[] {
  return type === "spawn" || type === "spawnSquad" ? assignedIn(params, ["params"], "what is spawned") : [];
}

/** The director's comes first. */
export function assignedInScenario({ scenario }: Pick<Graph, "scenario">): Assignment[] {
  if (typeof scenario !== "object") return [];
  const { director } = scenario;
  const ofList = (list: string) => {
    const all = scenario[list];
    return (Array.isArray(all) ? all : []).flatMap((one: unknown, index) =>
      assignedIn(one, ["scenario", list, index], String((isRecord(one) && one.name) || "a unit")),
    );
  };
  const directing = typeof director === "string" && director !== "";
  return [
    ...(directing ? [{ path: ["scenario", "director"], tree: director, to: "the director" }] : []),
    ...ofList("units"),
    ...ofList("squads"),
  ];
}
