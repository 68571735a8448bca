import { isEnabled, type Library } from "../compile/definition.ts";
import { titleOf } from "../compile/sentence.ts";
import { nodeIdOf } from "../engine/keys.ts";
import type { Part } from "../expression/probe.ts";
import type { Catalog } from "../game/catalog.ts";
import type { Placed } from "../graph/walk.ts";
import { type Edition, fired, type Step } from "../recording/record.ts";
import { type Breakdown, breakDown, causeIn } from "./breakdown.ts";
import { GraphIndex } from "./graph-index.ts";

export type Verdict = "fired" | "running" | "succeeded" | "failed" | "halted" | "error" | "not reached" | "absent";

export interface Explanation {
  verdict: Verdict;
  sentence: string;
  /** For the card. */
  short: string;
  /** The node that the sentence points to, if it is another. */
  causeKey?: string;
  /** Of the node itself or, if it was not reached, of the one that stood in its way. */
  breakdowns: Breakdown[];
  /** The constant words of its failure. */
  why?: string;
}

/** A graph made ready to explain any number of its ticks. */
export class Explainer {
  readonly index: GraphIndex;
  private readonly outlines = new Map<string, { text: string; parts: Part[] }>();

  constructor(
    edition: Edition,
    readonly library: Library,
    private readonly catalog: Catalog,
  ) {
    this.index = new GraphIndex(edition.graph);
    for (const [nodeId, field, text, parts] of edition.outlines)
      this.outlines.set(`${field} ${nodeId}`, { text, parts });
  }

  tick(steps: readonly Step[]): TickExplainer {
    return new TickExplainer(this, steps);
  }

  title(key: string): string {
    const node = this.index.at(key)?.node;
    return node ? titleOf(node, this.library, this.catalog) : nodeIdOf(key);
  }

  breakdowns({ key, readings = {} }: Step): Breakdown[] {
    return Object.entries(readings).flatMap(([field, values]) => {
      const outline = this.outlines.get(`${field} ${nodeIdOf(key)}`);
      return outline ? [breakDown(field, outline.text, outline.parts, values)] : [];
    });
  }
}

type Cause = Pick<Explanation, "short" | "causeKey"> & { clause: string };

/** Says what became of any node in one tick. It reads the record alone, so it cannot affect a run. */
export class TickExplainer {
  /** The last visit of each node, unless an earlier one fired. */
  private readonly visits = new Map<string, Step>();
  private readonly halts = new Map<string, Step>();
  /** The child that each node visited last. */
  private readonly lastChild = new Map<Step, Step>();

  constructor(
    private readonly graph: Explainer,
    steps: readonly Step[],
  ) {
    const open: Step[] = [];
    for (const step of steps) {
      if (step.status === "halted") {
        this.halts.set(step.key, step);
        continue;
      }
      const earlier = this.visits.get(step.key);
      if (earlier === undefined || !fired(earlier) || fired(step)) this.visits.set(step.key, step);
      // It was started again after its halt.
      this.halts.delete(step.key);
      const parent = open[step.depth - 1];
      if (parent) this.lastChild.set(parent, step);
      open[step.depth] = step;
    }
  }

  isRunning(key: string): boolean {
    return this.visits.get(key)?.status === "running" && !this.halts.has(key);
  }

  explain(key: string): Explanation {
    const placed = this.graph.index.at(key);
    const step = this.visits.get(key);
    const halt = this.halts.get(key);
    if (halt && !step?.forced) return this.halted(halt);
    if (step) return this.visited(step);
    if (placed === undefined) return absent("It was not in the graph at this tick.", "added later");
    if (placed.loose) return absent("It is not attached to the tree, so it never runs.", "not attached");
    return this.disabled(key) ?? this.notReached(key);
  }

  private name(key: string): string {
    return `“${this.graph.title(key)}”`;
  }

  private visited(step: Step): Explanation {
    const breakdowns = this.graph.breakdowns(step);
    const child = this.lastChild.get(step);
    const say = (verdict: Verdict, sentence: string, short: string = verdict): Explanation => ({
      verdict,
      sentence,
      short,
      breakdowns,
      causeKey: child?.key,
    });
    const through = child ? ` through ${this.name(child.key)}` : "";
    if (step.status === "error") {
      return say("error", step.detail ? `It stopped the run: ${step.detail}` : `The run stopped below it${through}.`);
    }
    if (step.forced) {
      const succeeded = step.status === "success";
      return say(succeeded ? "fired" : "failed", `It was forced to ${succeeded ? "succeed" : "fail"}.`, "forced");
    }
    if (step.status === "failure") {
      const { clause, short, causeKey } = this.failure(step);
      return {
        ...say("failed", `It ${step.fresh ? "did not fire" : "failed"}: ${clause}.`, short),
        causeKey,
        why: step.why,
      };
    }
    if (step.fresh)
      return say("fired", `It fired${through}, and ${step.status === "running" ? "is running" : "succeeded"}.`);
    return step.status === "running"
      ? say("running", `It is still running${through}.`)
      : say("succeeded", "It finished, and succeeded.");
  }

  private failure(step: Step): Cause {
    const { why, detail } = step;
    if (step.forced) return { clause: "it was forced to fail", short: "forced" };
    if (why === "condition false") {
      const condition = this.graph.breakdowns(step).findLast(({ rows }) => rows[0]?.value === false);
      if (condition === undefined) return { clause: "its condition was false", short: why };
      const { long, short } = causeIn(condition);
      return { clause: `its condition was false, because ${long}`, short };
    }
    if (why !== undefined) {
      const short = detail ? `${why}: ${detail}` : why;
      if (why === "refused") return { clause: `the game refused (${detail})`, short };
      if (why === "cancelled") return { clause: `it was cut short, because ${detail}`, short: detail ?? why };
      const byGame = this.graph.library.nodes.get(this.graph.index.at(step.key)?.node.type ?? "")?.needs === "spells";
      return { clause: byGame ? `the game refused (${short})` : short, short };
    }
    const child = this.lastChild.get(step);
    if (child === undefined) return { clause: "it gave failure", short: "failed" };
    const causeKey = child.key;
    if (child.status !== "failure")
      return {
        clause: `${this.name(causeKey)} succeeded, which it turns into failure`,
        short: "child succeeded",
        causeKey,
      };
    if (this.manner(step.key) === "first wins") return { clause: "each row under it failed", short: "all rows failed" };
    return { clause: `${this.name(causeKey)} failed: ${this.failure(child).clause}`, short: "child failed", causeKey };
  }

  private manner(key: string) {
    return this.graph.library.nodes.get(this.graph.index.at(key)?.node.type ?? "")?.manner;
  }

  private halted({ key, by, after }: Step): Explanation {
    const halter = by === undefined ? undefined : this.visits.get(by);
    const say = (clause: string, short: string, causeKey?: string): Explanation => {
      const cause = causeKey === undefined ? undefined : this.visits.get(causeKey);
      return {
        verdict: "halted",
        sentence: `It was halted ${clause}.`,
        short,
        causeKey,
        breakdowns: cause ? this.graph.breakdowns(cause) : [],
      };
    };
    if (halter === undefined) return say("by an edit", "halted by an edit");
    const name = this.name(halter.key);
    const short = `halted by ${this.graph.title(halter.key)}`;
    if (halter.forced) return say(`because ${name} was forced to end`, short, halter.key);
    if (halter.why !== undefined || after === undefined)
      return say(`by ${name}: ${this.failure(halter).clause}`, short, halter.key);
    const took = `${this.name(after)} ${this.visits.get(after)?.status === "failure" ? "failed" : "took over"}`;
    if (this.manner(halter.key) === "together" || after === key)
      return say(`because ${name} had its outcome`, short, halter.key);
    return say(`by ${name}, because ${took}`, `halted for ${this.graph.title(after)}`, after);
  }

  private disabled(key: string): Explanation | undefined {
    const { index, library } = this.graph;
    for (let at: string | null = key; at !== null; at = index.parentKey(at)) {
      const node = index.at(at)?.node;
      if (node === undefined || isEnabled(node, library)) continue;
      const which = at === key ? "It" : `${this.name(at)}, above it,`;
      const how = node.disabled ? "is disabled" : "has only disabled children";
      return { ...absent(`${which} ${how}.`, "disabled"), causeKey: at === key ? undefined : at };
    }
    return undefined;
  }

  private notReached(key: string): Explanation {
    const { index } = this.graph;
    let branch = key;
    let above = index.parentKey(key);
    while (above !== null && !this.visits.has(above)) {
      branch = above;
      above = index.parentKey(above);
    }
    const parent = above === null ? undefined : this.visits.get(above);
    if (parent === undefined) {
      const called = index.callKeys(index.at(key)?.tree ?? "").length > 0;
      return called
        ? absent("The tree did not tick.", "not ticked")
        : absent("Nothing calls its tree.", "tree not called");
    }
    const { clause, short, causeKey = parent.key } = this.obstacle(parent, index.at(branch) as Placed);
    const cause = this.visits.get(causeKey);
    const breakdowns = cause?.status === "failure" ? this.graph.breakdowns(cause) : [];
    return { verdict: "not reached", sentence: `It was not reached, because ${clause}.`, short, causeKey, breakdowns };
  }

  /** What kept a visited parent from the branch. */
  private obstacle(parent: Step, branch: Placed): Cause {
    const name = this.name(parent.key);
    const sibling = this.lastChild.get(parent);
    if (parent.status === "error") return { clause: "the run stopped before it", short: "not reached" };
    if (parent.forced) return { clause: `${name}, above it, was forced`, short: "parent forced" };
    if (sibling === undefined) {
      if (parent.status === "failure")
        return { clause: `${name}, above it, failed: ${this.failure(parent).clause}`, short: "parent failed" };
      const waits = parent.status === "running";
      return {
        clause: `${name}, above it, ${waits ? "is still waiting" : "succeeded without it"}`,
        short: waits ? "parent waiting" : "not needed",
      };
    }
    const causeKey = sibling.key;
    const other = this.name(causeKey);
    const title = this.graph.title(causeKey);
    const manner = this.manner(parent.key);
    const isEarlier = (this.graph.index.at(causeKey)?.index ?? 0) < branch.index;
    if (manner === "together") {
      const decided = isEarlier && parent.status !== "running";
      return {
        clause: decided
          ? `${name} had its outcome after ${other}`
          : `it has finished, and ${name} was waiting for the others`,
        short: "not needed",
      };
    }
    if (manner === undefined) {
      const isTest =
        this.graph.library.nodes.get(branch.parent?.node.type ?? "")?.childRoles &&
        this.graph.index.at(causeKey)?.index === 0;
      if (isTest)
        return {
          clause: `its test, ${other}, ${sibling.status === "running" ? "is still running" : "failed"}`,
          short: "test not met",
          causeKey,
        };
      return { clause: `${name} chose ${other}`, short: `chose ${title}`, causeKey };
    }
    if (!isEarlier)
      return { clause: `${name} had passed it, and went on at ${other}`, short: "already passed", causeKey };
    if (manner === "first wins") {
      return {
        clause: `the higher row ${other} ${sibling.fresh ? "won" : "won and was still running"}`,
        short: `${title} won`,
        causeKey,
      };
    }
    if (sibling.status === "failure")
      return {
        clause: `the earlier step ${other} failed: ${this.failure(sibling).clause}`,
        short: "earlier step failed",
        causeKey,
      };
    return { clause: `${name} was still at the earlier step ${other}`, short: "waits its turn", causeKey };
  }
}

function absent(sentence: string, short: string): Explanation {
  return { verdict: "absent", sentence, short, breakdowns: [] };
}
