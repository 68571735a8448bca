import type { Scope } from "../../runtime/engine/run.ts";
import type { Operand } from "../../runtime/expression/operands.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { errorAt, InputError, messageOf, type Path } from "../../runtime/problem.ts";
import type { Point } from "../frame.ts";
import type { GameScope } from "../run.ts";
import type { Input } from "./input.ts";
import type { Check } from "./result.ts";

export interface ScenarioTest {
  that: string;
  at?: number;
  path: Path;
  holds: Evaluate<boolean>;
  /** For how many seconds it keeps its value while nothing happens in the game. */
  steadyFor: Evaluate<number>;
  /** The present values of its parts. */
  operands: Evaluate<Operand[]>;
}

/** When an expectation was found false, where the player was, and what it read. */
export interface FailedExpectation {
  time: number;
  position: Point;
  values: Operand[];
}

/** When a run ends and what it should show. */
export interface RunPlan {
  duration: number;
  /** The name of the director's tree. */
  director: string | null;
  /** The one that the run starts in. */
  phase: string;
  stopWhenDone: boolean;
  stopWhen: ScenarioTest | null;
  /** In the order of their times. */
  inputs: { at: number; input: Input }[];
  expect: ScenarioTest[];
}

export function passes({ holds, path }: ScenarioTest, scope: Scope): boolean {
  try {
    return holds(scope);
  } catch (thrown) {
    throw new InputError([errorAt(path, messageOf(thrown))]);
  }
}

/** How far a run has got through its plan's inputs and expectations. An edit may swap the plan. */
export class PlanProgress {
  private inputsGiven = 0;
  private readonly verdicts: ("passed" | FailedExpectation | undefined)[] = [];

  constructor(public plan: RunPlan) {}

  /** The next scripted input, if it is due. */
  takeInput(time: number): Input | undefined {
    const next = this.plan.inputs[this.inputsGiven];
    if (next === undefined || next.at > time) return undefined;
    this.inputsGiven++;
    return next.input;
  }

  /** An expectation is tested after the last tick at or before its time. `nextTime` is null at the end of the run. */
  testExpectations(scope: GameScope, time: number, nextTime: number | null): void {
    this.plan.expect.forEach((expectation, index) => {
      const { at } = expectation;
      const isDue = nextTime === null ? (at ?? time) <= time : at !== undefined && at < nextTime;
      if (!isDue) return;
      this.verdicts[index] ??= passes(expectation, scope)
        ? "passed"
        : { time, position: { ...scope.run.game.frame.player.position }, values: expectation.operands(scope) };
    });
  }

  /** When the plan next has something to do. */
  nextDue(): number {
    const { inputs, expect } = this.plan;
    let due = inputs[this.inputsGiven]?.at ?? Number.POSITIVE_INFINITY;
    for (let index = 0; index < expect.length; index++)
      if (this.verdicts[index] === undefined) due = Math.min(due, expect[index]?.at ?? due);
    return due;
  }

  /** Nothing for one that has passed, or whose time has not come. */
  failureOf(index: number): FailedExpectation | undefined {
    const verdict = this.verdicts[index];
    return verdict === "passed" ? undefined : verdict;
  }

  /** One whose time never came has not passed. */
  checks(): Check[] {
    return this.plan.expect.map(({ that }, index) => {
      const values = this.failureOf(index)?.values ?? [];
      return { that, passed: this.verdicts[index] === "passed", ...(values.length > 0 && { values }) };
    });
  }
}
