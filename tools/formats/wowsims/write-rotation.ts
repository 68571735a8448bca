import { sentenceOf } from "../../../game/compile/sentence.ts";
import { scheduledTimes } from "../../../nodes/combat/action-list/schedule.ts";
import { library } from "../../../nodes/index.ts";
import type { Graph, GraphNode } from "../../../runtime/graph/graph.ts";
import { limits } from "../../../runtime/limits.ts";
import { own } from "../../../runtime/names.ts";
import { type DraftNode, ImportContext, omitEmpty } from "../converting/import-context.ts";
import type { Loss } from "../converting/report.ts";
import { TypeInference } from "../converting/type-inference.ts";
import { syntaxOf, UnsupportedError } from "../converting/unsupported.ts";
import { Actions } from "./actions.ts";
import { type Fields, fieldsOf, TOOL } from "./ids.ts";
import { keptValue } from "./kept.ts";
import { Names, type Vocabulary } from "./names.ts";
import { ROTATION_KEY } from "./read-rotation.ts";
import { auraOf, itemIdOf, spellIdOf, taggedId, unitReference } from "./write-ids.ts";
import { allOrAny, jsonAs, negated, secondsJson, type Term } from "./write-operators.ts";
import { type Bindings, bind, NO_BINDINGS, ValueWriter } from "./write-values.ts";

/** What the nodes above a row come to. */
interface Context {
  bindings: Bindings;
  /** Each gives a condition, or throws `UnsupportedError`. */
  tests: readonly (() => Term | undefined)[];
  isHidden: boolean;
  depth: number;
}

const LISTS = ["actionList", "priority", "fallback", "betweenCasts", "guard"];
const SEQUENCES = ["sequence", "reactiveSequence", "memorySequence"];
const ONE_STEP_A_TURN = ["stepSequence", "runOnce", "opener", "prelude"];
const CAST_SETTINGS = ["pool", "early"];

const isOn = (node: GraphNode) => !node.disabled || keptValue(node, "dropped") !== undefined;
const isPlainCheck = ({ type, when }: GraphNode) => type === "check" && !when;
const bareOf = ({ type, params, when, children }: DraftNode): unknown => [type, params, when, children?.map(bareOf)];

/** Writes a graph's main tree as wowsims' two lists. Nested lists and called trees are put in place. */
export class RotationWriter {
  readonly losses: Loss[] = [];
  private readonly prepullActions: Fields[] = [];
  private readonly priorityList: Fields[] = [];
  private readonly values: ValueWriter;
  /** The row that is being written. What a hidden one loses is of no account. */
  private row: GraphNode | null = null;

  constructor(
    private readonly graph: Graph,
    private readonly vocabulary: Vocabulary,
  ) {
    this.values = new ValueWriter(graph, vocabulary.catalog, (text) => this.reportLoss(text));
  }

  write(): Fields {
    const { graph, prepullActions, priorityList } = this;
    const root = own(graph.trees, graph.main)?.root;
    if (root) this.addRows(root, { bindings: NO_BINDINGS, tests: [], isHidden: false, depth: 0 });
    const unread = Object.keys(graph.kept?.[TOOL] ?? {})
      .filter((key) => key.startsWith(ROTATION_KEY))
      .map((key) => [key.slice(ROTATION_KEY.length), keptValue(graph, key)]);
    return { type: "TypeAPL", ...omitEmpty({ ...Object.fromEntries(unread), prepullActions }), priorityList };
  }

  private reportLoss(text: string): void {
    const nodeId = this.row?.id;
    if (nodeId !== undefined && !this.losses.some((loss) => loss.nodeId === nodeId && loss.text === text))
      this.losses.push({ nodeId, text });
  }

  /** An action as it would be imported now. */
  private imported(action: Fields): DraftNode {
    const context = new ImportContext(this.vocabulary.catalog, new TypeInference());
    return new Actions(context, new Names(context, this.vocabulary)).convert(action);
  }

  /** The condition that it was imported with, terms that were dropped and all, unless it has been edited since. */
  private conditionOf(node: GraphNode, bindings: Bindings): Term | undefined {
    const condition = keptValue(node, "condition");
    const when = node.when?.trim() || undefined;
    if (condition !== undefined && this.imported({ condition, autocastOtherCooldowns: {} }).when === when)
      return { json: fieldsOf(condition), type: "boolean" };
    return when === undefined ? undefined : this.values.write(when, bindings);
  }

  private called(node: GraphNode, outer: Bindings): { root: GraphNode; bindings: Bindings } {
    const tree = own(this.graph.trees, String(node.params?.tree));
    if (tree === undefined) throw new UnsupportedError("a call of a tree that is not there");
    const given = ({ name }: { name: string }) => {
      const written = own(fieldsOf(node.params?.args), name);
      return written === undefined ? undefined : syntaxOf(written);
    };
    return { root: tree.root, bindings: bind(tree.params ?? [], given, outer, "vars.") };
  }

  private addRows(node: GraphNode, outer: Context): void {
    const { type, params = {}, children = [] } = node;
    const { bindings } = outer;
    const isHidden =
      outer.isHidden || (keptValue(node, "dropped") === undefined ? node.disabled : keptValue(node, "hide")) === true;
    const context = {
      bindings,
      isHidden,
      depth: outer.depth + 1,
      tests: [...outer.tests, () => this.conditionOf(node, bindings)],
    };
    const also = (...tests: Context["tests"]) => ({ ...context, tests: [...context.tests, ...tests] });
    const test = (expression: unknown) => () => this.values.write(expression, bindings);
    const steps = children.filter(isOn);
    const checks = steps.slice(0, -1);
    this.row = isHidden ? null : node;
    try {
      if (context.depth > limits.nesting || this.priorityList.length > limits.nodes)
        throw new UnsupportedError("a tree as large as this");
      if (LISTS.includes(type)) {
        for (const child of children) this.addRows(child, type === "guard" ? also(test(params.condition)) : context);
      } else if (type === "subtree") {
        const called = this.called(node, bindings);
        this.addRows(called.root, { ...context, bindings: called.bindings });
      } else if (type === "ifElse" && steps[0] && isPlainCheck(steps[0])) {
        const holds = test(steps[0].params?.condition);
        for (const [index, branch] of steps.slice(1).entries())
          this.addRows(branch, also(index === 0 ? holds : () => negated(holds())));
      } else if (SEQUENCES.includes(type) && steps.length > 0 && checks.every(isPlainCheck)) {
        this.addRows(steps.at(-1) as GraphNode, also(...checks.map((check) => test(check.params?.condition))));
      } else if (type === "prepull") this.addPrepull(node, context);
      // wowsims starts auto attacks by itself.
      else if (type !== "autoAttack" || params.on === false) {
        const kind = this.kindOf(node, bindings);
        const tests = context.tests.flatMap((one) => one() ?? []);
        const action = this.withCondition(kind, tests);
        this.priorityList.push({ ...omitEmpty({ hide: isHidden || undefined, notes: node.note }), action });
      }
    } catch (thrown) {
      if (!(thrown instanceof UnsupportedError)) throw thrown;
      const words = sentenceOf(node, library, this.vocabulary.catalog) + (node.when ? ` when ${node.when}` : "");
      this.reportLoss(
        `“${words}” is left out, with a hidden row in its place. wowsims has no words for ${thrown.message}.`,
      );
      this.priorityList.push({ hide: true, notes: `Left out: ${words}`, action: {} });
    }
  }

  private addPrepull({ params, children = [] }: GraphNode, { bindings, isHidden, tests }: Context): void {
    for (const child of children) {
      if (child.when?.trim() || tests.some((test) => test() !== undefined))
        this.reportLoss("wowsims reads no condition before the pull.");
      const action = { ...omitEmpty({ condition: keptValue(child, "condition") }), ...this.kindOf(child, bindings) };
      const doAtValue = secondsJson(-Number(params?.seconds ?? 1) || 0);
      this.prepullActions.push({ action, doAtValue, ...((isHidden || !isOn(child)) && { hide: true }) });
    }
  }

  private withCondition(kind: Fields, tests: readonly Term[]): Fields {
    const { condition, ...rest } = kind;
    const all = condition === undefined ? tests : [...tests, { json: fieldsOf(condition), type: "boolean" as const }];
    return all.length === 0 ? rest : { condition: allOrAny("and", all).json, ...rest };
  }

  private stepsOf({ children = [] }: GraphNode, bindings: Bindings): Fields[] {
    return children
      .filter(isOn)
      .map((step) => this.withCondition(this.kindOf(step, bindings), [this.conditionOf(step, bindings) ?? []].flat()));
  }

  private castOf(node: GraphNode, spellId: Fields, bindings: Bindings): Fields {
    const { params = {} } = node;
    const target = params.target ? unitReference(this.values.unit(params.target, bindings), "target") : undefined;
    const interruptIf = params.clipIf ? this.values.write(params.clipIf, bindings).json : undefined;
    if (interruptIf && this.vocabulary.className) this.reportLoss("wowsims for Classic never cuts a channel short.");
    for (const key of CAST_SETTINGS) if (params[key]) this.reportLoss(`wowsims has no setting "${key}" for a cast.`);
    const channel = omitEmpty({ ...fieldsOf(keptValue(node, "unread")), ...(interruptIf && { interruptIf }) });
    return {
      [Object.keys(channel).length > 0 ? "channelSpell" : "castSpell"]: omitEmpty({ spellId, target, ...channel }),
    };
  }

  /** For a node that an import made of one action, if it is still what that action would be imported as. */
  private originalOf(node: GraphNode): Fields | undefined {
    const kind = ["multidot", "multishield"].find((key) => keptValue(node, key) !== undefined);
    const action = kind ? { [kind]: keptValue(node, kind) } : undefined;
    const [now, then] = [{ ...node, when: undefined }, action && this.imported(action)];
    return then && JSON.stringify(bareOf(now)) === JSON.stringify(bareOf(then)) ? action : undefined;
  }

  /** The action without its condition. */
  private kindOf(node: GraphNode, bindings: Bindings): Fields {
    const { catalog } = this.vocabulary;
    const { type, params = {} } = node;
    if (SEQUENCES.includes(type))
      this.reportLoss(
        "It is written as a strict sequence, which starts only if every step is ready and lets no row break in.",
      );
    if (SEQUENCES.includes(type) || type === "strictSequence")
      return { strictSequence: { actions: this.stepsOf(node, bindings) } };
    if (type === "opener" || type === "prelude")
      this.reportLoss("It is written as a sequence, which stays at a step that cannot be cast.");
    if (ONE_STEP_A_TURN.includes(type)) {
      const name = params.name === undefined ? undefined : String(params.name);
      return { sequence: omitEmpty({ name, actions: this.stepsOf(node, bindings) }) };
    }
    switch (type) {
      case "cast":
        return this.castOf(node, spellIdOf(catalog, params.spell), bindings);
      case "useItem":
        return this.castOf(node, itemIdOf(catalog, params.item), bindings);
      case "castTagged":
        return { castSpell: { spellId: taggedId(params.tag ?? "potion") } };
      case "useCooldowns":
        return { autocastOtherCooldowns: {} };
      case "resetSequence":
        return { resetSequence: { sequenceName: String(params.name) } };
      case "wait":
        return { wait: { duration: jsonAs(this.values.write(params.seconds ?? 1, bindings), "duration") } };
      case "waitUntil":
        if (params.timeout) this.reportLoss("A wait has no timeout in wowsims.");
        return { waitUntil: { condition: this.values.write(params.condition, bindings).json } };
      case "schedule": {
        const schedule = scheduledTimes(node)
          .map((time) => secondsJson(time).const.val)
          .join(", ");
        return { schedule: { schedule, innerAction: this.stepsOf(node, bindings)[0] ?? {} } };
      }
      case "setTarget":
        return {
          changeTarget: { newTarget: unitReference(this.values.unit(params.unit ?? "allEnemies.nearest", bindings)) },
        };
      case "cancelAura":
        return { cancelAura: { auraId: auraOf(catalog, params.aura).id } };
      default:
        return this.keptKindOf(node);
    }
  }

  private keptKindOf(node: GraphNode): Fields {
    const name = String(node.params?.name);
    const [dropped, body] = node.type === "unbound" ? [keptValue(node, "dropped"), keptValue(node, name)] : [];
    const action = dropped ?? (body === undefined ? this.originalOf(node) : { [name]: body });
    if (action === undefined)
      throw new UnsupportedError(`the node ${library.nodes.get(node.type)?.title ?? node.type}`);
    return fieldsOf(action);
  }
}
