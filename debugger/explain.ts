import { REFUSALS } from "../game/refusal.ts";
import { isEnabled } from "../runtime/compile/library.ts";
import { actorKeyOf } from "../runtime/engine/keys.ts";
import { callParamOf } from "../runtime/graph/graph.ts";
import { type Breakdown, causeIn, showReading } from "./breakdown.ts";
import type { GraphDescriber } from "./graph-describer.ts";
import type { RecordedActor, Step, TickRecord } from "./recording/record.ts";
import { TickIndex } from "./tick-index.ts";

export type Verdict = "fired" | "running" | "succeeded" | "failed" | "halted" | "error" | "not reached" | "absent";

export interface Explanation {
  verdict: Verdict;
  sentence: string;
  /** For the card. */
  short: string;
  /** The node that the sentence points to, if it is another. */
  causeKey?: string;
  /** `of` names the node that an expression belongs to, when that is not the one explained. */
  breakdowns: (Breakdown & { of?: string })[];
  /** The constant words of its failure. */
  why?: string;
}

/** `evidence` is the step whose expressions bear the clause out. */
type Cause = Pick<Explanation, "short" | "causeKey"> & { clause: string; evidence?: Step };

const MOST_TRIES_TOLD = 5;

function absent(sentence: string, short: string): Explanation {
  return { verdict: "absent", sentence, short, breakdowns: [] };
}

/** Says what became of any node in one tick. It reads the record alone, so it cannot affect a run. */
export class Explainer {
  readonly facts: TickIndex;
  private readonly actors: readonly RecordedActor[];

  constructor(
    private readonly describer: GraphDescriber,
    record: Pick<TickRecord, "steps" | "readings" | "actors">,
  ) {
    this.actors = record.actors ?? [];
    this.facts = new TickIndex(describer, record);
  }

  explain(key: string): Explanation {
    const placed = this.describer.index.at(key);
    const step = this.facts.visits.get(key);
    const halt = this.facts.halts.get(key);
    if (halt && !step?.forced) return this.halted(halt);
    if (step) return this.visited(step);
    if (placed === undefined) return absent("It was not in the graph at this tick.", "added later");
    if (placed.loose) return absent("It is not attached to the tree, so it never runs.", "not attached");
    return this.disabled(key) ?? this.notReached(key);
  }

  /** A condition that held is not why its node failed, so then no term of it is marked. */
  private evidence(step: Step | undefined, explainedKey: string): Explanation["breakdowns"] {
    if (step === undefined) return [];
    const of = step.key === explainedKey ? undefined : this.describer.name(step.key);
    return this.facts.breakdowns(step).map(({ field, rows }) => {
      const decided = rows[0]?.value === false || (rows[0]?.value === true && step.status !== "failure");
      return { field, of, rows: decided ? rows : rows.map((row) => ({ ...row, deciding: false })) };
    });
  }

  private visited(step: Step): Explanation {
    const child = this.facts.childrenOf(step).at(-1);
    const breakdowns = this.evidence(step, step.key);
    const say = (verdict: Verdict, sentence: string, short: string = verdict): Explanation => ({
      verdict,
      sentence,
      short,
      breakdowns,
      causeKey: child?.key,
    });
    const through = child ? ` through ${this.describer.name(child.key)}` : "";
    if (step.status === "error") {
      return say("error", step.detail ? `It stopped the run: ${step.detail}` : `The run stopped below it${through}.`);
    }
    if (step.forced) {
      const succeeded = step.status === "success";
      return say(succeeded ? "fired" : "failed", `It was forced to ${succeeded ? "succeed" : "fail"}.`, "forced");
    }
    if (step.status === "failure") {
      const { clause, short, causeKey, evidence } = this.failure(step);
      if (evidence !== step) breakdowns.push(...this.evidence(evidence, step.key));
      const tries = this.facts.tries.get(step.key) ?? [];
      const outcome = `It ${step.fresh ? "did not fire" : "failed"}${step.on === undefined ? "" : ` on ${step.on}`}`;
      const others = tries.length > 1 ? ` Before that, ${this.causesOf(tries.slice(0, -1))}.` : "";
      return { ...say("failed", `${outcome}: ${clause}.${others}`, short), causeKey, why: step.why };
    }
    if (step.status === "running" && step.why !== undefined) {
      const cause =
        child?.status === "failure"
          ? `${this.describer.name(child.key)} failed: ${this.failure(child).clause}`
          : step.detail;
      return say("running", `It is waiting for ${step.why}${cause ? `: ${cause}` : ""}.`, `waits for ${step.why}`);
    }
    if (step.fresh)
      return say("fired", `It fired${through}, and ${step.status === "running" ? "is running" : "succeeded"}.`);
    return step.status === "running"
      ? say("running", `It is still running${through}.`)
      : say("succeeded", "It finished, and succeeded.");
  }

  private failure(step: Step): Cause {
    const { why, detail } = step;
    const definition = this.describer.definition(step.key);
    if (step.forced) return { clause: "it was forced to fail", short: "forced" };
    if (why === "condition false") {
      const condition = this.facts.breakdowns(step).findLast(({ rows }) => rows[0]?.value === false);
      if (condition === undefined) return { clause: "its condition was false", short: why };
      const { long, short } = causeIn(condition);
      return { clause: `its condition was false, because ${long}`, short, evidence: step };
    }
    if (why !== undefined) {
      const short = detail ? `${why}: ${detail}` : why;
      const tries = this.facts.childrenOf(step).filter(({ on }) => on !== step.on);
      if (tries.length > 0) return { clause: this.causesOf(tries), short, causeKey: tries[0]?.key };
      if (why === "refused") return { clause: `the game refused (${detail})`, short };
      if (why === "cancelled") return { clause: `it was cut short, because ${detail}`, short: detail ?? why };
      return {
        clause: REFUSALS.some((refusal) => refusal === why) ? `the game refused (${short})` : short,
        short,
        evidence: step,
      };
    }
    const children = this.facts.childrenOf(step);
    const child = children.at(-1);
    if (child === undefined) return { clause: "it gave failure", short: "failed" };
    const causeKey = child.key;
    const name = this.describer.name(causeKey);
    if (child.status !== "failure")
      return { clause: `${name} succeeded, which it turns into failure`, short: "child succeeded", causeKey };
    if (definition?.childPolicy === "first wins" && children.length > 1)
      return { clause: "each row under it failed", short: "all rows failed" };
    const { clause, evidence } = this.failure(child);
    return { clause: `${name} failed: ${clause}`, short: "child failed", causeKey, evidence };
  }

  /** What became of the tries of a For Each, unit by unit. */
  private causesOf(tries: readonly Step[]): string {
    const causeOf = (step: Step): string => {
      const child = step.why === undefined ? this.facts.childrenOf(step).at(-1) : undefined;
      return child?.status === "failure" ? causeOf(child) : this.failure(step).short;
    };
    const listed = tries.slice(0, MOST_TRIES_TOLD).map((step) => `on ${step.on} (${causeOf(step)})`);
    const more = tries.length - listed.length;
    return `it failed ${listed.join(", ")}${more > 0 ? `, and on ${more} more` : ""}`;
  }

  /** Why a parent that picks one child picked the one it did, if that was settled in this tick. */
  private choice(parent: Step): { because: string; evidence?: Step } {
    const [test, chosen] = this.describer.definition(parent.key)?.childRoles ? this.facts.childrenOf(parent) : [];
    if (test && this.describer.index.at(test.key)?.index === 0 && (chosen || test.status === "failure")) {
      const outcome = test.status === "failure" ? `failed: ${this.failure(test).clause}` : "succeeded";
      return { because: `, since its test, ${this.describer.name(test.key)}, ${outcome}`, evidence: test };
    }
    const value = this.facts.breakdowns(parent).find(({ field }) => field === "value")?.rows[0];
    if (value) return { because: `, since ${value.text} was ${showReading(value.value)}`, evidence: parent };
    return { because: parent.fresh ? "" : " on an earlier tick" };
  }

  private halted({ key, by, after, spared, credited, why }: Step): Explanation {
    const { describer, facts } = this;
    const halter = facts.visits.get(by ?? "");
    const credit = credited ? " The action under way counts all the same, unless the game cuts it short." : "";
    const say = ({ clause, short, causeKey, evidence }: Cause): Explanation => ({
      verdict: "halted",
      sentence: `${spared ? "Its action was not cut short, but before it could succeed it" : "It"} was halted ${clause}.${credit}`,
      short: spared ? `went off, then ${short}` : short,
      causeKey,
      breakdowns: this.evidence(evidence, key),
    });
    if (halter === undefined && why) return say({ clause: `because ${why}`, short: `halted: ${why}` });
    if (halter === undefined) return say({ clause: "by an edit", short: "halted by an edit" });
    const name = describer.name(halter.key);
    const byHalter = { short: `halted by ${describer.brief(halter.key)}`, causeKey: halter.key };
    const policy = describer.definition(halter.key)?.childPolicy;
    if (halter.forced) return say({ ...byHalter, clause: `because ${name} was forced to end` });
    if (halter.why !== undefined || after === undefined) {
      return say({ ...byHalter, clause: `by ${name}: ${this.failure(halter).clause}`, evidence: halter });
    }
    if (policy === "together" || after === key) return say({ ...byHalter, clause: `because ${name} had its outcome` });
    if (policy === undefined) {
      const { because, evidence } = this.choice(halter);
      return say({ ...byHalter, clause: `by ${name}, which changed its choice${because}`, evidence });
    }
    const other = facts.visits.get(after);
    const did = other?.status === "failure" ? `failed: ${this.failure(other).clause}` : "took over";
    return say({
      clause: `by ${name}, because ${describer.name(after)} ${did}`,
      short: `halted for ${describer.brief(after)}`,
      causeKey: after,
      evidence: other,
    });
  }

  private disabled(key: string): Explanation | undefined {
    const { index, library } = this.describer;
    for (let at: string | null = key; at !== null; at = index.parentKey(at)) {
      const node = index.at(at)?.node;
      if (node === undefined || isEnabled(node, library)) continue;
      const which = at === key ? "It" : `${this.describer.name(at)}, above it,`;
      const how = node.disabled ? "is disabled" : "has only disabled children";
      return { ...absent(`${which} ${how}.`, "disabled"), causeKey: at === key ? undefined : at };
    }
    return undefined;
  }

  private notTicked(key: string): Explanation {
    const { index } = this.describer;
    const tree = index.at(key)?.tree ?? "";
    const actor = this.actors.find((one) => one.key === actorKeyOf(key));
    if (actor?.gone) return absent(`${actor.name} is dead or gone.`, "gone");
    if (actor?.traced === false)
      return absent(`Among so many, ${actor.name} is recorded only while its tree is on show.`, "not recorded");
    if (actor || index.callKeys(tree).length > 0) return absent("The tree did not tick.", "not ticked");
    return index.callKeys(tree, index.assigned).length > 0
      ? absent("Nobody runs its tree at this time.", "nobody runs it")
      : absent("Nothing calls its tree.", "tree not called");
  }

  private notReached(key: string): Explanation {
    const { index } = this.describer;
    let branch = key;
    let above = index.parentKey(key);
    while (above !== null && !this.facts.visits.has(above)) {
      branch = above;
      above = index.parentKey(above);
    }
    const parent = this.facts.visits.get(above ?? "");
    if (parent === undefined) return this.notTicked(key);
    const { clause, short, causeKey = parent.key, evidence } = this.obstacle(parent, branch);
    return {
      verdict: "not reached",
      sentence: `It was not reached, because ${clause}.`,
      short,
      causeKey,
      breakdowns: this.evidence(evidence, key),
    };
  }

  /** What kept a visited parent from one of its branches. */
  private obstacle(parent: Step, branch: string): Cause {
    const { describer } = this;
    const name = describer.name(parent.key);
    const sibling = this.facts.childrenOf(parent).at(-1);
    if (parent.status === "error") return { clause: "the run stopped before it", short: "not reached" };
    if (parent.forced) return { clause: `${name}, above it, was forced`, short: "parent forced" };
    if (sibling === undefined && parent.status === "failure") {
      return {
        clause: `${name}, above it, failed: ${this.failure(parent).clause}`,
        short: "parent failed",
        evidence: parent,
      };
    }
    const caller = describer.index.at(parent.key)?.node;
    if (sibling === undefined && caller && callParamOf(caller) === "recovery")
      return { clause: `${name} was not stuck`, short: "not stuck" };
    if (sibling === undefined) {
      const waits = parent.status === "running";
      return {
        clause: `${name}, above it, ${waits ? "is still waiting" : "succeeded without it"}`,
        short: waits ? "parent waiting" : "not needed",
      };
    }

    const causeKey = sibling.key;
    const other = describer.name(causeKey);
    const { childPolicy, childRoles } = describer.definition(parent.key) ?? {};
    const place = describer.index.at(causeKey)?.index ?? 0;
    const isEarlier = place < (describer.index.at(branch)?.index ?? 0);
    if (childPolicy === "together") {
      const decided = isEarlier && parent.status !== "running";
      return {
        clause: decided
          ? `${name} had its outcome after ${other}`
          : `it has finished, and ${name} was waiting for the others`,
        short: "not needed",
      };
    }
    if (childPolicy === undefined) {
      const isTest = childRoles !== undefined && place === 0;
      if (isTest && sibling.status === "running")
        return { clause: `the test of ${name}, ${other}, is still running`, short: "test running", causeKey };
      const { because, evidence } = this.choice(parent);
      return {
        clause: `${name} chose ${isTest ? "nothing" : other}${because}`,
        short: isTest ? "test failed" : `chose ${describer.brief(causeKey)}`,
        causeKey,
        evidence,
      };
    }
    if (!isEarlier && childPolicy === "first wins")
      return {
        clause: `${describer.name(branch)} had failed earlier, so ${name} went on at ${other}`,
        short: "branch failed earlier",
        causeKey,
      };
    if (!isEarlier)
      return { clause: `${name} had passed it, and went on at ${other}`, short: "already passed", causeKey };
    if (childPolicy === "first wins") {
      return {
        clause: `the higher row ${other} ${sibling.status === "running" && !sibling.fresh ? "won and was still running" : "won"}`,
        short: `${describer.brief(causeKey)} won`,
        causeKey,
      };
    }
    if (sibling.status !== "failure")
      return { clause: `${name} was still at the earlier step ${other}`, short: "waits its turn", causeKey };
    const { clause, evidence } = this.failure(sibling);
    return { clause: `the earlier step ${other} failed: ${clause}`, short: "earlier step failed", causeKey, evidence };
  }
}
