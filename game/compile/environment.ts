import type { Library } from "../../runtime/compile/library.ts";
import type { Entry } from "../../runtime/expression/entry.ts";
import type { Environment } from "../../runtime/expression/environment.ts";
import { type NameSet, nameSet } from "../../runtime/expression/look-up.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { findNamed, namedAs } from "../../runtime/named.ts";
import type { Problem } from "../../runtime/problem.ts";
import { type Catalog, describeKind, isCatalogKind, isOpen, listOf, unknownName } from "../catalog.ts";
import { type Capability, describeCapability } from "../game.ts";
import { assignedBy, assignedInScenario } from "../graph/assignments.ts";
import { panelWarnings } from "./control-panel.ts";
import { withGivenNames } from "./given-names.ts";
import { type ResolvedRoute, resolveRoutes } from "./routes.ts";
import { withStandIns } from "./stand-ins.ts";
import { type Tracking, trackSpells } from "./tracking.ts";

/** What a game says of itself. */
export interface GameInfo {
  catalog: Catalog;
  capabilities: readonly Capability[];
}

export interface GameLibrary extends Library {
  /** The names that depend on the game or the graph, such as a pack's lists. */
  entriesFor(catalog: Catalog, routes: ReadonlyMap<string, ResolvedRoute>): readonly Entry[];
}

/** Its catalog also has the names that the graph brings in, and stand-ins for those that are unbound. */
export interface GameEnvironment extends Environment, GameInfo {
  routes: ReadonlyMap<string, ResolvedRoute>;
  tracked: readonly Tracking[];
}

const FINDERS = { place: "zone", squad: "squad", unit: "unitName", spell: "spell", item: "item", route: "route" };

const TEST_HINTS = {
  unit: "Add .exists to ask whether it is there.",
  spell: "Add .ready to ask whether it can be cast.",
  "unit[]": "Add .any to ask whether it has any.",
};

/** For things that are named in their exact letter case. */
function exactNames(noun: string, items: readonly { name: string }[]): NameSet {
  const all = namedAs(items.map(({ name }) => name));
  return { ...nameSet(noun, all), find: (written) => items.find(({ name }) => name === written) };
}

export const declaredNames = (catalog: Catalog, kind: string) =>
  kind === "action" || kind === "condition" ? exactNames(kind, catalog[`${kind}s`]) : undefined;

function namesIn(catalog: Catalog, kind: string): NameSet | undefined {
  if (!isCatalogKind(kind)) return declaredNames(catalog, kind);
  const list = listOf(catalog, kind);
  return {
    ...nameSet(kind, list, kind === "spell" || kind === "aura" || kind === "item" ? kind : "text"),
    ...(isOpen(catalog, kind) && { find: String }),
    expected: describeKind(kind),
    unknown: (written) => unknownName(kind, written, list),
  };
}

export function gameEnvironment(graph: Graph, library: GameLibrary, game: GameInfo): GameEnvironment {
  const { capabilities } = game;
  const problems: Problem[] = [];
  const routes = resolveRoutes(graph.routes ?? {}, problems);
  const tracked = trackSpells(game.catalog, graph.tracked ?? [], problems);
  const catalog = withGivenNames(withStandIns(game.catalog, graph.foreign), graph, library);
  // A scenario's units and squads are the mock's. In a live game, only its director plays a part.
  const assigned = assignedInScenario(graph).filter(({ path }) =>
    path[1] === "director" ? capabilities.length > 0 : capabilities.includes("armies"),
  );
  return {
    catalog,
    capabilities,
    routes,
    tracked,
    problems: [...problems, ...panelWarnings(graph)],
    entries: library.entriesFor(game.catalog, routes),
    testHints: TEST_HINTS,
    finders: FINDERS,
    lacks: (needed) => (capabilities.includes(needed as Capability) ? undefined : describeCapability(needed)),
    namesOf: (kind) => (kind === "route" ? exactNames("route named", [...routes.values()]) : namesIn(catalog, kind)),
    assignments: (node) => (node ? assignedBy(node) : assigned),
    hintFor(on, name, has) {
      const power = on === "unit" && findNamed(catalog.powers, name)?.name;
      if (power) return `A resource is read by name. Write power('${power}'), or powerPct('${power}') for percent.`;
      const isOfUnits = on === undefined && has("unit");
      return isOfUnits ? `Say whose "${name}" you mean, as in player.${name} or target.${name}.` : undefined;
    },
  };
}
