import type { Rulebook } from "../../adapters/mock/pack/rulebook.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import { findNamed } from "../../runtime/named.ts";
import type { Measure } from "./measures.ts";
import { activeNodes } from "./rows.ts";

const ATTACKERS = ["cast", "castTagged", "useCooldowns", "autoAttack"];
const LOOTERS = ["loot", "lootRule", "sortLoot"];
/** They take a fighter from one enemy to the next. A Move To may only be chasing its target. */
const ROAMERS = ["followPath", "wander"];
const WALKERS = ["moveTo", "moveDirect", ...ROAMERS];

const canArrive = ({ type, params }: GraphNode) =>
  WALKERS.includes(type) && (type !== "followPath" || (params?.mode ?? "once") === "once");

/** Whether more of the Cast nodes heal a friend than are aimed at enemies. */
function mostlyHeals(nodes: readonly GraphNode[], { catalog, spells }: Rulebook): boolean {
  const cast = nodes.flatMap(({ type, params }) => {
    const id = type === "cast" && findNamed(catalog.spells, String(params?.spell))?.id;
    return (id && spells.get(id)) || [];
  });
  const heals = cast.filter(
    ({ target, effects }) => target === "friend" && effects.some(({ type }) => type === "heal"),
  );
  return heals.length > cast.filter(({ target }) => target === "enemy" || target === "ground").length;
}

/** What a graph is for, as the measures that tell how well it does. The first is the one to judge it by. */
export function fittingMeasures(graph: Graph, rulebook: Rulebook | undefined): [Measure, ...Measure[]] {
  const nodes = activeNodes(graph).map(({ node }) => node);
  const has = (types: string[]) => nodes.some(({ type }) => types.includes(type));
  const [fights, loots] = [has(ATTACKERS), has(LOOTERS)];
  const only = (isWanted: boolean, measure: Measure) => (isWanted ? [measure] : []);
  if (fights && has(ROAMERS)) return ["killsPerHour", ...only(loots, "lootPerHour"), "deaths", "stalls"];
  if (loots) return ["lootPerHour", ...only(fights, "killsPerHour"), "deaths", "stalls"];
  if (fights) return rulebook && mostlyHeals(nodes, rulebook) ? ["hps", "dps", "deaths"] : ["dps"];
  if (nodes.some(canArrive)) return ["arrivals", "seconds", "stuck", "stalls"];
  if (has(WALKERS)) return ["stalledSeconds", "distance", "stuck"];

  // The player only watches, so what counts is what the director says.
  const types = new Set(nodesOfGraph(graph).map(({ node }) => node.type));
  if (types.has("endScenario")) return ["wins", ...only(types.has("setScore"), "score"), "seconds"];
  return types.has("setScore") ? ["score"] : ["dps"];
}
