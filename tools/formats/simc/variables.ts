import type { Variable } from "../../../runtime/graph/graph.ts";
import {
  asNumber,
  asType,
  atom,
  calculate,
  call,
  choice,
  compare,
  type ExpressionFragment,
  literal,
  PRECEDENCE,
  parenthesize,
} from "../converting/fragment.ts";
import { Identifiers } from "../converting/identifiers.ts";
import type { ImportContext } from "../converting/import-context.ts";

/** The variable that holds the target which a line has chosen. */
export const FOE = "foe";

type Change = (now: ExpressionFragment, value: ExpressionFragment) => ExpressionFragment;

const unlessZero =
  (operator: "/" | "%"): Change =>
  (now, value) =>
    value.value
      ? calculate(now, operator, value)
      : choice(compare(value, "==", literal(0)), literal(0), calculate(now, operator, value), "number");

/** The operations that work on what a variable holds. */
export const CHANGES = new Map<string, Change>([
  ["add", (now, value) => calculate(now, "+", value)],
  ["sub", (now, value) => calculate(now, "-", value)],
  ["mul", (now, value) => calculate(now, "*", value)],
  ["div", unlessZero("/")],
  ["mod", unlessZero("%")],
  ["min", (now, value) => call("min", [now, value])],
  ["max", (now, value) => call("max", [now, value])],
  ["floor", (now) => call("floor", [now])],
  ["ceil", (now) => call("ceil", [now])],
  [
    "pow",
    (now, value) => ({
      ...atom(`${asNumber(now).text} ** ${parenthesize(asNumber(value), PRECEDENCE.atom)}`, "number"),
      precedence: PRECEDENCE.prefix,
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
    return literal(this.defaults.get(written.toLowerCase()) ?? 0);
  }

  read(written: string): ExpressionFragment {
    const key = written.toLowerCase();
    return {
      ...atom(`vars.${this.nameOf(written)}`, this.typeOf(key)),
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
    return other ? choice(other.test, value, other.value, this.typeOf(key)) : asType(value, this.typeOf(key));
  }

  declared(): Record<string, Variable> {
    const initialOf = (key: string) => asType(this.initial(key), this.typeOf(key)).value;
    return Object.fromEntries(Array.from(this.keys, ([name, key]) => [name, { initial: initialOf(key) }]));
  }

  private typeOf(key: string) {
    return this.context.inference.typeOf(key, "boolean");
  }

  private require(key: string, { type, value }: ExpressionFragment): void {
    if (type === "number" && value !== 0 && value !== 1) this.context.inference.learn(key, "number");
  }
}
