import { library } from "../../../nodes/index.ts";
import { isEnabled } from "../../../runtime/compile/library.ts";
import type { Graph, GraphNode } from "../../../runtime/graph/graph.ts";
import { isRecord, own } from "../../../runtime/names.ts";
import type { Exported, Loss } from "../converting/report.ts";
import { unsupportedParts } from "../converting/unsupported.ts";
import { NAME_COMMENT } from "./import.ts";
import { elementOf, modelOf } from "./model.ts";
import { continuesOnFailure, ELEMENT, NODE_TYPES, PORTS, TOOL } from "./node-types.ts";
import { ScriptPrinter } from "./printer.ts";
import { commentLines, isXmlName, linesOf, type Tag } from "./xml.ts";

type Attributes = [string, string][];

const NAMES = new Map([...NODE_TYPES].reverse().map(([name, type]) => [type, name]));
const tag = (name: string, attributes: Record<string, string> = {}, children: Tag[] = []): Tag => ({
  name,
  attributes: Object.entries(attributes),
  children,
});

class TreeWriter {
  private readonly printer: ScriptPrinter;

  constructor(
    private readonly graph: Graph,
    tree: string,
    private readonly losses: Loss[],
  ) {
    this.printer = new ScriptPrinter(graph, tree);
  }

  /** Empty for a node that takes no part. */
  write(node: GraphNode, parent = ""): Tag[] {
    if (!isEnabled(node, library)) {
      this.reportLoss(node, "It is disabled, and left out.");
      return [];
    }
    const children = (node.children ?? []).flatMap((child) => this.write(child, node.type));
    const bare = this.builtIn(node, children, parent) ?? this.custom(node, children);
    const kept = Object.entries(node.kept?.[TOOL] ?? {}).filter(([key]) => key !== ELEMENT);
    const failsIf = node.when?.trim() ? this.printer.script(node.when, true) : undefined;
    const attributes = new Map([
      ...(node.label ? [["name", node.label]] : []),
      ...(bare.attributes ?? []),
      ...kept,
    ] as Attributes);
    if (failsIf !== undefined) attributes.set("_failureIf", failsIf);
    for (const key of [...attributes.keys()].filter((one) => !isXmlName(one))) {
      attributes.delete(key);
      this.reportLoss(node, `"${key}" cannot be the name of a port, and is left out.`);
    }
    const whole = { ...bare, attributes: [...attributes], comment: node.note };
    return [
      node.when?.trim() && failsIf === undefined ? tag("Sequence", {}, [this.test(node, node.when), whole]) : whole,
    ];
  }

  private reportLoss({ id }: GraphNode, text: string): void {
    this.losses.push({ nodeId: id, text });
  }

  private test(node: GraphNode, expression: unknown): Tag {
    const code = this.printer.script(expression);
    if (code === "true" || code === "false") return tag(code === "true" ? "AlwaysSuccess" : "AlwaysFailure");
    if (code !== undefined) return tag("ScriptCondition", { code });
    this.reportLoss(
      node,
      `No script can say ${expression}. It is the port of a condition called Expression, which your program must supply.`,
    );
    return tag("Condition", { ID: "Expression", text: String(expression) });
  }

  private equivalent({ type, params = {} }: GraphNode, children: Tag[]): Tag | undefined {
    const specs = library.nodes.get(type)?.params ?? {};
    const ports = Object.entries(own(PORTS, type) ?? {}).flatMap(([param, [port = ""]]) => {
      const value = params[param] ?? (type === "parallel" ? undefined : specs[param]?.default);
      if (value === undefined) return [];
      if (param !== "seconds") return [[port, String(value)]];
      if (!Number.isNaN(Number(value))) return [[port, String(Number((1000 * Number(value)).toPrecision(12)))]];
      const milliseconds = /^(\S+) \/ 1000$/.exec(String(value))?.[1];
      return [[port, milliseconds && this.printer.port(milliseconds)]];
    });
    const name = NAMES.get(type);
    return name && ports.every(([, value]) => value) ? tag(name, Object.fromEntries(ports), children) : undefined;
  }

  private builtIn(node: GraphNode, children: Tag[], parent: string): Tag | undefined {
    const { type, params = {} } = node;
    const { printer } = this;
    if (type === "check") return this.test(node, params.condition);
    if (type === "guard") return tag("ReactiveSequence", {}, [this.test(node, params.condition), ...children]);
    if (type === "switch") return this.switchOf(node, children);
    if (type === "subtree") return this.call(node);
    if (type === "runOnce") {
      const skips = continuesOnFailure(parent) === (params.afterwards !== "succeed");
      if (!params.countFailure || (!skips && params.afterwards !== "succeed"))
        this.reportLoss(node, "RunOnce counts a failure as its one run, and is skipped or gives the same again.");
      return tag("RunOnce", { then_skip: String(skips) }, children);
    }
    const code =
      type === "setVariable" || type === "waitUntil" ? printer.script(params.value ?? params.condition) : undefined;
    if (code === undefined) return this.equivalent(node, children);
    const script =
      type === "setVariable"
        ? tag("Script", { code: `${printer.key(String(params.name))} := ${code}` })
        : tag("Precondition", { if: code, else: "RUNNING" }, [tag("AlwaysSuccess")]);
    if (params.timeout) this.reportLoss(node, "Its timeout is left out.");
    return params.goOn ? tag("ForceFailure", {}, [script]) : script;
  }

  private switchOf({ params = {}, children: nodes = [] }: GraphNode, children: Tag[]): Tag | undefined {
    const cases = nodes.filter((child) => isEnabled(child, library)).map((child) => child.case);
    const hasDefault = cases.at(-1) === undefined;
    const ports = (hasDefault ? cases.slice(0, -1) : cases).map((one, index) => [
      `case_${index + 1}`,
      one === undefined ? one : this.printer.port(one),
    ]);
    const all = [["variable", this.printer.port(params.value)], ...ports];
    if (ports.length < 2 || ports.length > 6 || all.some(([, value]) => value === undefined)) return undefined;
    const branches = hasDefault ? children : [...children, tag("AlwaysFailure")];
    return tag(`Switch${ports.length}`, Object.fromEntries(all), branches);
  }

  private call(node: GraphNode): Tag {
    const { tree, args } = node.params ?? {};
    const ports = (own(this.graph.trees, String(tree))?.params ?? []).flatMap(({ name, default: fallback }) => {
      const isBlank = [undefined, 0, false, "''"].includes(fallback);
      const given = (isRecord(args) ? own(args, name) : undefined) ?? (isBlank ? undefined : fallback);
      const port = given === undefined ? undefined : this.printer.port(given);
      if (given !== undefined && port === undefined)
        this.reportLoss(node, `A port takes a key or plain text, so ${name} is left out.`);
      return port === undefined ? [] : [[name, port]];
    });
    return tag("SubTree", { ID: String(tree), ...Object.fromEntries(ports) });
  }

  private custom(node: GraphNode, children: Tag[]): Tag {
    const isForeign = /^(action|condition|unbound)$/.test(node.type);
    const { name, ...params } = node.params ?? {};
    const title = library.nodes.get(node.type)?.title ?? node.type;
    if (!isForeign)
      this.reportLoss(
        node,
        `BehaviorTree.CPP has no such ${title}. It is written as a node called ${node.type}, which your program must supply.`,
      );
    const ports = Object.entries(isForeign || name === undefined ? params : { ...params, its_name: name });
    const written = ports.map(([port, value]) => [port, typeof value === "string" ? value : JSON.stringify(value)]);
    const element = node.kept?.[TOOL]?.[ELEMENT] === "SubTree" ? "SubTree" : elementOf({ type: node.type, children });
    return tag(element, { ID: isForeign ? String(name) : node.type, ...Object.fromEntries(written) }, children);
  }
}

function initialValues({ variables = {}, trees }: Graph): Loss[] {
  const all = [variables, ...Object.values(trees).map((tree) => tree.variables ?? {})].flatMap((one) =>
    Object.entries(one),
  );
  return all.flatMap(([name, { initial }]) =>
    initial ? [{ text: `The first value of vars.${name} is left out. Set it with a Script.` }] : [],
  );
}

/** A graph as the XML of BehaviorTree.CPP 4. */
export function exportBtcpp(graph: Graph): Exported {
  const losses: Loss[] = [];
  const others = Object.keys(graph.trees).filter((name) => name !== graph.main);
  const names = [graph.main, ...others.sort()];
  const trees = names.map((name) => {
    const [root = tag("AlwaysFailure")] = new TreeWriter(graph, name, losses).write(
      graph.trees[name]?.root as GraphNode,
    );
    return tag("BehaviorTree", { ID: name }, [root]);
  });
  const lines = linesOf(tag("root", { BTCPP_format: "4", main_tree_to_execute: graph.main }, trees), "");
  const heading = [graph.name && NAME_COMMENT + graph.name.replace(/\s+/g, " "), graph.description].flatMap((comment) =>
    commentLines(comment, ""),
  );
  const whole = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    ...heading,
    ...lines.toSpliced(-1, 0, `  ${graph.kept?.[TOOL]?.beside ?? modelOf(graph)}`),
  ];
  return {
    text: `${whole.join("\n")}\n`,
    losses: [...losses, ...initialValues(graph), ...unsupportedParts({ ...graph, description: undefined })],
  };
}
