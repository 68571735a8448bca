import type { Variable } from "../../../runtime/graph/graph.ts";
import type { ExpressionFragment } from "../converting/fragment.ts";
import * as expr from "../converting/fragment.ts";
import { Identifiers } from "../converting/identifiers.ts";
import type { ImportContext } from "../converting/import-context.ts";

/** The variable that holds the target which a line has chosen. */
export const FOE = "foe";

type Change = (now: ExpressionFragment, value: ExpressionFragment) => ExpressionFragment;

const unlessZero =
  (operator: "/" | "%"): Change =>
  (now, value) =>
    value.value
      ? expr.calculate(now, operator, value)
      : expr.choice(
          expr.compare(value, "==", expr.literal(0)),
          expr.literal(0),
          expr.calculate(now, operator, value),
          "number",
        );

/** The operations that work on what a variable holds. */
export const CHANGES = new Map<string, Change>([
  ["add", (now, value) => expr.calculate(now, "+", value)],
  ["sub", (now, value) => expr.calculate(now, "-", value)],
  ["mul", (now, value) => expr.calculate(now, "*", value)],
  ["div", unlessZero("/")],
  ["mod", unlessZero("%")],
  ["min", (now, value) => expr.call("min", [now, value])],
  ["max", (now, value) => expr.call("max", [now, value])],
  ["floor", (now) => expr.call("floor", [now])],
  ["ceil", (now) => expr.call("ceil", [now])],
  [
    "pow",
    (now, value) => ({
      ...expr.atom(
        `${expr.asNumber(now).text} ** ${expr.parenthesize(expr.asNumber(value), expr.PRECEDENCE.atom)}`,
        "number",
      ),
      precedence: expr.PRECEDENCE.prefix,
    }),
  ],
]);

/** All of SimulationCraft's variables are numbers. One that is only ever a condition becomes true or false. */
export class Variables {
  private readonly identifiers = new Identifiers([FOE]);
  /** By the name in the graph, the key of each inferred type. */
  private readonly keys = new Map<string, string>();

  /** `defaults` is by name, in lower case. */
  constructor(
    private readonly context: ImportContext,
    private readonly defaults: ReadonlyMap<string, number>,
  ) {}

  nameOf(written: string): string {
    const key = written.toLowerCase();
    const name = this.identifiers.for(key, written);
    if (name.toLowerCase() !== key) this.context.report("converted", `The variable ${written} is called ${name} here.`);
    this.keys.set(name, key);
    this.require(key, this.initial(written));
    return name;
  }

  initial(written: string): ExpressionFragment {
    return expr.literal(this.defaults.get(written.toLowerCase()) ?? 0);
  }

  read(written: string): ExpressionFragment {
    const key = written.toLowerCase();
    return {
      ...expr.atom(`vars.${this.nameOf(written)}`, this.typeOf(key)),
      usedAs: (type) => this.context.inference.learn(key, type),
    };
  }

  /** What to set a variable to: one value, or with a test, one of two. */
  value(
    written: string,
    value: ExpressionFragment,
    other?: { test: ExpressionFragment; value: ExpressionFragment },
  ): ExpressionFragment {
    const key = written.toLowerCase();
    for (const one of other ? [value, other.value] : [value]) this.require(key, one);
    return other ? expr.choice(other.test, value, other.value, this.typeOf(key)) : expr.asType(value, this.typeOf(key));
  }

  declared(): Record<string, Variable> {
    const initialOf = (key: string) => expr.asType(this.initial(key), this.typeOf(key)).value;
    return Object.fromEntries(Array.from(this.keys, ([name, key]) => [name, { initial: initialOf(key) }]));
  }

  private typeOf(key: string) {
    return this.context.inference.typeOf(key, "boolean");
  }

  private require(key: string, { type, value }: ExpressionFragment): void {
    if (type === "number" && value !== 0 && value !== 1) this.context.inference.learn(key, "number");
  }
}
