import type { Scenario } from "../../adapters/mock/scenario.ts";
import type { CheckedExpression } from "../../runtime/compile/expressions.ts";
import { partsOf, type Term } from "../../runtime/expression/term.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { pathOf } from "../../runtime/graph/walk.ts";
import { catalogKey, findNamed } from "../../runtime/named.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import { warningIn } from "./expressions.ts";
import type { Script } from "./script.ts";

/** The phase that a term such as `phase == 'frenzy'` asks for. `subject` is the name that gives the phase. */
function phaseAsked({ operators, operands }: Term, subject = "phase"): string | undefined {
  const name = operands.find(({ constant }) => typeof constant === "string")?.constant;
  const isOfPhase = operators?.join() === "==" && operands.some(({ entry }) => entry?.name === subject);
  return isOfPhase && typeof name === "string" ? catalogKey(name) : undefined;
}

/** The phases of which a condition needs one. Nothing if it can hold in any. */
function phasesNeeded(term: Term, subject?: string): string[] | undefined {
  const asked = phaseAsked(term, subject);
  if (asked !== undefined) return [asked];
  if (term.role !== "and" && term.role !== "or") return undefined;
  const parts = term.operands.map((operand) => phasesNeeded(operand, subject));
  if (term.role === "and") return parts.find((part) => part !== undefined);
  return parts.includes(undefined) ? undefined : (parts as string[][]).flat();
}

/** Follows the script from its start, and goes past a condition on the phase only once that phase can be entered. */
class PhaseExplorer {
  /** By phase: the first node that enters it, or null for the one at the start. */
  readonly entered = new Map<string, GraphNode | null>();
  /** The phases that a Set Phase enters. */
  readonly setTo = new Set<string>();
  canEnd = false;
  private readonly seen = new Set<GraphNode>();
  private readonly queue: (() => void)[] = [];
  private readonly waiting = new Map<string, (() => void)[]>();

  constructor(
    private readonly script: Script,
    private readonly isDead: (node: GraphNode) => boolean,
    first: string,
  ) {
    this.entered.set(first, null);
    for (const root of script.startingRoots) this.reach(root);
    for (const step of this.queue) step();
  }

  private enter(phase: string, node: GraphNode): void {
    if (this.entered.has(phase)) return;
    this.entered.set(phase, node);
    for (const step of this.waiting.get(phase) ?? []) this.queue.push(step);
  }

  /** Goes on once each of the conditions can hold. */
  private behind([needed, ...rest]: string[][], goOn: () => void): void {
    if (needed === undefined) this.queue.push(goOn);
    else if (needed.some((phase) => this.entered.has(phase))) this.behind(rest, goOn);
    else {
      let isWaiting = true;
      const resume = () => {
        if (isWaiting) this.behind(rest, goOn);
        isWaiting = false;
      };
      for (const phase of needed) {
        const steps = this.waiting.get(phase) ?? [];
        steps.push(resume);
        this.waiting.set(phase, steps);
      }
    }
  }

  /** What a node needs of the phase, to get to its children or to succeed. */
  private needsOf(node: GraphNode): string[][] {
    const needs = (field: string, subject?: string) => {
      const term = this.script.termOf(node, field);
      return term && phasesNeeded(term, subject);
    };
    const isGate = /^(guard|watch|check|waitUntil)$/.test(node.type);
    const isOnChange = node.type === "onEvent" && node.params?.event === "phase.changed";
    const all = [
      needs("when"),
      needs("filter"),
      isGate && needs("condition"),
      isOnChange && needs("filter", "event.name"),
    ];
    return all.filter((phases) => Array.isArray(phases));
  }

  private reach(node: GraphNode): void {
    if (this.isDead(node) || this.script.isNeverOn(node)) return;
    this.behind(this.needsOf(node), () => this.run(node));
  }

  private run(node: GraphNode): void {
    if (this.seen.has(node)) return;
    this.seen.add(node);
    if (node.type === "setPhase") {
      const phase = catalogKey(String(this.script.param(node, "phase")));
      this.setTo.add(phase);
      this.enter(phase, node);
    } else if (node.type === "endScenario") {
      this.canEnd = true;
      this.enter("victory", node);
    }
    for (const root of this.script.spawnedBy(node)) this.reach(root);
    const children = this.script.childrenOf(node);
    if (/sequence$/i.test(node.type)) this.runSteps(children, 0);
    else for (const child of children) this.reach(child);
  }

  private runSteps(steps: GraphNode[], index: number): void {
    const step = steps[index];
    if (step === undefined) return;
    this.reach(step);
    this.behind(this.needsOf(step), () => this.runSteps(steps, index + 1));
  }
}

/** A phase in which the mock's units keep the peace for good, and tests for a phase that never comes. */
export function lintPhases(
  script: Script,
  isDead: (node: GraphNode) => boolean,
  expressions: readonly CheckedExpression[],
  scenario: Scenario | undefined,
): Problem[] {
  const { graph, enabled, scopes } = script.compiled;
  const startsDeployed = typeof graph.scenario === "object" && graph.scenario.phase === "deployment";
  const first = scenario?.phase ?? (startsDeployed ? "deployment" : "conflict");
  const { entered, setTo, canEnd } = new PhaseExplorer(script, isDead, first);

  const isLeft = (phase: string) => [...setTo].some((other) => other !== phase && other !== "victory");
  const warningOn = (phase: string, message: string): Problem[] => {
    const placed = enabled.find(({ node }) => node === entered.get(phase));
    return [{ ...warningAt(placed ? pathOf(placed) : ["scenario", "phase"], message), nodeId: placed?.node.id }];
  };
  if (scenario && entered.has("deployment") && !isLeft("deployment")) {
    const advice = [...script.nodes].some(
      (node) => node.type === "setPhase" && script.param(node, "phase") !== "deployment",
    )
      ? "No Set Phase that would end it can be reached before it has ended."
      : "Add a Set Phase to conflict, under a trigger such as After.";
    // Every test for a later phase is false for this one reason.
    return warningOn("deployment", `The phase deployment never ends, so no unit starts a fight. ${advice}`);
  }
  const isEnded = canEnd || scenario?.stopWhen || scenario?.stopWhenDone;
  const endless =
    scenario && entered.has("victory") && !isEnded && !isLeft("victory")
      ? warningOn(
          "victory",
          "The phase victory never ends: the fighting stops, but the run goes on. To end it, use End Scenario.",
        )
      : [];

  const { phases } = scopes.names.environment.catalog;
  const neverEntered = expressions.flatMap((expression) => {
    const { placed, term } = expression;
    // A name that is no phase at all has a warning of its own.
    return (placed && script.nodes.has(placed.node) ? partsOf(term) : []).flatMap((part) => {
      const asked = phaseAsked(part);
      const phase = asked !== undefined && !entered.has(asked) && findNamed(phases, asked)?.name;
      if (!phase) return [];
      const setter = phase === "victory" ? "End Scenario" : "Set Phase to it";
      const stays = entered.size === 1 ? `, so the phase ${first} never ends` : "";
      return warningIn(expression, part, `The phase ${phase} never begins: no ${setter} can be reached${stays}.`);
    });
  });
  return [...endless, ...neverEntered];
}
