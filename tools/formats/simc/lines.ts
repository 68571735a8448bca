import type { Syntax } from "../../../runtime/expression/syntax.ts";
import type { GraphNode } from "../../../runtime/graph/graph.ts";
import { nameKey, own } from "../../../runtime/names.ts";
import { syntaxOf, UnsupportedError } from "../converting/unsupported.ts";
import type { Printer } from "./printer.ts";
import { NAMELESS_ITEMS, SLOT, TOOL } from "./rows.ts";

export interface Line {
  name: string;
  options: [key: string, value: string][];
  steps?: Line[];
  /** It needs a pool_resource above it. */
  pools?: boolean;
}

export interface LineContext {
  printer: Printer;
  /** The name of the list for a tree, or for a group of rows. */
  listOf(called: string | GraphNode): string;
  /** The first line that sets a variable gives its default. */
  takeDefault(variable: string): number | undefined;
  reportLoss(text: string): void;
}

/** The parameters of each node type that an export keeps. */
const EXPORTED_PARAMS: Record<string, string[]> = {
  cast: ["spell", "target", "pool", "clipIf"],
  useItem: ["item", "target"],
  setVariable: ["name", "value", "goOn"],
  subtree: ["tree"],
  forEach: ["as", "units", "all"],
  opener: [],
  stepSequence: [],
  autoAttack: [],
};

export function textOf({ name, options, steps = [] }: Line): string {
  const head = [name, ...options.map(([key, value]) => `${key}=${value}`)].join(",");
  return [head, ...steps.map(textOf)].join(":").replace(/\s*[\r\n]\s*/g, " ");
}

const onlyChild = ({ children = [] }: GraphNode) =>
  children.length === 1 && !children[0]?.disabled ? children[0] : undefined;
const withOption = (line: Line, key: string, value: string): Line => ({
  ...line,
  options: [[key, value], ...line.options],
});

const TARGET_MODES = { lowest: "min", highest: "max", filter: "first", first: "first" };

/** `enemies.METHOD(u => …)`, as a target_if. */
function targetIf(syntax: Syntax, { printer }: LineContext): string {
  const isOfEnemies = syntax.kind === "read" && syntax.owner?.kind === "read" && syntax.owner.name.value === "enemies";
  const mode = isOfEnemies && own(TARGET_MODES, nameKey(syntax.name.value));
  const lambda = syntax.kind === "read" ? syntax.args?.[0] : undefined;
  if (!mode || lambda?.kind !== "lambda") throw new UnsupportedError("a target that is not picked from the enemies");
  return `${mode}:${printer.print(lambda.body, lambda.parameter.value)}`;
}

function variableLine({ params = {} }: GraphNode, context: LineContext, foe: string): Line {
  const name = String(params.name);
  const value = syntaxOf(params.value);
  const print = (syntax: Syntax) => context.printer.print(syntax, foe);
  const isPower =
    value.kind === "chain" && value.operators[0]?.value === "**" && String(params.value).startsWith(`vars.${name} `);
  const isOperand = String(params.value).endsWith("? player.castRemains : 0");
  const options: Line["options"] = [];
  if (value.kind === "choice" && !isOperand) {
    options.push(["op", "setif"], ["condition", print(value.test)]);
    options.push(["value", print(value.yes)], ["value_else", print(value.no)]);
  } else if (isPower) options.push(["op", "pow"], ["value", print(value.operands[1] as Syntax)]);
  else options.push(["value", print(value)]);
  const initial = context.takeDefault(name);
  if (initial) options.unshift(["default", String(initial)]);
  return { name: "variable", options: [["name", name], ...options] };
}

function castLine({ type, params = {} }: GraphNode, context: LineContext, foe: string): Line {
  const { printer } = context;
  const aim = String(params.target ?? "") || foe;
  const options: Line["options"] = aim === foe ? [] : [["target_if", targetIf(syntaxOf(aim), context)]];
  if (type === "useItem") {
    const item = printer.name("items", params.item);
    return NAMELESS_ITEMS.includes(item)
      ? { name: item, options }
      : { name: "use_item", options: [[SLOT.test(item) ? "slot" : "name", item], ...options] };
  }
  if (params.clipIf) options.push(["interrupt_if", printer.print(syntaxOf(params.clipIf), foe)]);
  return { name: printer.name("spells", params.spell), options, pools: params.pool === true };
}

function bareLine(node: GraphNode, context: LineContext, foe: string): Line {
  const { type, params = {}, children = [] } = node;
  const { printer } = context;
  const child = onlyChild(node);
  const [first, second] = children;
  if (type === "cast" || type === "useItem") return castLine(node, context, foe);
  if (type === "setVariable") return variableLine(node, context, foe);
  if (type === "castTagged" && (params.tag ?? "potion") === "potion") return { name: "potion", options: [] };
  if (type === "autoAttack") return { name: "auto_attack", options: [] };
  if (type === "cancelAura") return { name: "cancel_buff", options: [["name", printer.name("buffs", params.aura)]] };
  if (type === "wait") return { name: "wait", options: [["sec", printer.print(syntaxOf(params.seconds ?? 1), foe)]] };
  if (type === "unbound" && children.length === 0) return { name: String(params.name), options: [] };
  if (/^(subtree|priority|fallback|actionList)$/.test(type))
    return {
      name: "call_action_list",
      options: [["name", context.listOf(type === "subtree" ? String(params.tree) : node)]],
    };
  if (type === "betweenCasts" && child) {
    const line = lineOf(child, context, foe);
    if (params.alone && line.name !== "call_action_list") context.reportLoss("Lower rows are tried if this one fails.");
    return params.alone && line.name === "call_action_list" ? { ...line, name: "run_action_list" } : line;
  }
  if (type === "cooldown" && child && !Number.isNaN(Number(params.seconds ?? 1)))
    return withOption(lineOf(child, context, foe), "line_cd", String(params.seconds ?? 1));
  if (type === "guard" && child) {
    context.reportLoss("The condition is tested only before the action starts.");
    return withTest(lineOf(child, context, foe), printer.print(syntaxOf(params.condition), foe));
  }
  if (type === "forEach" && child && /^(all)?enemies$/i.test(String(params.units ?? "enemies"))) {
    const line = lineOf(child, context, `vars.${params.as ?? "unit"}`);
    if (line.name === "variable") return { ...line, name: "cycling_variable" };
    if (params.all) context.reportLoss("It stops at the first target that it works on.");
    return line.name === "cycling_variable" ? line : withOption(line, "cycle_targets", "1");
  }
  if (type === "sequence" && first?.type === "pick" && second && children.length === 2) {
    const { units = "fullGroup", best = "lowest", by = "u => u.hp", as = "unit" } = first.params ?? {};
    const picked = targetIf(syntaxOf(best === "first" ? units : `${units}.${best}(${by})`), context);
    return withOption(lineOf(second, context, `vars.${as}`), "target_if", picked);
  }
  const isOnce = type === "opener" || type === "stepSequence";
  if (!isOnce && type !== "sequence" && type !== "strictSequence") throw new UnsupportedError("this kind of node");
  if (children.some(({ disabled, type: step }) => disabled && step !== "unbound"))
    context.reportLoss("A disabled step is left out.");
  const steps = children
    .filter(({ disabled, type: step }) => !disabled || step === "unbound")
    .map((step) => lineOf(step, context, foe));
  if (steps.some((step) => step.steps)) throw new UnsupportedError("a sequence inside a sequence");
  return { name: isOnce ? "sequence" : "strict_sequence", options: [], steps };
}

function withTest(line: Line, test: string): Line {
  const inner = line.options.find(([key]) => key === "if")?.[1];
  return {
    ...line,
    options: [...line.options.filter(([key]) => key !== "if"), ["if", inner ? `(${test})&(${inner})` : test]],
  };
}

/** One row as an action. Throws `UnsupportedError`. `foe` is the expression that its target goes by. */
export function lineOf(node: GraphNode, context: LineContext, foe = "target"): Line {
  const line = bareLine(node, context, foe);
  const exported = own(EXPORTED_PARAMS, node.type);
  for (const key of Object.keys(node.params ?? {}))
    if (exported && !exported.includes(key)) context.reportLoss(`Its setting "${key}" is left out.`);
  const whole = { ...line, options: [...line.options, ...Object.entries(node.kept?.[TOOL] ?? {})] };
  return node.when?.trim() ? withTest(whole, context.printer.print(syntaxOf(node.when), foe)) : whole;
}
