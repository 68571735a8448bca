import { unknownName } from "../../game/catalog.ts";
import { pointOf } from "../../game/geometry.ts";
import { buttonsOf, type Input } from "../../game/host/input.ts";
import type { RunPlan, ScenarioTest } from "../../game/host/run-plan.ts";
import { checkExpression } from "../../runtime/expression/check.ts";
import { steadinessOf } from "../../runtime/expression/drift.ts";
import { readOperands } from "../../runtime/expression/operands.ts";
import { type Evaluate, isImpure, link } from "../../runtime/expression/term.ts";
import { ExpressionError, tryExpression } from "../../runtime/expression/tokens.ts";
import type { Vocabulary } from "../../runtime/expression/vocabulary.ts";
import { settingError } from "../../runtime/graph/controls.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { findNamed } from "../../runtime/named.ts";
import { errorAt, type Path, type Problem, warningAt } from "../../runtime/problem.ts";
import type { Scenario, ScriptedInput } from "./scenario.ts";

/** The input, or what is wrong with it and under which key. */
function inputOf(scripted: ScriptedInput, graph: Graph): Input | [key: string, message: string] {
  const named = <T extends { name: string }>(all: T[]) => all.map((one) => ({ ...one, id: one.name }));
  const unitId = ("on" in scripted && scripted.on?.toString()) || null;
  switch (scripted.type) {
    case "set": {
      const controls = named(graph.controls ?? []);
      const control = findNamed(controls, scripted.control);
      if (control === undefined) return ["control", unknownName("control", scripted.control, controls)];
      const error = settingError(control, scripted.value);
      return error ? ["value", error] : { type: "set", control: control.name, value: scripted.value };
    }
    case "press": {
      const buttons = named(buttonsOf(graph));
      const button = findNamed(buttons, scripted.button)?.name;
      return button ? { type: "press", button, unitId } : ["button", unknownName("button", scripted.button, buttons)];
    }
    case "cast":
      return { type: "byHand", command: { type: "cast", spellId: String(scripted.spell), unitId, point: null } };
    case "walk":
      return { type: "byHand", command: { type: "move", to: pointOf(scripted.to), within: 0 } };
    case "jump":
      return { type: "byHand", command: { type: "jump" } };
  }
}

/** The parts of a scenario that depend on the graph's own names. */
export function planOf(scenario: Scenario, graph: Graph, names: Vocabulary, problems: Problem[]): RunPlan {
  const test = (that: string, path: Path, at?: number): ScenarioTest[] => {
    const term = tryExpression(() => checkExpression(that, names, "boolean"));
    if (term instanceof ExpressionError) {
      problems.push({ ...errorAt(path, term.message), span: term.span });
      return [];
    }
    for (const { message, span } of term.warnings) problems.push({ ...warningAt(path, message), span });
    return [
      {
        that,
        at,
        path,
        holds: link(term) as Evaluate<boolean>,
        steadyFor: isImpure(term) ? () => 0 : steadinessOf([term]),
        operands: (scope) => readOperands(term, that, scope),
      },
    ];
  };
  const inputs = scenario.inputs.flatMap((scripted, index) => {
    const input = inputOf(scripted, graph);
    if (!Array.isArray(input)) return [{ at: scripted.at, input }];
    problems.push(errorAt(["scenario", "inputs", index, input[0]], input[1]));
    return [];
  });
  const { duration, director, phase, stopWhenDone, stopWhen, expect } = scenario;
  return {
    duration,
    director: director?.toString() ?? null,
    phase,
    stopWhenDone,
    stopWhen: (stopWhen ? test(stopWhen, ["scenario", "stopWhen"])[0] : null) ?? null,
    inputs: inputs.sort((a, b) => a.at - b.at),
    expect: expect.flatMap(({ that, at }, index) => test(that, ["scenario", "expect", index, "that"], at)),
  };
}
