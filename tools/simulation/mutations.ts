import { grouped } from "../../runtime/wording.ts";
import type { Candidate } from "./experiment.ts";
import type { Variant } from "./job.ts";
import { type Parameter, parametersOf } from "./parameters.ts";
import { type Row, rowsOf, titlesIn, withRowAt } from "./rows.ts";
import { roundFloat } from "./sweep.ts";

/** One small change. Its key is the same in any graph to which it can be made. */
export interface Mutation {
  key: string;
  /** The id of the row that it moves. */
  moved: string | null;
  /** How far it takes its row or its number. */
  size: number;
}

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
  const snapped = [...across, ...near, ...scaled].map((tried) =>
    step === null ? Number(tried.toPrecision(2)) : roundFloat(origin + step * Math.round((tried - origin) / step)),
  );
  return [...new Set(snapped)].filter((tried) => tried !== value && tried >= min && tried <= max);
}

function moveMutations(original: Variant, row: Row): Candidate<Mutation>[] {
  const siblings = row.parent.node.children ?? [];
  return siblings.flatMap((other, index) => {
    const offset = index - row.index;
    const isTried = siblings.length <= SHORT_LIST || index === 0 || MOVE_DISTANCES.includes(Math.abs(offset));
    // One place down is the next row's one place up.
    if (offset === 0 || offset === 1 || other.disabled || !isTried) return [];
    const meta = {
      key: `${row.node.id} ${offset < 0 ? "above" : "below"} ${other.id}`,
      moved: row.node.id,
      size: Math.abs(offset),
    };
    return [{ meta, variant: { ...original, graph: withRowAt(original.graph, row, index) } }];
  });
}

function thresholdMutations(parameters: Parameter[]): Candidate<Mutation>[] {
  return parameters
    .filter(({ isThreshold }) => isThreshold)
    .flatMap((parameter) =>
      valuesNear(parameter).map((value) => ({
        meta: { key: `${parameter.name}=${value}`, moved: null, size: Math.abs(value - parameter.value) },
        variant: parameter.withValue(value),
      })),
    );
}

/** Each threshold at other values, and each row at other places in its list. */
export function mutationsOf(original: Variant): Candidate<Mutation>[] {
  return [
    ...thresholdMutations(parametersOf(original)),
    ...rowsOf(original.graph).flatMap((row) => moveMutations(original, row)),
  ];
}

/** A row with both a bad place and a bad threshold gains from neither mutation alone. These try it higher up at each value. */
export function pairedMutationsOf(original: Variant): Candidate<Mutation>[] {
  const parameters = parametersOf(original);
  return rowsOf(original.graph).flatMap((row) => {
    const { id } = row.node;
    const places = [...new Set([row.index - 1, Math.floor(row.index / 2), 0])].filter(
      (index) => index >= 0 && index < row.index,
    );
    return thresholdMutations(parameters.filter(({ nodeId }) => nodeId === id)).flatMap(({ meta, variant }) => {
      const updated = rowsOf(variant.graph).find(({ node }) => node.id === id) as Row;
      return places.map((index) => ({
        meta: { key: `${meta.key} at ${index}`, moved: id, size: row.index - index },
        variant: { ...variant, graph: withRowAt(variant.graph, updated, index) },
      }));
    });
  });
}

export interface Change {
  nodeId: string | null;
  title: string;
  before: string;
  after: string;
}

/** What some mutations have come to, however many of them touched one thing. */
export function changesBetween(before: Variant, after: Variant, moved: ReadonlySet<string | null>): Change[] {
  const titleOf = titlesIn(before.graph);
  const places = new Map(rowsOf(after.graph).map(({ node, index }) => [node.id, index]));
  const moves = rowsOf(before.graph).flatMap(({ node, index }) => {
    const place = places.get(node.id) ?? index;
    if (place === index || !moved.has(node.id)) return [];
    const [was, is] = [index, place].map((row) => `row ${grouped(row + 1)}`) as [string, string];
    return [{ nodeId: node.id, title: titleOf(node), before: was, after: is }];
  });
  const texts = new Map(parametersOf(after).map(({ name, text }) => [name, text]));
  const valueChanges = parametersOf(before).flatMap(({ name, nodeId, owner, text }) => {
    const updated = texts.get(name) ?? text;
    return updated === text
      ? []
      : [[`${nodeId ?? owner} ${text}`, { nodeId, title: owner, before: text, after: updated }] as const];
  });
  return [...moves, ...new Map(valueChanges).values()];
}
