import { prepareMock } from "../../adapters/mock/prepare.ts";
import { titleOf } from "../../game/compile/sentence.ts";
import { library } from "../../nodes/index.ts";
import { type CheckedExpression, expressionsOf } from "../../runtime/compile/expressions.ts";
import type { Range } from "../../runtime/expression/entry.ts";
import type { Term } from "../../runtime/expression/term.ts";
import type { GraphControl } from "../../runtime/graph/controls.ts";
import { withValueAt } from "../../runtime/graph/with-value.ts";
import { own } from "../../runtime/names.ts";
import type { Span } from "../../runtime/problem.ts";
import { rangeOf, scaleOf } from "../lint/numbers.ts";
import type { Variant } from "./job.ts";
import { activeNodes } from "./rows.ts";

/** A number in a graph that can be tried at other values. */
export interface Parameter {
  /** Such as `lance.when`, `lance.when.2` for the second number there, or `settings.reserve`. */
  name: string;
  nodeId: string | null;
  /** What it belongs to, and the text that it is at `span` of. */
  owner: string;
  text: string;
  span: Span;
  value: number;
  range: Range;
  /** All its values are this far apart. Null if any will do. */
  step: number | null;
  /** Something is compared with it, or it is a slider. Others are radii, waits and the like. */
  isThreshold: boolean;
  withValue(value: number): Variant;
}

const ANY: Range = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];

/** Each number that is written out, with what it is compared with if it is. */
function* numbersIn(term: Term, against: Term | null, isCompared: boolean): Generator<[Term, Term | null, boolean]> {
  if (term.role === "literal") {
    if (term.type === "number") yield [term, against, isCompared];
    return;
  }
  const isComparison = term.role === "comparison";
  for (const [index, operand] of term.operands.entries()) {
    const other = isComparison ? (term.operands[1 - index] ?? null) : null;
    yield* numbersIn(operand, other, isComparison || (isCompared && term.entry === undefined));
  }
}

function sliderParameter(
  { graph, settings }: Variant,
  control: GraphControl & { type: "slider" },
  index: number,
): Parameter {
  const { name, label, min, max, step = 1 } = control;
  const value = Number(own(settings, name) ?? control.default);
  return {
    name: `settings.${name}`,
    nodeId: null,
    owner: label || name,
    text: String(value),
    span: { start: 0, end: String(value).length },
    value,
    range: [min, max],
    step,
    isThreshold: true,
    withValue: (updated) => ({
      graph: withValueAt(graph, ["controls", index, "default"], updated),
      settings: Object.fromEntries(Object.entries(settings).filter(([key]) => key !== name)),
    }),
  };
}

/** The numbers in the expressions that take part in a run, and the sliders. */
export function parametersOf(variant: Variant): Parameter[] {
  const { graph } = variant;
  const prepared = prepareMock(graph, { library });
  const active = new Set(activeNodes(graph).map(({ node }) => node));

  const parametersIn = ({ term, text, path, placed }: CheckedExpression): Parameter[] => {
    const field = String(path.at(-1));
    const spec = placed && path.at(-2) === "params" ? library.nodes.get(placed.node.type)?.params?.[field] : undefined;
    const written = placed && spec ? own(placed.node.params, field) : text;
    // A default is not in the graph, and the numbers of a message decide nothing.
    if ((written ?? "") === "" || spec?.kind === "template") return [];
    return Array.from(numbersIn(term, null, false)).flatMap(([literal, against, isThreshold], index) => {
      const [, before = "", digits = ""] = /^([\s(]*)(.*?)[\s)]*$/s.exec(text.slice(literal.start, literal.end)) ?? [];
      const span = { start: literal.start + before.length, end: literal.start + before.length + digits.length };
      const value = Number(digits);
      const min = (spec?.kind === "expression" && literal === term ? spec.min : undefined) ?? (value < 0 ? ANY[0] : 0);
      const withValue = (updated: number) => {
        const changed =
          typeof written === "number" ? updated : `${text.slice(0, span.start)}${updated}${text.slice(span.end)}`;
        return { ...variant, graph: withValueAt(graph, path, changed) };
      };
      const parameter: Parameter = {
        name: `${placed ? `${placed.node.id}.${field}` : `expressions.${path[1]}`}${index === 0 ? "" : `.${index + 1}`}`,
        nodeId: placed?.node.id ?? null,
        owner: placed ? titleOf(placed.node, library, prepared.catalog) : String(path[1]),
        text,
        span,
        value,
        range: against && scaleOf(against) ? rangeOf(against, prepared.mockSetup?.rulebook) : [min, ANY[1]],
        step: against && scaleOf(against) === "count" ? 1 : null,
        isThreshold,
        withValue,
      };
      return Number.isFinite(value) ? [parameter] : [];
    });
  };
  return [
    ...expressionsOf(prepared).flatMap((written) =>
      written.placed && !active.has(written.placed.node) ? [] : parametersIn(written),
    ),
    ...(graph.controls ?? []).flatMap((control, index) =>
      control.type === "slider" ? [sliderParameter(variant, control, index)] : [],
    ),
  ];
}
