import type { Scopes } from "../runtime/compile/scopes.ts";
import type { ActiveNode } from "../runtime/engine/active-node.ts";
import { nodeIdOf } from "../runtime/engine/keys.ts";
import { checkExpression } from "../runtime/expression/check.ts";
import { type Evaluate, link } from "../runtime/expression/term.ts";
import { ExpressionError, tryExpression } from "../runtime/expression/tokens.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { GraphIndex } from "./graph-index.ts";
import { fired, type Step } from "./recording/record.ts";
import type { StepTracer } from "./step-tracer.ts";

export const BREAK_EVENTS = ["start", "success", "failure", "halt"] as const;
export type BreakEvent = (typeof BREAK_EVENTS)[number];

export interface Breakpoint {
  nodeId: string;
  on: BreakEvent[];
  condition?: string;
  /** It stops from this hit on. Only hits at which the condition holds are counted. */
  fromHit?: number;
}

export interface Hit {
  key: string;
  event: BreakEvent;
  /** The index of its step in the tick. */
  step: number;
}

/** All that breakpoints need of a run. */
type Traced = { tracer: StepTracer; prepared: { scopes: Scopes } };

function happened(step: Step, event: BreakEvent): boolean {
  return event === "start" ? fired(step) : step.status === (event === "halt" ? "halted" : event);
}

/** Watches steps as they happen. It only notes a hit: a tick always runs to its end, so a breakpoint changes nothing. */
export class Breakpoints {
  /** By node id. */
  readonly hits = new Map<string, number>();
  private armed = new Map<string, Breakpoint & { holds: Evaluate | null }>();
  private first: Hit | null = null;

  /** To be called again after each edit, since conditions are compiled against the graph. */
  arm(breakpoints: readonly Breakpoint[], { tracer, prepared: { scopes } }: Traced, graph: Graph): void {
    const { byId } = new GraphIndex(graph);
    const compile = ({ condition = "", nodeId }: Breakpoint): Evaluate | null => {
      if (condition.trim() === "") return null;
      const names = scopes.trees.get(byId.get(nodeId)?.tree ?? "")?.names ?? scopes.names;
      const term = tryExpression(() => checkExpression(condition, names, "boolean"));
      // The editor marks a mistake. Until it is mended, the breakpoint does not stop.
      return term instanceof ExpressionError ? () => false : link(term);
    };
    const inGraph = breakpoints.filter(({ nodeId }) => byId.has(nodeId));
    this.armed = new Map(
      inGraph.map((breakpoint) => [breakpoint.nodeId, { ...breakpoint, holds: compile(breakpoint) }]),
    );
    for (const nodeId of this.hits.keys()) {
      if (!this.armed.has(nodeId)) this.hits.delete(nodeId);
    }
    tracer.onStep = inGraph.length === 0 ? null : this.notice.bind(this);
  }

  /** The first hit since the last time this was asked. */
  take(): Hit | null {
    const { first } = this;
    this.first = null;
    return first;
  }

  private notice(step: Step, index: number, { scope }: ActiveNode): void {
    const breakpoint = this.armed.get(nodeIdOf(step.key));
    const event = breakpoint?.on.find((wanted) => happened(step, wanted));
    if (breakpoint === undefined || event === undefined) return;
    if (breakpoint.holds !== null && scope.run.peek(breakpoint.holds, scope) !== true) return;
    const hits = (this.hits.get(breakpoint.nodeId) ?? 0) + 1;
    this.hits.set(breakpoint.nodeId, hits);
    if (hits >= (breakpoint.fromHit ?? 1)) this.first ??= { key: step.key, event, step: index };
  }
}
