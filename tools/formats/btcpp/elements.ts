import { library } from "../../../nodes/index.ts";
import { own } from "../../../runtime/names.ts";
import { type Draft, type Sketch, sketch, tidy, withKept } from "../converting/draft.ts";
import { treeNameOf } from "../converting/identifiers.ts";
import { asType, calculate, literal, logic, not, type Phrase, stored } from "../converting/phrase.ts";
import { type Blackboards, isCall, isPort, keyIn, type Usage } from "./blackboards.ts";
import { assignmentIn, BadScript, compared, orFault, phraseOf, statementsOf, testOf } from "./scripts.ts";
import { ELEMENT, goesOnPastFailure, PORTS, TOOL, TWINS } from "./twins.ts";
import type { Element } from "./xml.ts";

export interface Surroundings {
  draft: Draft;
  usage: Usage;
  blackboards: Blackboards;
  /** The ids that the file declares as conditions. */
  conditions: ReadonlySet<string>;
  tree: string;
}

const WRAPPERS = /^(Action|Condition|Control|Decorator)$/;

function literalIn(text: string): Phrase {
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
    private readonly around: Surroundings,
    private readonly parent = "",
  ) {
    this.attributes = new Map(element.attributes);
    this.id = (WRAPPERS.test(element.name) && this.take("ID")) || element.name;
  }

  convert(): Sketch {
    const { element } = this;
    const { draft } = this.around;
    const label = this.take("name");
    const note = [...element.comments, this.take("_description") ?? []].flat().join("\n");
    const type = TWINS.get(this.id) ?? (this.id === "AsyncFallback" ? "fallback" : "");
    const children = element.children.map((child) => new Converter(child, this.around, type).convert());
    draft.line = element.line;
    const before = new Map(this.attributes);
    let core = orFault(() => this.builtIn(children));
    if (core instanceof BadScript) draft.say("needs you", `${this.id} is kept as it is written. ${core.message}`);
    if (core === undefined || core instanceof BadScript) {
      this.attributes = before;
      core = this.custom(children, core === undefined);
    }
    draft.converted(core);
    const wrap = this.conditions();
    for (const key of this.attributes.keys())
      draft.say(
        key === "_onHalted" ? "needs you" : "approximate",
        `${key} has no effect here. It is kept for an export.`,
      );
    const notes = [note, core.note].filter(Boolean).join("\n") || undefined;
    return wrap(withKept(tidy({ ...core, label: label || core.label, note: notes }), TOOL, this.attributes));
  }

  private take(...names: string[]): string | undefined {
    const name = names.find((one) => this.attributes.has(one)) ?? "";
    const value = this.attributes.get(name);
    this.attributes.delete(name);
    return value;
  }

  private readonly read = (key: string): Phrase => {
    const { blackboards, draft, tree, usage } = this.around;
    if (!usage.isEnum(key)) return blackboards.read(tree, key);
    const { usedAs, ...constant } = draft.operand(key);
    usedAs?.("number");
    return { ...constant, type: "number" };
  };

  private port(name: string, value: string): Phrase {
    const key = keyIn(name, value);
    return key === undefined ? literalIn(value) : this.read(key);
  }

  private test(code: string): Phrase {
    const { draft } = this.around;
    const test = orFault(() => testOf(code, this.read));
    if (!(test instanceof BadScript)) return test;
    draft.say("needs you", `A script is kept whole, as an operand. ${test.message}`);
    return draft.operand(code, "script");
  }

  private check = (test: Phrase) => sketch("check", { condition: test.value ?? this.around.draft.text(test) });

  private assignment(key: string, value: Phrase): Sketch {
    const { blackboards, draft, tree } = this.around;
    const variable = this.read(key);
    if (!value.usedAs || value.type !== "number") variable.usedAs?.(value.type);
    if (variable.type !== "number") value.usedAs?.(variable.type);
    const typed = asType(value, variable.type);
    draft.text(typed);
    return sketch("setVariable", { name: blackboards.homeOf(tree, key).name, value: stored(typed) });
  }

  private script(code: string): Sketch {
    const steps = statementsOf(code).map((statement) => {
      const { key, operator, value } = assignmentIn(statement) ?? {};
      if (key === undefined) throw new BadScript("A statement of it sets nothing.");
      const expression = /[-+*/]/.test(operator ?? "") ? `${key} ${operator} (${value})` : (value ?? "");
      return this.assignment(key, phraseOf(expression, this.read));
    });
    if (steps.length === 0) throw new BadScript("It is empty.");
    return steps.length === 1 ? (steps[0] as Sketch) : sketch("sequence", {}, steps);
  }

  private twin(type: string, children: Sketch[]): Sketch {
    const { min = 0, max = 0 } = library.nodes.get(type)?.children ?? {};
    if (children.length < min || children.length > max) throw new BadScript("It has the wrong number of children.");
    const params = Object.entries(own(PORTS, type) ?? {}).map(([param, ports]) => {
      const written = this.take(...ports);
      if (written === undefined && type === "parallel") return [param, undefined];
      const phrase = this.port(ports[0] ?? "", written?.trim() ?? "");
      const value = typeof phrase.value === "number" ? phrase.value : Number.NaN;
      if (param === "seconds" && phrase.usedAs) return [param, calculate(phrase, "/", literal(1000)).text];
      if (param === "seconds" && value >= 0) return [param, value / 1000];
      const count = type === "parallel" && value < -1 ? children.length + value + 1 : value;
      const fits =
        param !== "seconds" &&
        Number.isInteger(count) &&
        count >= -1 &&
        (type !== "parallel" || (count <= children.length && count !== 0));
      if (!fits) throw new BadScript(`Its ${ports[0]} is not a number that it can have here.`);
      return [param, count];
    });
    return sketch(type, Object.fromEntries(params), children);
  }

  /** Nothing for a node that BehaviorTree.CPP does not have either. */
  private builtIn(children: Sketch[]): Sketch | undefined {
    const { id, element } = this;
    const { draft } = this.around;
    const [child] = children;
    const type = TWINS.get(id);
    if (type) return this.twin(type, children);
    if (/^Async(Sequence|Fallback)$/.test(id)) {
      draft.say("approximate", `${id} goes on to its next child in the same tick.`);
      return this.twin(id.slice("Async".length).toLowerCase(), children);
    }
    if (/^Switch[2-6]$/.test(id)) return this.switchOf(children);
    if (child && children.length === 1 && id === "Precondition")
      return this.precondition(child, this.test(this.take("if") ?? ""), this.take("else"));
    if (child && children.length === 1 && /^BlackboardCheck(Int|Double|String|Bool)$/.test(id)) {
      const [a, b] = ["value_A", "value_B"].map((port) => this.port(port, this.take(port) ?? ""));
      return this.precondition(child, compared(a as Phrase, "==", b as Phrase), this.take("return_on_mismatch"));
    }
    if (child && children.length === 1 && id === "RunOnce") {
      const skips = !/^(false|0)$/i.test(this.take("then_skip") ?? "");
      if (!skips) draft.say("approximate", "After its one run it succeeds, whatever the child gave.");
      const afterwards = skips && goesOnPastFailure(this.parent) ? undefined : "succeed";
      return sketch("runOnce", { countFailure: true, afterwards }, children);
    }
    if (child) return undefined;
    if (isCall(element)) return this.call();
    if (id === "AlwaysSuccess" || id === "AlwaysFailure") return this.check(literal(id === "AlwaysSuccess"));
    if (id === "ScriptCondition") return this.check(this.test(this.take("code") ?? ""));
    if (id === "Script") return this.script(this.take("code") ?? "");
    if (id !== "SetBlackboard") return undefined;
    const key = this.take("output_key");
    if (!key) throw new BadScript("It has no output_key.");
    return this.assignment(keyIn("output_key", key) ?? key, this.port("value", this.take("value") ?? ""));
  }

  private switchOf(children: Sketch[]): Sketch {
    const cases = children.slice(0, -1).map((_, index) => this.port("", this.take(`case_${index + 1}`) ?? ""));
    if (this.id !== `Switch${cases.length}`) throw new BadScript("It has the wrong number of children.");
    const value = this.port("variable", this.take("variable") ?? "");
    value.usedAs?.(cases.every(({ type }) => type === cases[0]?.type) ? (cases[0]?.type ?? "text") : "text");
    const marked = children.map((one, index) =>
      tidy({ ...one, case: cases[index] && stored(asType(cases[index], value.type)) }),
    );
    return sketch("switch", { value: stored(value) }, marked);
  }

  private precondition(child: Sketch, test: Phrase, status = "FAILURE"): Sketch {
    const otherwise = status.toUpperCase();
    if (otherwise === "RUNNING") {
      const waiting = sketch("waitUntil", { condition: this.around.draft.text(test) });
      return JSON.stringify(child) === JSON.stringify(this.check(literal(true)))
        ? waiting
        : sketch("sequence", {}, [waiting, child]);
    }
    const fails = otherwise === "FAILURE" || (otherwise === "SKIPPED" && goesOnPastFailure(this.parent));
    return fails
      ? sketch("sequence", {}, [this.check(test), child])
      : sketch("fallback", {}, [this.check(not(test)), child]);
  }

  private call(): Sketch {
    const { usage, blackboards, draft } = this.around;
    const call = usage.calls.get(this.element);
    if (call === undefined)
      throw new BadScript(
        usage.circular.has(this.element) ? "It would make a tree call itself." : "The file does not have that tree.",
      );
    const args = [...call.given].flatMap(([port, given]) => {
      const home = blackboards.homeOf(call.tree, port);
      if (home.kind === "copy")
        draft.say(
          "needs you",
          `${call.tree} sets ${port}, and not every call gives it the same key of the main tree. Here each call has its own, which starts empty.`,
        );
      else this.take(port);
      if (home.kind !== "parameter") return [];
      const parameter = blackboards.read(call.tree, port);
      const value = "key" in given ? this.read(given.key) : literalIn(given.text);
      if (!value.usedAs || value.type !== "number") parameter.usedAs?.(value.type);
      if (parameter.type !== "number") value.usedAs?.(parameter.type);
      return [[home.name, stored(asType(value, parameter.type))]];
    });
    for (const flag of ["ID", "_autoremap", "__autoremap", "__shared_blackboard"]) this.take(flag);
    return sketch("subtree", { tree: treeNameOf(call.tree), args: Object.fromEntries(args) });
  }

  /** Ports are kept as written, but for a key that has another name here. */
  private custom(children: Sketch[], isUnknown: boolean): Sketch {
    const { draft, blackboards, tree, conditions, usage } = this.around;
    const called = isCall(this.element) ? this.take("ID") : undefined;
    const name = called || this.id;
    const ports = [...this.attributes]
      .filter(([port]) => isPort(port))
      .map(([port, value]) => {
        this.attributes.delete(port);
        const key = keyIn(port, value);
        if (key === undefined) return [port, value];
        draft.say("approximate", "A port that names a key is handed to the node as that text.");
        const home = blackboards.homeOf(tree, key);
        const renamed = `{${home.kind === "graph" && tree !== usage.main ? "@" : ""}${home.name}}`;
        return [port, home.kind === "local" || (home.kind === "graph" && tree === usage.main) ? value : renamed];
      });
    if (children.length > 0 || !isUnknown) {
      const node = draft.node(name, Object.fromEntries(ports), children);
      return called ? withKept(node, TOOL, [[ELEMENT, "SubTree"]]) : node;
    }
    const kind =
      this.element.name === "Condition" || (this.element.name !== "Action" && conditions.has(name))
        ? "condition"
        : "action";
    return sketch(kind, { ...Object.fromEntries(ports), name: draft.name(`${kind}s`, name) });
  }

  /** What the attributes that any node can have come to. A skipped node gives what its parent goes on past. */
  private conditions(): (node: Sketch) => Sketch {
    const { draft } = this.around;
    const [failIf, succeedIf, skipIf, during] = ["_failureIf", "_successIf", "_skipIf", "_while"].map((name) => {
      const code = this.take(name)?.trim();
      return code ? this.test(code) : undefined;
    });
    const [onSuccess, onFailure, after] = ["_onSuccess", "_onFailure", "_post"].map((name) => {
      const steps = orFault(() => this.script(this.attributes.get(name) ?? ""));
      if (steps instanceof BadScript && this.attributes.has(name))
        draft.say("needs you", `${name} is not converted. ${steps.message}`);
      if (steps instanceof BadScript) return [];
      this.take(name);
      return [steps];
    }) as [Sketch[], Sketch[], Sketch[]];
    const skipFails = goesOnPastFailure(this.parent);
    if (skipIf || during)
      draft.say(
        "approximate",
        `When it is skipped it ${skipFails ? "fails" : "succeeds"}, even if all beside it are skipped too.`,
      );
    return (core) => {
      let node = core;
      const unless = (test: Phrase) =>
        node.when ? sketch("sequence", {}, [this.check(not(test)), node]) : { ...node, when: draft.text(not(test)) };
      const ifWell = [...onSuccess, ...after];
      const ifNot = [...onFailure, ...after];
      const decide = () => {
        if (succeedIf) node = sketch("fallback", {}, [this.check(succeedIf), node]);
        if (failIf) node = unless(failIf);
      };
      // The scripts run on an outcome that a condition has decided too, but not when the node is skipped.
      const hasScripts = ifWell.length + ifNot.length > 0;
      const decided = hasScripts ? [failIf, succeedIf].flatMap((test) => (test ? not(test) : [])) : [];
      const skips = skipIf && (decided.length > 0 ? logic("&&", [skipIf, ...decided]) : skipIf);
      if (hasScripts) decide();
      if (ifNot.length > 0) node = sketch("fallback", {}, [node, sketch("fail", {}, [sketch("sequence", {}, ifNot)])]);
      if (ifWell.length > 0) node = sketch("sequence", {}, [node, ...ifWell]);
      if (during && skipFails) node = sketch("reactiveSequence", {}, [this.check(during), node]);
      else if (during) node = sketch("whileElse", {}, [this.check(during), node, this.check(literal(true))]);
      if (skips) node = skipFails ? unless(skips) : sketch("fallback", {}, [this.check(skips), node]);
      if (!hasScripts) decide();
      return node;
    };
  }
}
