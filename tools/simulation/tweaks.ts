import { grouped } from "../../runtime/wording.ts";
import type { Entrant } from "./job.ts";
import { type Knob, knobsOf } from "./knobs.ts";
import { type Row, rowsOf, titlesIn, withRowAt } from "./rows.ts";
import type { Variant } from "./survey.ts";
import { tidy } from "./sweep.ts";

/** One small change. Its key is the same in any graph to which it can be made. */
export interface Tweak {
  key: string;
  /** The id of the row that it moves. */
  moved: string | null;
  /** How far it takes its row or its number. */
  size: number;
}

/** In a longer list a row is tried only this many places away, and at the top, so the work grows with its length. */
const SHORT_LIST = 10;
const LEAPS = [1, 2, 4, 8, 16];
const FACTORS = [0, 0.25, 0.5, 0.75, 0.9, 1.1, 1.33, 2, 4];

function valuesNear({ value, range: [least, most], step }: Knob): number[] {
  const width = most - least;
  const across = Number.isFinite(width) ? [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1].map((share) => least + share * width) : [];
  const stride = step ?? (Number.isFinite(width) ? width / 40 : value === 0 ? 1 : 0);
  const near = [-4, -2, -1, 1, 2, 4].map((strides) => value + strides * stride);
  const scaled = across.length > 0 || step !== null ? [] : FACTORS.map((factor) => factor * value);
  const origin = Number.isFinite(least) ? least : 0;
  const snapped = [...across, ...near, ...scaled].map((tried) =>
    step === null ? Number(tried.toPrecision(2)) : tidy(origin + step * Math.round((tried - origin) / step)),
  );
  return [...new Set(snapped)].filter((tried) => tried !== value && tried >= least && tried <= most);
}

function movesOf(original: Entrant, row: Row): Variant<Tweak>[] {
  const siblings = row.parent.node.children ?? [];
  return siblings.flatMap((other, index) => {
    const leap = index - row.index;
    const isTried = siblings.length <= SHORT_LIST || index === 0 || LEAPS.includes(Math.abs(leap));
    // One place down is the next row's one place up.
    if (leap === 0 || leap === 1 || other.disabled || !isTried) return [];
    const about = {
      key: `${row.node.id} ${leap < 0 ? "above" : "below"} ${other.id}`,
      moved: row.node.id,
      size: Math.abs(leap),
    };
    return [{ about, entrant: { ...original, graph: withRowAt(original.graph, row, index) } }];
  });
}

function turnsOf(knobs: Knob[]): Variant<Tweak>[] {
  return knobs
    .filter(({ isThreshold }) => isThreshold)
    .flatMap((knob) =>
      valuesNear(knob).map((value) => ({
        about: { key: `${knob.name}=${value}`, moved: null, size: Math.abs(value - knob.value) },
        entrant: knob.turnedTo(value),
      })),
    );
}

/** Each threshold at other values, and each row at other places in its list. */
export function tweaksOf(original: Entrant): Variant<Tweak>[] {
  return [...turnsOf(knobsOf(original)), ...rowsOf(original.graph).flatMap((row) => movesOf(original, row))];
}

/** A row with both a bad place and a bad threshold gains from neither tweak alone. These try it higher up at each value. */
export function doubleTweaksOf(original: Entrant): Variant<Tweak>[] {
  const knobs = knobsOf(original);
  return rowsOf(original.graph).flatMap((row) => {
    const { id } = row.node;
    const places = [...new Set([row.index - 1, Math.floor(row.index / 2), 0])].filter(
      (index) => index >= 0 && index < row.index,
    );
    return turnsOf(knobs.filter(({ nodeId }) => nodeId === id)).flatMap(({ about, entrant }) => {
      const turned = rowsOf(entrant.graph).find(({ node }) => node.id === id) as Row;
      return places.map((index) => ({
        about: { key: `${about.key} at ${index}`, moved: id, size: row.index - index },
        entrant: { ...entrant, graph: withRowAt(entrant.graph, turned, index) },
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

/** What some tweaks have come to, however many of them touched one thing. */
export function changesBetween(before: Entrant, after: Entrant, moved: ReadonlySet<string | null>): Change[] {
  const titleOf = titlesIn(before.graph);
  const places = new Map(rowsOf(after.graph).map(({ node, index }) => [node.id, index]));
  const moves = rowsOf(before.graph).flatMap(({ node, index }) => {
    const place = places.get(node.id) ?? index;
    if (place === index || !moved.has(node.id)) return [];
    return [
      {
        nodeId: node.id,
        title: titleOf(node),
        before: `row ${grouped(index + 1)}`,
        after: `row ${grouped(place + 1)}`,
      },
    ];
  });
  const texts = new Map(knobsOf(after).map(({ name, text }) => [name, text]));
  const turns = knobsOf(before).flatMap(({ name, nodeId, owner, text }) => {
    const turned = texts.get(name) ?? text;
    return turned === text
      ? []
      : [[`${nodeId ?? owner} ${text}`, { nodeId, title: owner, before: text, after: turned }] as const];
  });
  return [...moves, ...new Map(turns).values()];
}
