import type { Term } from "../../runtime/expression/term.ts";
import { calledTree, type GraphNode } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { own } from "../../runtime/names.ts";
import type { Script } from "./script.ts";

/** How often a node starts: on every tick, on every tick from some moment on, or only when something lets it. */
type Pace = "always" | "from then on" | "paced";

const IN_ORDER = ["sequence", "memorySequence", "reactiveSequence", "parallel"];
const FIRST_WINS = ["priority", "fallback"];
const WRAPPERS = ["subtree", "guard", "succeed", "fail", "invert", "timeout", "repeat"];
const INSTANT = ["check", "setVariable", "setTrigger", "keepSet", "log"];

/** The names whose tests stay true for many ticks: with which comparisons, and unless which nodes run. */
const LASTING: Record<string, { signs: string[]; unless: string[] }> = {
  time: { signs: [">", ">="], unless: [] },
  combatTime: { signs: [">", ">="], unless: [] },
  phase: { signs: ["==", "!="], unless: ["setPhase"] },
  phaseTime: { signs: [">", ">="], unless: ["setPhase"] },
  hp: { signs: ["<", "<="], unless: ["heal", "applyAura"] },
  dead: { signs: [""], unless: ["heal", "spawn"] },
};

/** Finds the director's actions that start again on every tick, as a root or a child of Side by Side does. */
class RepeatFinder {
  readonly found = new Map<GraphNode, string>();
  private readonly visited = {
    always: new Set<GraphNode>(),
    "from then on": new Set<GraphNode>(),
    paced: new Set<GraphNode>(),
  };
  private readonly types = new Map<GraphNode, Set<string>>();
  private readonly instant = new Map<GraphNode, boolean>();

  constructor(private readonly script: Script) {}

  visit(node: GraphNode, above: Pace): void {
    const pace = this.through(node, "when", this.through(node, "condition", above, node), node);
    if (this.visited[pace].has(node)) return;
    this.visited[pace].add(node);
    const warning = pace === "paced" ? undefined : this.warningFor(node, pace);
    if (warning) this.found.set(node, warning);

    const children = this.script.childrenOf(node);
    if (node.type === "sideBySide") {
      for (const child of children) this.visit(child, pace === "always" ? pace : "from then on");
    } else if (IN_ORDER.includes(node.type)) {
      this.visitSteps(node, children, pace);
    } else if (FIRST_WINS.includes(node.type)) {
      // A trigger fails on nearly every tick, so the row below it has its turn.
      const last = children.findIndex((child) => !this.script.isTrigger(child) && child.type !== "runOnce");
      for (const [index, child] of children.entries()) this.visit(child, index === last ? pace : "paced");
    } else {
      for (const child of children) this.visit(child, WRAPPERS.includes(node.type) ? pace : "paced");
    }
  }

  private visitSteps(list: GraphNode, steps: GraphNode[], start: Pace): void {
    const isOnce = (step: GraphNode) => /^(endScenario|remove)$/.test(step.type);
    const restartsAtOnce = list.type === "reactiveSequence" || (this.isInstant(list) && !steps.some(isOnce));
    let pace = start;
    for (const step of steps) {
      this.visit(step, restartsAtOnce || step.type === "endScenario" ? pace : "paced");
      // The steps after one that may fail or wait come only when it lets them.
      const isSure = this.isInstant(step) && !this.script.isTrigger(step) && this.script.childrenOf(step).length === 0;
      pace = isSure ? this.through(step, "when", this.through(step, "condition", pace, list), list) : "paced";
    }
  }

  /** The pace behind a node's condition, which the nodes of `branch` may make false. */
  private through(node: GraphNode, field: string, pace: Pace, branch: GraphNode): Pace {
    const term = this.script.termOf(node, field);
    if (term === undefined || pace === "paced") return pace;
    return this.isLasting(term, branch) ? "from then on" : "paced";
  }

  private isLasting({ role, operands, operators = [], entry }: Term, branch: GraphNode): boolean {
    if (role === "and" || role === "or") return operands.every((operand) => this.isLasting(operand, branch));
    const [subject, limit] = operands;
    const isThreshold = role === "comparison" && limit?.constant !== undefined;
    const rule = own(LASTING, (isThreshold ? subject?.entry : entry)?.name ?? "");
    if (!rule?.signs.includes(operators.join())) return false;
    return !rule.unless.some((type) => this.typesIn(branch).has(type));
  }

  private typesIn(node: GraphNode): Set<string> {
    const known = this.types.get(node);
    if (known) return known;
    const types = new Set([node.type]);
    this.types.set(node, types);
    for (const child of this.script.childrenOf(node)) for (const type of this.typesIn(child)) types.add(type);
    return types;
  }

  /** Whether it ends in the tick in which it starts, as a trigger that is not due does. */
  private isInstant(node: GraphNode): boolean {
    if (!this.instant.has(node)) {
      // A tree that calls itself meets this, and not a loop without end.
      this.instant.set(node, false);
      this.instant.set(node, this.computeInstant(node));
    }
    return this.instant.get(node) as boolean;
  }

  private computeInstant(node: GraphNode): boolean {
    const { script } = this;
    if (node.type === "spawn") return script.termOf(node, "waves")?.constant === 1;
    if (node.type === "waitUntil") return this.through(node, "condition", "always", node) !== "paced";
    if ([...IN_ORDER, ...FIRST_WINS, ...WRAPPERS].includes(node.type))
      return script.childrenOf(node).every((child) => this.isInstant(child));
    const isOfKind = /^(director|overlay)$/.test(script.categoryOf(node) ?? "") || script.isTrigger(node);
    return isOfKind || INSTANT.includes(node.type);
  }

  private warningFor(node: GraphNode, pace: Pace): string | undefined {
    const { script } = this;
    if (script.categoryOf(node) !== "director") return undefined;
    const how = script.param(node, "how");
    const addsUp = /^(spawn|spawnSquad|damage|heal|setObjective)$/.test(node.type) || how === "add" || how === "count";
    // It keeps a score up to date, or looks after whoever is in a list.
    const isUpkeep = how === "set" || (!addsUp && script.termOf(node, "units")?.type === "unit[]");
    if (isUpkeep || (pace === "from then on" && !addsUp)) return undefined;
    const again = this.isInstant(node) ? "on every tick" : "as soon as it has finished";
    if (pace === "from then on")
      return `This has no trigger, so once it has begun it runs again ${again}. Put it under Watch, Every or Run Once.`;
    if (node.type === "endScenario")
      return "This has no trigger, so it ends the scenario on the first tick. Put it under Watch or After.";
    return `This has no trigger, so it runs again ${again}. Put it under After, Watch or another trigger. To do it once at the start, use After 0 s.`;
  }
}

/** The director's actions that nothing holds back, each with its warning. */
export function untriggeredActions(script: Script, stopsWhenDone = false): Map<GraphNode, string> {
  const finder = new RepeatFinder(script);
  const nodes = [...script.nodes];
  if (!nodes.some((node) => script.categoryOf(node) === "director")) return finder.found;
  const [main] = script.rootOf(script.compiled.graph.main);
  for (const root of script.startingRoots) finder.visit(root, root === main && stopsWhenDone ? "paced" : "always");
  for (const root of nodes.flatMap((node) => script.spawnedBy(node))) finder.visit(root, "from then on");
  return finder.found;
}

/** Triggers that are never switched on, and a director's tree that the scenario does not name. */
export function scriptThatNeverRuns(script: Script, enabled: readonly NodeLocation[]): Map<GraphNode, string> {
  const { graph } = script.compiled;
  const found = new Map<GraphNode, string>();
  for (const node of script.nodes) {
    if (script.isNeverOn(node))
      found.set(node, "This trigger starts switched off, and no Set Trigger switches it on, so it never goes off.");
  }
  if (typeof graph.scenario === "object" && graph.scenario.director) return found;
  const called = new Set(enabled.map(({ node }) => calledTree(node)));
  for (const { node, tree } of enabled) {
    const { root, params = [], borrowed } = graph.trees[tree] ?? {};
    const isIdle = root && !script.nodes.has(root) && !called.has(tree) && params.length === 0 && !borrowed;
    if (isIdle && script.categoryOf(node) === "director")
      found.set(
        root,
        `Nothing runs this tree. To make it the director, give the scenario "director": ${JSON.stringify(tree)}.`,
      );
  }
  return found;
}
