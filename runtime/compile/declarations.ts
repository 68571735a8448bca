import { readSlot, type Slot } from "../engine/program.ts";
import type { Scope } from "../engine/run.ts";
import { checkExpression } from "../expression/check.ts";
import { driftOf } from "../expression/drift.ts";
import type { Entry } from "../expression/entry.ts";
import type { Environment } from "../expression/environment.ts";
import { parseExpression, TOO_DEEP } from "../expression/parse.ts";
import { isImpure, link } from "../expression/term.ts";
import { ExpressionError, tokenize } from "../expression/tokens.ts";
import { describeType, elementTypeOf, missingValue, type Value, type ValueType } from "../expression/value.ts";
import type { Vocabulary } from "../expression/vocabulary.ts";
import { type GraphControl, settingError, settingName } from "../graph/controls.ts";
import { isUnbound, type NamedExpression, type Parameter, type Scalar, type Variable } from "../graph/graph.ts";
import { nearMisses, writeInstead } from "../input/near-miss.ts";
import { limits } from "../limits.ts";
import { isIdentifier, nameKey } from "../names.ts";
import { errorAt, type Path, type Problem, warningAt } from "../problem.ts";

export function typeOfScalar(value: Scalar): ValueType {
  return typeof value === "string" ? "text" : typeof value === "number" ? "number" : "boolean";
}

export function newSlot(name: string, type: ValueType, owner: Slot["owner"], index: number): Slot {
  return { name, type, initial: type === "number" ? 0 : missingValue(type), owner, index, persist: false };
}

/** Why a user cannot give something this name, if so. `taken` holds the keys of its neighbours. */
export function nameError(name: string, taken: ReadonlySet<string>): string | undefined {
  if (!isIdentifier(name))
    return `"${name}" cannot be a name. Use letters, digits and underscores, and no digit first.`;
  const reserved = tokenize(name)[0]?.kind !== "name" || /^(true|false|vars|proto|)$/.test(nameKey(name));
  if (reserved) return `"${name}" is a reserved word, so it cannot be a name.`;
  return taken.has(nameKey(name)) ? `"${name}" is declared twice. Names ignore case and underscores.` : undefined;
}

function checkNames(names: string[], pathOf: (name: string, index: number) => Path, problems: Problem[]): void {
  const taken = new Set<string>();
  names.forEach((name, index) => {
    const error = nameError(name, taken);
    if (error) problems.push(errorAt(pathOf(name, index), error));
    taken.add(nameKey(name));
  });
}

export function declareParameters(params: Parameter[], path: Path, problems: Problem[]): Slot[] {
  const names = params.map(({ name }) => name);
  checkNames(names, (_, index) => [...path, "params", index, "name"], problems);
  return params.map(({ name, type }, index) => newSlot(name, type, "call", index));
}

function initialAdvice(written: Scalar, { initial }: Slot): string {
  if (typeof initial === "object") return ' Leave "initial" out, and use Set Variable.';
  const meant = nearMisses(written).find((other) => typeof other === typeof initial);
  return meant === undefined ? "" : writeInstead(written, meant);
}

export function declareVariables(
  variables: Record<string, Variable>,
  { owner, firstIndex, path }: { owner: Slot["owner"]; firstIndex: number; path: Path },
  problems: Problem[],
): Slot[] {
  checkNames(Object.keys(variables), (name) => [...path, "variables", name], problems);
  return Object.entries(variables).map(([name, { type, initial, persist, per }], index) => {
    const slot = newSlot(
      name,
      type ?? typeOfScalar(initial ?? 0),
      owner !== "graph" || per === undefined ? owner : per === "unit" ? "agent" : "group",
      firstIndex + index,
    );
    const refuse = (key: string, message: string) => problems.push(errorAt([...path, "variables", name, key], message));
    if (initial !== undefined && typeOfScalar(initial) !== slot.type) {
      const cause = `"${name}" holds ${describeType(slot.type)}, so it cannot start as ${JSON.stringify(initial)}.`;
      refuse("initial", cause + initialAdvice(initial, slot));
    } else if (persist && (slot.owner !== "graph" || typeof slot.initial === "object")) {
      refuse("persist", "Only a number, text, or true or false that belongs to the whole graph can persist.");
    }
    return { ...slot, initial: initial ?? slot.initial, persist: persist ?? false };
  });
}

const WHOSE = { graph: "the whole graph", group: "each group of units", agent: "each unit", call: "this subtree call" };

export function slotEntry(slot: Slot, kind: "parameter" | "variable"): Entry {
  return {
    name: kind === "variable" ? `vars.${slot.name}` : slot.name,
    returns: slot.type,
    variable: kind === "variable" ? slot : undefined,
    help: `A ${kind} of ${WHOSE[slot.owner]}.`,
    drift: 0,
    // Only here does an expression meet a unit from an earlier tick, which may have gone since.
    read:
      elementTypeOf(slot.type) === "unit"
        ? (scope: Scope) => scope.run.refresh(readSlot(scope, slot))
        : (scope: Scope) => readSlot(scope, slot),
  };
}

/** A control's value is kept as a variable of the graph that no node can set. */
export function declareControls(controls: GraphControl[], firstIndex: number, problems: Problem[]) {
  const names = controls.map(({ name }) => name);
  checkNames(names, (_, index) => ["controls", index, "name"], problems);
  return controls.map((control, index): { slot: Slot; entry: Entry } => {
    const error = settingError(control, control.default);
    if (error) problems.push(errorAt(["controls", index, "default"], error));
    const blank = newSlot(settingName(control), typeOfScalar(control.default), "graph", firstIndex + index);
    const slot = { ...blank, initial: control.default };
    const entry = {
      name: slot.name,
      returns: slot.type,
      gives: control.type === "choice" ? control.options : undefined,
      range: control.type === "slider" ? ([control.min, control.max] as const) : undefined,
      help: `The ${control.type} “${control.label || control.name}” of the control panel.`,
      read: (scope: Scope) => readSlot(scope, slot),
    };
    return { slot, entry };
  });
}

/** The names that the body of a named expression can reach, and the cells that hold its arguments. */
export function namesInside<Env extends Environment>(
  { params = [] }: NamedExpression,
  names: Vocabulary<Env>,
  cells: Value[] = [],
) {
  return names.layer(
    params.map(({ name, type }, index) => ({
      name,
      returns: type,
      help: "A parameter of this expression.",
      read: () => cells[index] as Value,
    })),
  );
}

function standInFor(name: string, { foreign = name, returns = "number" }: NamedExpression): Entry {
  const unbound = { kind: "operands", name: foreign, path: ["expressions", name] } as const;
  const [all, { initial }] = [[unbound], newSlot(name, returns, "graph", 0)];
  const read = ({ run }: Scope) => {
    run.noteUnbound(all);
    return initial;
  };
  return { name, returns, help: `Stands for ${foreign}, and is not bound yet.`, unbound, impure: true, read };
}

function compileNamed(name: string, named: NamedExpression, names: Vocabulary, problems: Problem[]): Entry {
  // No expression can reach itself, so one set of cells serves every use.
  const cells: Value[] = [];
  const params = (named.params ?? []).map((param) => ({ name: param.name, type: param.type }));
  const term = checkExpression(named.body, namesInside(named, names, cells), named.returns);
  for (const { message, span } of term.warnings)
    problems.push({ ...warningAt(["expressions", name, "body"], message), span });
  const evaluate = link(term);
  const read = (...values: unknown[]) => {
    const scope = values[params.length] as Scope;
    scope.run.spend(1);
    for (let index = 0; index < params.length; index++) cells[index] = values[index] as Value;
    return evaluate(scope);
  };
  const help = named.note || named.body;
  return {
    name,
    params,
    returns: term.type,
    help,
    missing: "read",
    depth: term.depth,
    constant: term.constant,
    impure: isImpure(term),
    drift: driftOf(term),
    read,
  };
}

/** Adds a graph's named expressions to `names`. Each is compiled once, and may use the others. */
export function declareExpressions(all: Record<string, NamedExpression>, names: Vocabulary, problems: Problem[]): void {
  const nowhere = { start: 0, end: 0 };
  let openDepth = 0;
  checkNames(Object.keys(all), (name) => ["expressions", name], problems);

  const getters = Object.entries(all).map(([name, named]) => {
    const path = ["expressions", name];
    if (names.has(name) || names.isGroup(name))
      // Only a warning, so that a graph still runs when a later Bough brings a name that it has used.
      problems.push(warningAt(path, `"${name}" hides the built-in name that is written the same.`));
    declareParameters(named.params ?? [], path, problems);
    let state: Entry | "waiting" | "open" | "broken" = isUnbound(named) ? standInFor(name, named) : "waiting";

    const compile = () => {
      const outerDepth = openDepth;
      state = "open";
      try {
        openDepth += parseExpression(named.body).depth;
        if (openDepth > limits.expressionDepth + 1) throw new ExpressionError(TOO_DEEP, nowhere);
        state = compileNamed(name, named, names, problems);
      } catch (thrown) {
        if (!(thrown instanceof ExpressionError)) throw thrown;
        problems.push({ ...errorAt([...path, "body"], thrown.message), span: thrown.span });
        state = "broken";
      } finally {
        openDepth = outerDepth;
      }
    };
    const get = (): Entry => {
      if (state === "open") throw new ExpressionError(`"${name}" is defined in terms of itself.`, nowhere);
      if (state === "waiting") compile();
      if (typeof state === "object") return state;
      throw new ExpressionError(`The named expression "${name}" has a mistake in it.`, nowhere);
    };
    names.addLazily(name, get);
    return () => state === "waiting" && compile();
  });
  for (const compileIfWaiting of getters) compileIfWaiting();
}
