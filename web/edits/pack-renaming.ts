import { SECTIONS } from "../../adapters/mock/pack/names.ts";
import { packSchema } from "../../adapters/mock/pack/pack.ts";
import { scenarioSchema } from "../../adapters/mock/scenario.ts";
import { type CatalogKind, listOf } from "../../game/catalog.ts";
import type { GameVocabulary } from "../../game/compile/compile.ts";
import { SIDES } from "../../game/frame.ts";
import { graphSchema } from "../../game/graph/format.ts";
import { type Referent, referencesIn } from "../../game/graph/references.ts";
import { library } from "../../nodes/index.ts";
import { namesInside } from "../../runtime/compile/declarations.ts";
import { quote } from "../../runtime/expression/tokens.ts";
import { calledTree, type Graph } from "../../runtime/graph/graph.ts";
import { type NodeLocation, nodesOfGraph } from "../../runtime/graph/walk.ts";
import { catalogKey } from "../../runtime/named.ts";
import { isRecord, nameKey, own } from "../../runtime/names.ts";
import { refuse } from "../../runtime/problem.ts";
import { type Rewrite, rewriteAt, rewriteNode } from "../../tools/sharing/references.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { TokenReader } from "../expression/token-reader.ts";
import type { EditResult } from "./change.ts";
import { type Matches, renameIdentifier, renameInFormulas, renameKey } from "./formula-renaming.ts";
import { changeResolved, listAt, resolved, valueAt } from "./pack-and-scenario.ts";
import { baseOf, packOf } from "./pack-base.ts";
import { rewriteScenario } from "./renaming.ts";

const EVENT_KINDS = ["spell", "aura", "item"] as const;
const TOPICS_OF = { spell: /^cast/, aura: /^aura/, item: /^(item|loot)/ };

function topicAbove({ node, parent }: NodeLocation): string {
  return node.type === "onEvent" ? String(node.params?.event ?? "") : parent ? topicAbove(parent) : "";
}

/** What the token at a place is taken for: by the call around it, by what it is compared with, or else by the field. */
function kindAt(
  text: string,
  position: number,
  names: GameVocabulary,
  ofField: string | undefined,
): string | undefined {
  const reader = new TokenReader(text, names);
  const { param, inCall } = reader.enter(position);
  const { tokens } = reader;
  const isSign = (index: number) => /^[=!]=$/.test(tokens[index]?.value ?? "");
  let other = isSign(position - 1) ? position - 2 : isSign(position + 1) ? position + 2 : undefined;
  while (other !== undefined && other > position && tokens[other + 1]?.value === ".") other += 2;
  const entry = other === undefined ? undefined : reader.entryAt(other);
  if (entry) return entry.name === "event.name" ? "event" : typeof entry.gives === "string" ? entry.gives : undefined;
  return (inCall ? param?.type : ofField)?.replace("[]", "");
}

/** Renames the texts that name a thing in every expression, and in the named lists that are used as such things. */
function renameInExpressions(draft: Graph, graph: Graph, kind: CatalogKind, matches: Matches, to: string): void {
  const { scopes, catalog } = symbolTableOf(graph, null);
  const usedAsKind = new Set<string>();
  /** What an event of this name is about: the one kind that has the name, or else what its topic suggests. */
  const kindOfEvent = (topic: string) => {
    const kinds = EVENT_KINDS.filter((one) => listOf(catalog, one).some(({ name }) => matches(name)));
    return kinds.find((one) => TOPICS_OF[one].test(topic)) ?? kinds[0];
  };
  const rewriter =
    (names: GameVocabulary, fieldWants?: string, topic = ""): Rewrite =>
    (text, wanted = fieldWants) =>
      new TokenReader(text, names).tokens.reduceRight((sofar, token, position) => {
        const isList =
          token.kind === "name" &&
          Object.keys(graph.expressions ?? {}).some((name) => nameKey(name) === nameKey(token.value));
        if (!isList && !(token.kind === "text" && matches(token.value))) return sofar;
        const taken = kindAt(text, position, names, wanted);
        if (isList && taken === kind) usedAsKind.add(nameKey(token.value));
        const isIt = taken === kind || (taken === "event" && kind === kindOfEvent(topic));
        return !isList && isIt ? sofar.slice(0, token.start) + quote(to) + sofar.slice(token.end) : sofar;
      }, text);

  for (const placed of nodesOfGraph(draft)) {
    const { node, tree } = placed;
    const called = own(draft.trees, calledTree(node) ?? "")?.params;
    rewriteNode(node, rewriter(scopes.trees.get(tree)?.names ?? scopes.names, undefined, topicAbove(placed)), called);
    for (const [name, spec] of Object.entries(library.nodes.get(node.type)?.params ?? {})) {
      if ((spec.kind === "name" ? spec.of : spec.kind) === kind && node.params && matches(node.params[name]))
        node.params[name] = to;
    }
  }
  for (const param of Object.values(draft.trees).flatMap(({ params = [] }) => params))
    rewriteAt(param, "default", rewriter(scopes.names, param.type));
  rewriteScenario(draft, rewriter(scopes.names));
  const named = Object.entries(draft.expressions ?? {});
  for (const [, one] of named) rewriteAt(one, "body", rewriter(namesInside(one, scopes.names)));
  for (const [name, one] of named)
    if (usedAsKind.has(nameKey(name))) rewriteAt(one, "body", rewriter(namesInside(one, scopes.names), kind));
}

function renameReferences(draft: Graph, kind: Referent, matches: Matches, to: string): void {
  const all = [
    ...referencesIn(packSchema, draft.pack),
    ...referencesIn(scenarioSchema, draft.scenario),
    ...referencesIn(graphSchema.pick({ tracked: true }), draft),
  ];
  for (const reference of all) if (reference.kind === kind && matches(reference.name)) reference.replace(to);
}

const matching =
  (from: unknown): Matches =>
  (name) =>
    typeof name === "string" && catalogKey(name) === catalogKey(String(from));

const packIn = ({ pack }: Graph) => (isRecord(pack) ? pack : {});

function requireName(name: string): string {
  return name.trim() || refuse("A name must not be empty.");
}

/** The base would go on using the old name. */
function refuseInherited(names: unknown[], from: unknown): void {
  if (names.some(matching(from)))
    refuse(`"${from}" comes from the built-in pack, and keeps its name. Make one of your own to give it another.`);
}

/** Renames a spell, an aura, an item and so on, together with everything that names it. Uses by id stay as they are. */
export function renamePart(graph: Graph, kind: keyof typeof SECTIONS, index: number, typed: string): EditResult {
  const to = requireName(typed);
  const path = ["pack", SECTIONS[kind]];
  const parts = listAt(resolved(graph), path);
  const matches = matching(parts[index]?.name);
  refuseInherited(
    listAt(baseOf(graph), [SECTIONS[kind]]).map(({ name }) => name),
    parts[index]?.name,
  );
  if (parts.some(({ id, name }, other) => other !== index && [String(id), name].some(matching(to))))
    refuse(`Another ${kind} is called "${to}" already.`);
  const edited = changeResolved(graph, (draft) => {
    Object.assign(listAt(draft, path)[index] ?? {}, { name: to });
    renameReferences(draft, kind, matches, to);
    renameInFormulas(packIn(draft), kind, matches, to);
    if (kind === "difficulty" || kind === "race" || kind === "option" || kind === "table") return;
    const placed = listAt(draft, ["scenario", "units"]);
    if (kind === "unit") {
      // A unit that has its type by its name follows it. One that only shares the name keeps it.
      for (const unit of placed) if (unit.type === undefined && matches(unit.name)) unit.name = to;
      renameInExpressions(draft, graph, "unitType", matches, to);
      if (placed.some(({ name }) => matches(name))) return;
      renameReferences(draft, "placed", matches, to);
    }
    renameInExpressions(draft, graph, kind === "unit" || kind === "area" ? "unitName" : kind, matches, to);
  });
  return { graph: edited };
}

/** Renames one of the pack's stats, or one of its named formulas. */
export function renameStatOrFormula(graph: Graph, from: string, typed: string): EditResult {
  const to = requireName(typed);
  const namesIn = (pack: unknown) => [
    ...listAt(pack, ["stats"]).map(({ name }) => name),
    ...Object.keys(valueAt(pack, ["formulas"]) ?? {}),
  ];
  refuseInherited(namesIn(baseOf(graph)), from);
  if (namesIn(packOf(graph)).includes(to)) refuse(`There is "${to}" already.`);
  const rename = (draft: Graph) =>
    renameIdentifier(packIn(draft), isRecord(draft.scenario) ? draft.scenario : {}, from, to);
  return { graph: changeResolved(graph, rename) };
}

/** Renames a resource in every unit that has it. */
export function renamePower(graph: Graph, from: string, typed: string): EditResult {
  const to = requireName(typed);
  const matches = matching(from);
  refuseInherited(
    listAt(baseOf(graph), ["units"]).flatMap(({ powers }) => Object.keys(powers ?? {})),
    from,
  );
  const edited = changeResolved(graph, (draft) => {
    const scenario = isRecord(draft.scenario) ? draft.scenario : {};
    for (const holder of [...listAt(draft, ["pack", "units"]), ...listAt(scenario, ["units"]), scenario.player]) {
      if (!isRecord(holder) || !isRecord(holder.powers) || !Object.keys(holder.powers).some(matches)) continue;
      if (Object.keys(holder.powers).some((name) => !matches(name) && matching(to)(name)))
        refuse(`There is "${to}" already.`);
      renameKey(holder, "powers", matches, to);
    }
    renameReferences(draft, "power", matches, to);
    renameInFormulas(packIn(draft), "power", matches, to);
    renameInExpressions(draft, graph, "power", matches, to);
  });
  return { graph: edited };
}

/** Renames one unit of the scenario. It keeps its type, and its uses follow unless another unit has the old name. */
export function renameScenarioUnit(graph: Graph, index: number, typed: string): EditResult {
  const to = requireName(typed);
  const edited = changeResolved(graph, (draft) => {
    const placed = listAt(draft, ["scenario", "units"]);
    const unit = placed[index] ?? {};
    const matches = matching(unit.name);
    const type = listAt(draft, ["pack", "units"]).find(({ name }) => matches(name))?.name;
    Object.assign(unit, { name: to }, unit.type === undefined && type !== undefined && { type });
    if (placed.some(({ name }) => matches(name))) return;
    renameReferences(draft, "placed", matches, to);
    renameInExpressions(draft, graph, "unitName", matches, to);
  });
  return { graph: edited };
}

const KINDS_IN = { sides: "side", squads: "squad", zones: "zone", points: "zone" } as const;

/** Renames a side, a squad, a zone or a point of the scenario. Its uses follow, unless another has the old name. */
export function renameInScenario(graph: Graph, list: keyof typeof KINDS_IN, index: number, typed: string): EditResult {
  const to = requireName(typed);
  const edited = changeResolved(graph, (draft) => {
    const all = listAt(draft, ["scenario", list]);
    const from = all[index]?.name;
    const matches = matching(from);
    Object.assign(all[index] ?? {}, { name: to });
    if (all.some(({ name }) => matches(name)) || (list === "sides" && SIDES.some(matches))) return;
    if (list === "sides") renameReferences(draft, "side", matches, to);
    else renameInExpressions(draft, graph, "unitName", matches, to);
    renameInExpressions(draft, graph, KINDS_IN[list], matches, to);
  });
  return { graph: edited };
}

/** Makes everything that names one thing name another, and leaves the pack alone. */
export function renameUses(graph: Graph, kind: CatalogKind, from: string, to: string): Graph {
  return changeResolved(graph, (draft) => renameInExpressions(draft, graph, kind, matching(from), to));
}
