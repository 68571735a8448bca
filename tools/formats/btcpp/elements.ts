import { library } from "../../../nodes/index.ts";
import { own } from "../../../runtime/names.ts";
import { asType, calculate, type ExpressionFragment, literal, logic, not, stored } from "../converting/fragment.ts";
import { treeNameOf } from "../converting/identifiers.ts";
import { type DraftNode, draftNode, type ImportContext, omitEmpty, withKept } from "../converting/import-context.ts";
import { type Blackboards, isCall, isPort, keyIn, type Usage } from "./blackboards.ts";
import { continuesOnFailure, ELEMENT, NODE_TYPES, PORTS, TOOL } from "./node-types.ts";
import { assignmentIn, compared, fragmentOf, ScriptError, statementsOf, testOf, tryScript } from "./scripts.ts";
import type { Element } from "./xml.ts";

export interface TreeScope {
  context: ImportContext;
  usage: Usage;
  blackboards: Blackboards;
  /** The ids that the file declares as conditions. */
  conditions: ReadonlySet<string>;
  tree: string;
}

const WRAPPERS = /^(Action|Condition|Control|Decorator)$/;

function literalIn(text: string): ExpressionFragment {
  if (/^(true|false)$/i.test(text)) return literal(text.toLowerCase() === "true");
  return literal(/^-?\d{1,15}(\.\d{1,15})?$/.test(text) ? Number(text) : text);
}

/** Turns one element, and all below it, into nodes. It takes each attribute that it converts, and the rest are kept. */
export class Converter {
  private attributes: Map<string, string>;
  private readonly id: string;

  /** `parent` is the type of the node above, which decides what "skipped" comes to. */
  constructor(
    private readonly element: Element,
    private readonly scope: TreeScope,
    private readonly parent = "",
  ) {
    this.attributes = new Map(element.attributes);
    this.id = (WRAPPERS.test(element.name) && this.take("ID")) || element.name;
  }

  convert(): DraftNode {
    const { element } = this;
    const { context } = this.scope;
    const label = this.take("name");
    const note = [...element.comments, this.take("_description") ?? []].flat().join("\n");
    const type = NODE_TYPES.get(this.id) ?? (this.id === "AsyncFallback" ? "fallback" : "");
    const children = element.children.map((child) => new Converter(child, this.scope, type).convert());
    context.line = element.line;
    const before = new Map(this.attributes);
    let core = tryScript(() => this.builtIn(children));
    if (core instanceof ScriptError)
      context.report("needs you", `${this.id} is kept as it is written. ${core.message}`);
    if (core === undefined || core instanceof ScriptError) {
      this.attributes = before;
      core = this.custom(children, core === undefined);
    }
    context.converted(core);
    const wrap = this.conditions();
    for (const key of this.attributes.keys())
      context.report(
        key === "_onHalted" ? "needs you" : "approximate",
        `${key} has no effect here. It is kept for an export.`,
      );
    const notes = [note, core.note].filter(Boolean).join("\n") || undefined;
    return wrap(withKept(omitEmpty({ ...core, label: label || core.label, note: notes }), TOOL, this.attributes));
  }

  private take(...names: string[]): string | undefined {
    const name = names.find((one) => this.attributes.has(one)) ?? "";
    const value = this.attributes.get(name);
    this.attributes.delete(name);
    return value;
  }

  private readonly read = (key: string): ExpressionFragment => {
    const { blackboards, context, tree, usage } = this.scope;
    if (!usage.isEnum(key)) return blackboards.read(tree, key);
    const { usedAs, ...constant } = context.operand(key);
    usedAs?.("number");
    return { ...constant, type: "number" };
  };

  private port(name: string, value: string): ExpressionFragment {
    const key = keyIn(name, value);
    return key === undefined ? literalIn(value) : this.read(key);
  }

  private test(code: string): ExpressionFragment {
    const { context } = this.scope;
    const test = tryScript(() => testOf(code, this.read));
    if (!(test instanceof ScriptError)) return test;
    context.report("needs you", `A script is kept whole, as an operand. ${test.message}`);
    return context.operand(code, "script");
  }

  private check = (test: ExpressionFragment) =>
    draftNode("check", { condition: test.value ?? this.scope.context.text(test) });

  private assignment(key: string, value: ExpressionFragment): DraftNode {
    const { blackboards, context, tree } = this.scope;
    const variable = this.read(key);
    if (!value.usedAs || value.type !== "number") variable.usedAs?.(value.type);
    if (variable.type !== "number") value.usedAs?.(variable.type);
    const typed = asType(value, variable.type);
    context.text(typed);
    return draftNode("setVariable", { name: blackboards.bindingOf(tree, key).name, value: stored(typed) });
  }

  private script(code: string): DraftNode {
    const steps = statementsOf(code).map((statement) => {
      const { key, operator, value } = assignmentIn(statement) ?? {};
      if (key === undefined) throw new ScriptError("A statement of it sets nothing.");
      const expression = /[-+*/]/.test(operator ?? "") ? `${key} ${operator} (${value})` : (value ?? "");
      return this.assignment(key, fragmentOf(expression, this.read));
    });
    if (steps.length === 0) throw new ScriptError("It is empty.");
    return steps.length === 1 ? (steps[0] as DraftNode) : draftNode("sequence", {}, steps);
  }

  private equivalent(type: string, children: DraftNode[]): DraftNode {
    const { min = 0, max = 0 } = library.nodes.get(type)?.children ?? {};
    if (children.length < min || children.length > max) throw new ScriptError("It has the wrong number of children.");
    const params = Object.entries(own(PORTS, type) ?? {}).map(([param, ports]) => {
      const written = this.take(...ports);
      if (written === undefined && type === "parallel") return [param, undefined];
      const fragment = this.port(ports[0] ?? "", written?.trim() ?? "");
      const value = typeof fragment.value === "number" ? fragment.value : Number.NaN;
      if (param === "seconds" && fragment.usedAs) return [param, calculate(fragment, "/", literal(1000)).text];
      if (param === "seconds" && value >= 0) return [param, value / 1000];
      const count = type === "parallel" && value < -1 ? children.length + value + 1 : value;
      const fits =
        param !== "seconds" &&
        Number.isInteger(count) &&
        count >= -1 &&
        (type !== "parallel" || (count <= children.length && count !== 0));
      if (!fits) throw new ScriptError(`Its ${ports[0]} is not a number that it can have here.`);
      return [param, count];
    });
    return draftNode(type, Object.fromEntries(params), children);
  }

  /** Undefined for a node that BehaviorTree.CPP does not have either. */
  private builtIn(children: DraftNode[]): DraftNode | undefined {
    const { id, element } = this;
    const { context } = this.scope;
    const [child] = children;
    const type = NODE_TYPES.get(id);
    if (type) return this.equivalent(type, children);
    if (/^Async(Sequence|Fallback)$/.test(id)) {
      context.report("approximate", `${id} goes on to its next child in the same tick.`);
      return this.equivalent(id.slice("Async".length).toLowerCase(), children);
    }
    if (/^Switch[2-6]$/.test(id)) return this.switchOf(children);
    if (child && children.length === 1 && id === "Precondition")
      return this.precondition(child, this.test(this.take("if") ?? ""), this.take("else"));
    if (child && children.length === 1 && /^BlackboardCheck(Int|Double|String|Bool)$/.test(id)) {
      const operand = (port: string) => this.port(port, this.take(port) ?? "");
      const test = compared(operand("value_A"), "==", operand("value_B"));
      return this.precondition(child, test, this.take("return_on_mismatch"));
    }
    if (child && children.length === 1 && id === "RunOnce") {
      const skips = !/^(false|0)$/i.test(this.take("then_skip") ?? "");
      if (!skips) context.report("approximate", "After its one run it succeeds, whatever the child gave.");
      const afterwards = skips && continuesOnFailure(this.parent) ? undefined : "succeed";
      return draftNode("runOnce", { countFailure: true, afterwards }, children);
    }
    if (child) return undefined;
    if (isCall(element)) return this.call();
    if (id === "AlwaysSuccess" || id === "AlwaysFailure") return this.check(literal(id === "AlwaysSuccess"));
    if (id === "ScriptCondition") return this.check(this.test(this.take("code") ?? ""));
    if (id === "Script") return this.script(this.take("code") ?? "");
    if (id !== "SetBlackboard") return undefined;
    const key = this.take("output_key");
    if (!key) throw new ScriptError("It has no output_key.");
    return this.assignment(keyIn("output_key", key) ?? key, this.port("value", this.take("value") ?? ""));
  }

  private switchOf(children: DraftNode[]): DraftNode {
    const cases = children.slice(0, -1).map((_, index) => this.port("", this.take(`case_${index + 1}`) ?? ""));
    if (this.id !== `Switch${cases.length}`) throw new ScriptError("It has the wrong number of children.");
    const value = this.port("variable", this.take("variable") ?? "");
    value.usedAs?.(cases.every(({ type }) => type === cases[0]?.type) ? (cases[0]?.type ?? "text") : "text");
    const marked = children.map((one, index) =>
      omitEmpty({ ...one, case: cases[index] && stored(asType(cases[index], value.type)) }),
    );
    return draftNode("switch", { value: stored(value) }, marked);
  }

  private precondition(child: DraftNode, test: ExpressionFragment, status = "FAILURE"): DraftNode {
    const otherwise = status.toUpperCase();
    if (otherwise === "RUNNING") {
      const waiting = draftNode("waitUntil", { condition: this.scope.context.text(test) });
      return JSON.stringify(child) === JSON.stringify(this.check(literal(true)))
        ? waiting
        : draftNode("sequence", {}, [waiting, child]);
    }
    const fails = otherwise === "FAILURE" || (otherwise === "SKIPPED" && continuesOnFailure(this.parent));
    return fails
      ? draftNode("sequence", {}, [this.check(test), child])
      : draftNode("fallback", {}, [this.check(not(test)), child]);
  }

  private call(): DraftNode {
    const { usage, blackboards, context } = this.scope;
    const call = usage.calls.get(this.element);
    if (call === undefined)
      throw new ScriptError(
        usage.circular.has(this.element) ? "It would make a tree call itself." : "The file does not have that tree.",
      );
    const args = [...call.given].flatMap(([port, given]) => {
      const binding = blackboards.bindingOf(call.tree, port);
      if (binding.kind === "copy")
        context.report(
          "needs you",
          `${call.tree} sets ${port}, and not every call gives it the same key of the main tree. Here each call has its own, which starts empty.`,
        );
      else this.take(port);
      if (binding.kind !== "parameter") return [];
      const parameter = blackboards.read(call.tree, port);
      const value = "key" in given ? this.read(given.key) : literalIn(given.text);
      if (!value.usedAs || value.type !== "number") parameter.usedAs?.(value.type);
      if (parameter.type !== "number") value.usedAs?.(parameter.type);
      return [[binding.name, stored(asType(value, parameter.type))]];
    });
    for (const flag of ["ID", "_autoremap", "__autoremap", "__shared_blackboard"]) this.take(flag);
    return draftNode("subtree", { tree: treeNameOf(call.tree), args: Object.fromEntries(args) });
  }

  /** Ports are kept as written, but for a key that has another name here. */
  private custom(children: DraftNode[], isUnknown: boolean): DraftNode {
    const { context, blackboards, tree, conditions, usage } = this.scope;
    const called = isCall(this.element) ? this.take("ID") : undefined;
    const name = called || this.id;
    const ports = [...this.attributes]
      .filter(([port]) => isPort(port))
      .map(([port, value]) => {
        this.attributes.delete(port);
        const key = keyIn(port, value);
        if (key === undefined) return [port, value];
        context.report("approximate", "A port that names a key is handed to the node as that text.");
        const binding = blackboards.bindingOf(tree, key);
        const renamed = `{${binding.kind === "graph" && tree !== usage.main ? "@" : ""}${binding.name}}`;
        return [port, binding.kind === "local" || (binding.kind === "graph" && tree === usage.main) ? value : renamed];
      });
    if (children.length > 0 || !isUnknown) {
      const node = context.node(name, Object.fromEntries(ports), children);
      return called ? withKept(node, TOOL, [[ELEMENT, "SubTree"]]) : node;
    }
    const kind =
      this.element.name === "Condition" || (this.element.name !== "Action" && conditions.has(name))
        ? "condition"
        : "action";
    return draftNode(kind, { ...Object.fromEntries(ports), name: context.name(`${kind}s`, name) });
  }

  /** What the attributes that any node can have come to. A skipped node gives what its parent goes on past. */
  private conditions(): (node: DraftNode) => DraftNode {
    const { context } = this.scope;
    const [failIf, succeedIf, skipIf, during] = ["_failureIf", "_successIf", "_skipIf", "_while"].map((name) => {
      const code = this.take(name)?.trim();
      return code ? this.test(code) : undefined;
    });
    const [onSuccess, onFailure, after] = ["_onSuccess", "_onFailure", "_post"].map((name) => {
      const steps = tryScript(() => this.script(this.attributes.get(name) ?? ""));
      if (steps instanceof ScriptError && this.attributes.has(name))
        context.report("needs you", `${name} is not converted. ${steps.message}`);
      if (steps instanceof ScriptError) return [];
      this.take(name);
      return [steps];
    }) as [DraftNode[], DraftNode[], DraftNode[]];
    const skipFails = continuesOnFailure(this.parent);
    if (skipIf || during)
      context.report(
        "approximate",
        `When it is skipped it ${skipFails ? "fails" : "succeeds"}, even if all beside it are skipped too.`,
      );
    return (core) => {
      let node = core;
      const unless = (test: ExpressionFragment) =>
        node.when
          ? draftNode("sequence", {}, [this.check(not(test)), node])
          : { ...node, when: context.text(not(test)) };
      const ifWell = [...onSuccess, ...after];
      const ifNot = [...onFailure, ...after];
      const decide = () => {
        if (succeedIf) node = draftNode("fallback", {}, [this.check(succeedIf), node]);
        if (failIf) node = unless(failIf);
      };
      // The scripts run on an outcome that a condition has decided too, but not when the node is skipped.
      const hasScripts = ifWell.length + ifNot.length > 0;
      const decided = hasScripts ? [failIf, succeedIf].flatMap((test) => (test ? not(test) : [])) : [];
      const skips = skipIf && (decided.length > 0 ? logic("&&", [skipIf, ...decided]) : skipIf);
      if (hasScripts) decide();
      if (ifNot.length > 0)
        node = draftNode("fallback", {}, [node, draftNode("fail", {}, [draftNode("sequence", {}, ifNot)])]);
      if (ifWell.length > 0) node = draftNode("sequence", {}, [node, ...ifWell]);
      if (during && skipFails) node = draftNode("reactiveSequence", {}, [this.check(during), node]);
      else if (during) node = draftNode("whileElse", {}, [this.check(during), node, this.check(literal(true))]);
      if (skips) node = skipFails ? unless(skips) : draftNode("fallback", {}, [this.check(skips), node]);
      if (!hasScripts) decide();
      return node;
    };
  }
}
