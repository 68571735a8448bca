import type { GraphNode } from "../../../runtime/graph/graph.ts";
import type { Variant } from "../job.ts";
import { type Parameter, parametersOf } from "../parameters.ts";
import { type Row, rowsOf, withRowAt } from "../rows.ts";
import { roundFloat } from "../sweep.ts";
import { clausesOf, isSituational, reductionsOf, withClause } from "./clauses.ts";
import { exceptionsFor, restrictionsFor } from "./conditions.ts";
import { type Mutation, withChildren, withCondition, withNode } from "./mutation.ts";
import type { Profile } from "./profile.ts";
import { additionsOf, rankChangesOf } from "./spell-mutations.ts";

/** In a longer list a row is tried only this many places away, and at the top, so the work grows with its length. */
const SHORT_LIST = 10;
const MOVE_DISTANCES = [1, 2, 4, 8, 16];
const FACTORS = [0, 0.25, 0.5, 0.75, 0.9, 1.1, 1.33, 2, 4];

function valuesNear({ value, range: [min, max], step }: Parameter): number[] {
  const width = max - min;
  const across = Number.isFinite(width) ? [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1].map((share) => min + share * width) : [];
  const stride = step ?? (Number.isFinite(width) ? width / 40 : value === 0 ? 1 : 0);
  const near = [-4, -2, -1, 1, 2, 4].map((strides) => value + strides * stride);
  const scaled = across.length > 0 || step !== null ? [] : FACTORS.map((factor) => factor * value);
  const origin = Number.isFinite(min) ? min : 0;
  const snapped = [...across, ...near, ...scaled].map((tried) => {
    if (step !== null) return roundFloat(origin + step * Math.round((tried - origin) / step));
    // A whole number may count something, such as combo points.
    return Number((Number.isInteger(value) && Math.abs(value) >= 2 ? Math.round(tried) : tried).toPrecision(2));
  });
  return [...new Set(snapped)].filter((tried) => tried !== value && tried >= min && tried <= max);
}

function thresholdChangesOf(parameters: Parameter[]): Mutation[] {
  return parameters.flatMap((parameter) =>
    valuesNear(parameter).map((value) => ({
      key: `${parameter.name}=${value}`,
      group: parameter.name,
      nodeId: parameter.nodeId,
      size: Math.abs(value - parameter.value),
      variant: parameter.withValue(value),
    })),
  );
}

/** A move past a row that never fires changes nothing, so only places next to one that does are tried. */
function movesOf(profile: Profile, row: Row): Mutation[] {
  const { variant } = profile;
  const { id } = row.node;
  const siblings = row.parent.node.children ?? [];
  const stops = siblings.filter((node) => node === row.node || (node.type !== "prepull" && profile.fires(node)));
  return stops.flatMap((other, stop) => {
    const offset = stop - stops.indexOf(row.node);
    const isTried = stops.length <= SHORT_LIST || stop === 0 || MOVE_DISTANCES.includes(Math.abs(offset));
    // One place down is the next row's one place up.
    if (offset === 0 || offset === 1 || !isTried || (offset > 0 && !profile.fires(row.node))) return [];
    return {
      key: `${id} ${offset < 0 ? "above" : "below"} ${other.id}`,
      group: `move ${id}`,
      nodeId: id,
      isMove: true,
      size: Math.abs(offset),
      variant: { ...variant, graph: withRowAt(variant.graph, row, siblings.indexOf(other)) },
    };
  });
}

function removalOf(variant: Variant, { node, parent, index }: Row): Mutation[] {
  const children = (parent.node.children ?? []).toSpliced(index, 1);
  const key = `remove ${node.id}`;
  if (children.length === 0) return [];
  return [{ key, group: key, nodeId: node.id, size: 0, variant: withChildren(variant, parent, children) }];
}

function conditionChange(variant: Variant, row: Row, verb: string, clause: string, when?: string): Mutation {
  const { id } = row.node;
  const changed = withNode(variant, row, withCondition(row.node, when));
  return { key: `${verb} ${id} ${clause}`, group: `${verb} ${id}`, nodeId: id, size: 0, variant: changed };
}

function dropsOf(variant: Variant, row: Row, mayDrop: (clause: string) => boolean = () => true): Mutation[] {
  return reductionsOf(row.node.when)
    .filter(({ dropped }) => mayDrop(dropped))
    .map(({ dropped, rest }) => conditionChange(variant, row, "drop", dropped, rest));
}

function newClausesOf(profile: Profile, row: Row, isWide: boolean): Mutation[] {
  const { when } = row.node;
  const present = clausesOf(when);
  const joined = (operator: "&&" | "||", clauses: string[]) =>
    clauses
      .filter((clause) => !present.includes(clause))
      .map((clause) => conditionChange(profile.variant, row, operator, clause, withClause(when, operator, clause)));
  return [
    ...(profile.fires(row.node) ? joined("&&", restrictionsFor(profile, profile.book.spellOf(row.node), isWide)) : []),
    ...(isWide && present.length > 0 && profile.fires(row.node) ? joined("||", exceptionsFor(profile)) : []),
  ];
}

/** A row with both a bad place and a bad condition gains from neither change alone. These try it higher up with each. */
function withMovesUp(row: Row, mutations: Mutation[]): Mutation[] {
  const { id } = row.node;
  const top = (row.parent.node.children ?? []).findIndex(({ type }) => type !== "prepull");
  const places = [...new Set([row.index - 1, top])].filter((index) => index >= top && index < row.index);
  return mutations.flatMap(({ key, variant }) => {
    const updated = rowsOf(variant.graph).find(({ node }) => node.id === id) as Row;
    return places.map((index) => ({
      key: `${key} at ${index}`,
      group: `move and edit ${id}`,
      nodeId: id,
      isMove: true,
      size: row.index - index,
      variant: { ...variant, graph: withRowAt(variant.graph, updated, index) },
    }));
  });
}

/** The changes that may improve a graph. `isWide` adds the less likely ones. A new row gets no id of `takenIds`. */
export function mutationsOf(profile: Profile, isWide: boolean, takenIds: ReadonlySet<string>): Mutation[] {
  const { variant, rows } = profile;
  const hopeless = new Set(rows.flatMap(({ node }) => (profile.castsUnknownSpell(node) ? node.id : [])));
  const thresholds = thresholdChangesOf(
    parametersOf(variant).filter(({ isThreshold, nodeId }) => isThreshold && !hopeless.has(nodeId ?? "")),
  );
  const ofRow = (row: Row): Mutation[] => {
    const drops = dropsOf(variant, row);
    const edits = [...drops, ...thresholds.filter(({ nodeId }) => nodeId === row.node.id)];
    return [
      ...drops,
      ...movesOf(profile, row),
      ...(profile.fires(row.node) ? [...removalOf(variant, row), ...rankChangesOf(profile, row, isWide)] : []),
      ...newClausesOf(profile, row, isWide),
      ...withMovesUp(row, isWide ? edits : drops.slice(0, 1)),
    ];
  };
  const all = [
    ...rows.filter(({ node }) => !hopeless.has(node.id)).flatMap(ofRow),
    ...thresholds,
    ...additionsOf(profile, isWide, takenIds),
  ];
  return [...new Map(all.map((mutation) => [mutation.key, mutation])).values()];
}

/**
 * The changes that make a graph simpler, and can be judged by its scenario. What may be there for another scenario or
 * another character is left alone: a situational condition, and a row whose condition never lets it fire.
 */
export function simplificationsOf(profile: Profile): Mutation[] {
  const { variant, book } = profile;
  const isPlainCast = (node: GraphNode) =>
    book.spellOf(node) !== undefined && !profile.castsUnknownSpell(node) && !node.params?.target;
  const isAlwaysCast = (spell: unknown) => (node: GraphNode) =>
    book.spellOf(node) === spell && !node.when?.trim() && profile.fires(node);
  const isShadowed = ({ node, parent, index }: Row) =>
    node.when?.trim()
      ? parent.node.children?.slice(0, index).some(isAlwaysCast(book.spellOf(node)))
      : profile.fires(parent.node);
  const removable = profile.rows.filter(
    (row) => isPlainCast(row.node) && !isSituational(row.node.when) && (profile.fires(row.node) || isShadowed(row)),
  );
  return [
    ...removable.flatMap((row) => removalOf(variant, row)),
    ...profile.rows.flatMap((row) =>
      profile.fires(row.node) ? dropsOf(variant, row, (clause) => !isSituational(clause)) : [],
    ),
  ];
}
