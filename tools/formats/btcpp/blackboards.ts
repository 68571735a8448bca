import type { Parameter, Variable } from "../../../runtime/graph/graph.ts";
import { atom, type ExpressionFragment, type FragmentType } from "../converting/fragment.ts";
import { groupBy } from "../converting/group-by.ts";
import { Identifiers } from "../converting/identifiers.ts";
import { type ImportContext, RESERVED } from "../converting/import-context.ts";
import { topologicalOrder } from "../converting/topological-order.ts";
import { assignmentIn, keysIn, statementsOf } from "./scripts.ts";
import { type Element, elementsOf } from "./xml.ts";

/** What a call gives its tree for a key: a key of its own, or plain text. */
export type PortValue = { key: string } | { text: string };

export interface Call {
  from: string;
  tree: string;
  given: Map<string, PortValue>;
}

const SCRIPTED = /^(code|if|_(skipIf|failureIf|successIf|while|onSuccess|onFailure|onHalted|post))$/;
export const isCall = ({ name }: Element) => name === "SubTree" || name === "SubTreePlus";
export const isPort = (attribute: string) => attribute !== "ID" && attribute !== "name" && !attribute.startsWith("_");

/** The key in `{key}`. `{=}` is the port's own name. */
export function keyIn(port: string, value: string): string | undefined {
  const key = /^\s*\$?\{\s*([^{}\s]+)\s*\}\s*$/.exec(value)?.[1] ?? (value === "=" ? "=" : undefined);
  return key === "=" ? port : key;
}

/** Which keys each tree uses and sets, and what its calls give it. */
export class Usage {
  readonly calls = new Map<Element, Call>();
  readonly circular: Set<Element>;
  /** Callers first. */
  readonly order: string[];
  readonly used = new Map<string, Set<string>>();
  readonly written = new Map<string, Set<string>>();
  /** The keys that a script sets or a port names, in any tree. */
  private readonly settable = new Set<string>();

  constructor(
    trees: ReadonlyMap<string, Element>,
    readonly main: string,
    private readonly isVersion4: boolean,
    /** The declarations of the file, by id. */
    private readonly models: ReadonlyMap<string, Element>,
  ) {
    const all = new Map(Array.from(trees, ([name, root]) => [name, elementsOf(root)]));
    const calledBy = (element: Element) => {
      const id = element.attributes.get("ID") ?? "";
      return trees.has(id) && isCall(element) ? [id] : [];
    };
    const { order, circular } = topologicalOrder([main, ...[...trees.keys()].sort()], (name) =>
      (all.get(name) ?? []).flatMap((element) => calledBy(element).map((called) => [element, called] as const)),
    );
    for (const name of order) {
      this.used.set(name, new Set());
      this.written.set(name, new Set());
      for (const element of all.get(name) ?? [])
        this.note(name, element, circular.has(element) ? undefined : calledBy(element)[0]);
    }
    this.circular = circular;
    this.order = order.reverse();
  }

  /** A name in capitals that nothing sets is one of the program's enums. */
  isEnum(key: string): boolean {
    return /^[A-Z][A-Z\d_]+$/.test(key) && !this.settable.has(key);
  }

  private note(tree: string, element: Element, called: string | undefined): void {
    const use = (key: string, writes = false) => {
      const [owner, bare] = key.startsWith("@") ? [this.main, key.slice(1)] : [tree, key];
      if (owner !== tree) return void this.used.get(tree)?.add(key);
      this.used.get(owner)?.add(bare);
      if (writes) this.written.get(owner)?.add(bare);
    };
    const ports = this.models.get(element.attributes.get("ID") ?? element.name)?.children ?? [];
    for (const [name, value] of element.attributes) {
      for (const key of SCRIPTED.test(name) ? keysIn(value) : (keyIn(name, value) ?? "").split(" ").filter(Boolean))
        use(key);
      for (const statement of SCRIPTED.test(name) ? statementsOf(value) : []) {
        const key = assignmentIn(statement)?.key;
        if (key) use(key, true);
        if (key) this.settable.add(key.replace("@", ""));
      }
      const key = name === "output_key" ? (keyIn(name, value) ?? value) : keyIn(name, value);
      const isOutput = ports.some(
        (port) => port.attributes.get("name") === name && /^(output|inout)_port$/.test(port.name),
      );
      if (key && (name === "output_key" || (isOutput && called === undefined))) use(key, true);
      for (const one of [key, isCall(element) && name]) if (one) this.settable.add(one);
    }
    if (called === undefined) return;
    const given = new Map<string, PortValue>();
    const isAlias = !this.isVersion4 && element.name === "SubTree";
    const sharesAll = ["_autoremap", "__autoremap", "__shared_blackboard"].some((flag) =>
      /^(true|1)$/i.test(element.attributes.get(flag) ?? ""),
    );
    for (const key of sharesAll ? (this.used.get(called) ?? []) : []) if (!/^[_@]/.test(key)) given.set(key, { key });
    for (const [port, value] of [...element.attributes].filter(([name]) => isPort(name))) {
      const key = keyIn(port, value) ?? (isAlias && value ? value : undefined);
      given.set(port, key === undefined ? { text: value } : { key });
    }
    for (const { attributes } of ports) {
      const [port = "", fallback] = [attributes.get("name"), attributes.get("default")];
      const key = keyIn(port, fallback ?? "");
      if (fallback !== undefined && !given.has(port)) given.set(port, key === undefined ? { text: fallback } : { key });
      this.settable.add(port);
    }
    for (const [port, one] of given) if ("key" in one) use(one.key, this.written.get(called)?.has(port));
    this.calls.set(element, { from: tree, tree: called, given });
  }
}

/** Where Bough keeps a key of some tree. A "copy" is a variable that should have been shared with a caller. */
export interface KeyBinding {
  kind: "graph" | "local" | "copy" | "parameter";
  tree: string;
  name: string;
  /** The key of its type in `TypeInference`. */
  typeKey: string;
}

const ZEROS = { number: 0, boolean: false, text: "" };

/**
 * The main tree's blackboard becomes the graph's variables. What a call gives a subtree becomes a parameter; but if the
 * subtree sets it, and every call gives the same variable of the graph, the subtree uses that variable itself.
 */
export class Blackboards {
  private readonly bindings = new Map<string, KeyBinding>();
  private readonly variables = new Identifiers();
  private readonly parameters = new Identifiers(RESERVED);
  private readonly callsOf: Map<string, Call[]>;
  private readonly inUse = new Map<string, Set<KeyBinding>>();

  constructor(
    private readonly context: ImportContext,
    private readonly usage: Usage,
  ) {
    this.callsOf = groupBy(usage.calls.values(), ({ tree }) => tree);
  }

  bindingOf(tree: string, written: string): KeyBinding {
    const { main } = this.usage;
    const [owner, key] = written.startsWith("@") ? [main, written.slice(1)] : [tree, written];
    const id = JSON.stringify([owner, key]);
    const binding = this.bindings.get(id) ?? this.settle(owner, key, id);
    this.bindings.set(id, binding);
    return binding;
  }

  typeOf({ typeKey }: KeyBinding): FragmentType {
    return this.context.inference.typeOf(typeKey, "number");
  }

  read(tree: string, key: string): ExpressionFragment {
    const binding = this.bindingOf(tree, key);
    this.inUse.set(binding.tree, (this.inUse.get(binding.tree) ?? new Set<KeyBinding>()).add(binding));
    const text = binding.kind === "parameter" ? binding.name : `vars.${binding.name}`;
    return {
      ...atom(text, this.typeOf(binding)),
      usedAs: (type) => this.context.inference.learn(binding.typeKey, type),
    };
  }

  variablesOf(tree: string): Record<string, Variable> {
    const bindings = [...(this.inUse.get(tree) ?? [])].filter(({ kind }) => kind !== "parameter");
    return Object.fromEntries(bindings.map((binding) => [binding.name, { initial: ZEROS[this.typeOf(binding)] }]));
  }

  parametersOf(tree: string): Parameter[] {
    const bindings = [...(this.inUse.get(tree) ?? [])].filter(({ kind }) => kind === "parameter");
    return bindings
      .map((binding) => ({
        name: binding.name,
        type: this.typeOf(binding),
        default: this.typeOf(binding) === "text" ? "''" : ZEROS[this.typeOf(binding)],
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private settle(tree: string, key: string, typeKey: string): KeyBinding {
    const { main, written, used } = this.usage;
    const own = (kind: KeyBinding["kind"]) => {
      // A subtree's variable would hide the graph's of the same name.
      const hides = kind !== "graph" && used.get(tree)?.has(`@${key}`);
      const name = kind === "parameter" ? this.parameters.for(key) : this.variables.for(hides ? `${key} here` : key);
      return { kind, tree, name, typeKey };
    };
    if (tree === main) return own("graph");
    const calls = this.callsOf.get(tree) ?? [];
    if (!calls.some(({ given }) => given.has(key))) return own("local");
    if (!written.get(tree)?.has(key)) return own("parameter");
    const [first, ...rest] = calls.map(({ from, given }) => {
      const one = given.get(key);
      return one && "key" in one ? this.bindingOf(from, one.key) : undefined;
    });
    return first?.kind === "graph" && rest.every((binding) => binding === first) ? first : own("copy");
  }
}
