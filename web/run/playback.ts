import { Explainer, type Explanation } from "../../debugger/explain.ts";
import { GraphDescriber } from "../../debugger/graph-describer.ts";
import type { FromHost, View } from "../../debugger/messages.ts";
import type { RunSetup } from "../../debugger/recording/record.ts";
import type { NodeCounts } from "../../debugger/recording/tally.ts";
import { library } from "../../nodes/index.ts";

/** A run at the playhead. What the panels need of it is computed on first use. */
export class Playback {
  readonly counts: Map<string, NodeCounts>;
  /** While stepping through a tick: the node just reached. */
  readonly currentKey: string | undefined;
  private readonly explainer: Explainer;
  private readonly explanations = new Map<string, Explanation>();
  /** While stepping through a tick: the nodes reached so far, and whether each has its outcome yet. */
  private readonly progress: Map<string, "deciding" | "decided"> | undefined;

  constructor(
    readonly view: View,
    readonly setup: RunSetup,
    readonly describer: GraphDescriber,
  ) {
    const { steps } = view.moment.record;
    this.counts = new Map(view.moment.counts);
    this.explainer = new Explainer(describer, view.moment.record);
    if (view.step === null) return;
    const sofar = steps.slice(0, view.step + 1);
    this.currentKey = sofar.at(-1)?.key;
    this.progress = new Map(sofar.map(({ key }) => [key, "decided"]));
    // A breakpoint stops once its node has its outcome. A step stops before the node's children.
    let depth = view.hit
      ? (sofar.at(-1)?.depth ?? 0)
      : Math.max(steps[view.step + 1]?.depth ?? 0, sofar.at(-1)?.depth ?? 0);
    for (const step of sofar.toReversed()) {
      if (step.depth >= depth || step.status === "halted") continue;
      this.progress.set(step.key, "deciding");
      depth = step.depth;
    }
  }

  get time(): number {
    return this.view.moment.record.frame.time;
  }

  get atEnd(): boolean {
    return this.view.outcome.result !== null && this.view.moment.tick === this.view.range.lastTick;
  }

  progressOf(key: string): "waiting" | "deciding" | "decided" {
    return this.progress === undefined ? "decided" : (this.progress.get(key) ?? "waiting");
  }

  isRunning(key: string): boolean {
    return this.explainer.facts.isRunning(key);
  }

  explain(key: string): Explanation {
    const explanation = this.explanations.get(key) ?? this.explainer.explain(key);
    this.explanations.set(key, explanation);
    return explanation;
  }

  /** What is acting under a node, at any depth. */
  activeLeaf(key: string): string | undefined {
    const { verdict, causeKey } = this.explain(key);
    if (causeKey === undefined || !["fired", "running", "succeeded"].includes(verdict)) return undefined;
    return this.activeLeaf(causeKey) ?? this.describer.title(causeKey);
  }
}

/** The host sends the setup and the graph only when they change. Null for a view of a run that has been left. */
export function nextPlayback(before: Playback | null, message: Extract<FromHost, { type: "view" }>): Playback | null {
  const { view, edition, setting: setup = before?.setup } = message;
  const describer = setup && (edition ? new GraphDescriber(edition, library, setup.catalog) : before?.describer);
  return setup && describer ? new Playback(view, setup, describer) : null;
}
