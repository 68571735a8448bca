import { type Catalog, EMPTY_CATALOG } from "../../game/catalog.ts";
import { compileForGame, type GameCompilation, type GameCompileOptions } from "../../game/compile/compile.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import { CAPABILITIES } from "../../game/game.ts";
import type { RunPlan } from "../../game/host/run-plan.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import { findNamed, namedAs } from "../../runtime/named.ts";
import { isRecord, own } from "../../runtime/names.ts";
import { errorAt, isError, type Problem } from "../../runtime/problem.ts";
import { builtInScenarios, DEFAULT_SCENARIO, unknownBuiltIn } from "./built-ins.ts";
import { scheduleOf } from "./frame-schedule.ts";
import type { FrameSchedule } from "./mock-game.ts";
import type { PackProblem } from "./pack/checks.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { planOf } from "./plan.ts";
import { rulebookOf } from "./read-pack.ts";
import { readScenario, sidesOf } from "./read-scenario.ts";
import { routeWarnings } from "./route-warnings.ts";
import type { Scenario } from "./scenario.ts";

/** A graph checked against the mock game, with its pack and scenario. */
export interface Prepared extends GameCompilation {
  /** With the stand-ins for foreign names. */
  catalog: Catalog;
  /** Null when the pack or the scenario has an error. */
  mockSetup: { rulebook: Rulebook; scenario: Scenario; plan: RunPlan; schedule: FrameSchedule } | null;
}

/** The names of the built-in pack, which an imported graph starts with. */
export const defaultCatalog = () => rulebookOf({}, [])?.catalog ?? EMPTY_CATALOG;

function scenarioOf({ scenario = DEFAULT_SCENARIO }: Graph, rulebook: Rulebook, problems: Problem[]) {
  const given = typeof scenario === "string" ? { base: scenario } : scenario;
  const path = typeof scenario === "string" ? ["scenario"] : ["scenario", "base"];
  const base = typeof given.base === "string" ? own(builtInScenarios, given.base) : {};
  if (base === undefined)
    problems.push(errorAt(path, unknownBuiltIn("scenario", String(given.base), Object.keys(builtInScenarios))));
  return base && readScenario({ ...base, ...given }, rulebook, ["scenario"], problems);
}

/** The pack, with the scenario's own names among those that expressions may use. */
function withUnitsOf(scenario: Scenario, rulebook: Rulebook): Rulebook {
  const { catalog } = rulebook;
  const namesIn = (...lists: (readonly { name: string }[])[]) => namedAs(lists.flat().map(({ name }) => name));
  const [squads, zones] = [namesIn(scenario.squads), namesIn(scenario.zones, scenario.points)];
  const unitNames = [...catalog.unitNames, ...namesIn(scenario.units, squads, zones)];
  return { ...rulebook, catalog: { ...catalog, unitNames, squads, zones, sides: sidesOf(scenario) } };
}

function givesAura(graph: Graph, { player, units }: Scenario, { catalog }: Rulebook, id: string): boolean {
  const isIt = (name: unknown) => findNamed(catalog.auras, String(name))?.id === id;
  const isPlaced = [player, ...units].some(({ auras }) => auras.includes(id));
  return isPlaced || nodesOfGraph(graph).some(({ node }) => node.type === "applyAura" && isIt(node.params?.aura));
}

export function prepareMock(graph: Graph, options: GameCompileOptions): Prepared {
  const found: PackProblem[] = [];
  const pack = rulebookOf(graph, found);
  const scenario = pack && scenarioOf(graph, pack, found);
  const setupProblems = found.flatMap(({ unlessGiven, ...problem }): Problem[] =>
    unlessGiven !== undefined && pack && scenario && givesAura(graph, scenario, pack, unlessGiven) ? [] : [problem],
  );
  const rulebook = pack && scenario ? withUnitsOf(scenario, pack) : pack;
  // A scenario that cannot be read must not make the name of each of its units a second mistake.
  const catalog = rulebook && scenario ? rulebook.catalog : { ...(pack?.catalog ?? EMPTY_CATALOG), unitNames: [] };
  const compiled = compileForGame(graph, { catalog, capabilities: CAPABILITIES }, options);
  // With no pack, every spell in the graph would be listed as unknown, burying the one real cause.
  if (rulebook === undefined)
    return { ...compiled, catalog, mockSetup: null, problems: setupProblems, blockers: setupProblems.filter(isError) };

  if (scenario) setupProblems.push(...routeWarnings(compiled.scopes.names.environment.routes, scenario));
  const plan = scenario && planOf(scenario, graph, compiled.scopes.names, setupProblems);
  return {
    ...compiled,
    catalog: compiled.scopes.names.environment.catalog,
    mockSetup: scenario && plan ? { rulebook, scenario, plan, schedule: scheduleOf(compiled.program, plan) } : null,
    problems: [...compiled.problems, ...setupProblems],
    blockers: [...compiled.blockers, ...setupProblems.filter(isError)],
  };
}

function writtenScenario({ scenario = DEFAULT_SCENARIO }: Graph) {
  return typeof scenario === "string" ? { base: scenario } : scenario;
}

export function hasTerrain(graph: Graph): boolean {
  const given = writtenScenario(graph);
  return isRecord(given.terrain ?? own(builtInScenarios, String(given.base))?.terrain);
}

/** Whether a path that a node of the graph asks for could have to go round a terrain, an avoid zone or a no-go zone. */
export function needsMesh(graph: Graph, library: GameLibrary): boolean {
  const given = writtenScenario(graph);
  const nodes = nodesOfGraph(graph).map(({ node }) => node);
  const travels = nodes.some(({ type }) => library.nodes.get(type)?.needs === "paths");
  if (hasTerrain(graph)) return travels || nodes.some(({ type }) => library.nodes.get(type)?.category === "squads");
  const points: unknown[] = Array.isArray(given.points) ? given.points : [];
  const isNoGo = (one: unknown) => isRecord(one) && Boolean(one.noGo);
  const avoids = nodes.some(({ type, params }) => (type === "avoidZone" && params?.at) || isNoGo(params));
  return travels && (avoids || points.some(isNoGo));
}
