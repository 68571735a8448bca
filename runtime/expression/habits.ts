import { coordinatesIn, quantityIn } from "../input/near-miss.ts";
import { ExpressionSyntaxError, overlaps, type Repair } from "./repair.ts";
import { type ExpressionError, tokenize } from "./tokens.ts";

// What people bring from Lua, JavaScript and everyday writing, and what it is here.

type Habit = readonly [pattern: string, rewrite: (...parts: string[]) => string | undefined, why?: string];

const CALL = String.raw`\w+(?:\([^()]*\))?`;
const TEXT = `'_*'|"_*"`;
/** In a pattern, @ captures a value such as `target.buff('Frozen')`. */
const VALUE = String.raw`(${TEXT}|(?<![\w.])${CALL}(?:\.${CALL})*)`;
/** It starts and ends with no space, so that runs of spaces cannot make a pattern slow. */
const ANY = String.raw`(\S(?:.*?\S)??)`;

const POWER = "**";
const FILTER = "A filter is an arrow function.";
const CHOICE = "A choice is written with ? and :.";
const NOTHING_ELSE = "An expression is one value, with no statements or comments.";
const NO_OPERATOR = "There is no such operator.";
const NO_NIL = "There is no nil or null.";

const OF_SYNTAX: readonly Habit[] = [
  [String.raw`function\s*\((\w+)\)\s*\{?\s*return\s+${ANY};?\s*(?:\bend\b|\})`, (u, body) => `${u} => ${body}`, FILTER],
  [String.raw`(\w+)\)?\s*=>\s*\{\s*return\s+${ANY};?\s*\}`, (u, body) => `${u} => ${body}`, FILTER],
  [String.raw`\b(\w+)\s*->\s*(.+)(?=\))`, (u, body) => `${u} => ${body}`, FILTER],
  [
    String.raw`\bif\s+${ANY}\s+then\s+${ANY}\s+else\s+${ANY}(?:\s+end\b|$)`,
    (test, a, b) => `${test} ? ${a} : ${b}`,
    CHOICE,
  ],
  [String.raw`^\s*(?:if|return)\s+${ANY}(?:\s+then)?[\s;]*$`, (value) => value, NOTHING_ELSE],
  ["@:(?=[a-z])@", (owner, name) => `${owner}.${name}`, "A name follows a dot, not a colon."],
  ["#@", (list) => `${list}.count`, "There is no # operator."],
  [String.raw`@\s*\.\.\s*@`, (a, b) => `${a} + ${b}`, "Text is joined with +."],
  [String.raw`@\s*//\s*(\d[\d.]*)`, (a, b) => `floor(${a} / ${b})`, "There is no // operator."],
  [String.raw`^${ANY}\s*(?:;\s*$|//.*|/\*.*)`, (value) => value, NOTHING_ELSE],
  [String.raw`\{([^{}=:]*)\}`, (items) => `[${items.trim()}]`, "A list goes in square brackets."],
  [String.raw`@\s*(?:<>|=/=|/=|≠|\bis not\b)\s*@`, (a, b) => `${a} != ${b}`, NO_OPERATOR],
  [String.raw`@\s*(?:=<|≤)\s*@`, (a, b) => `${a} <= ${b}`, NO_OPERATOR],
];

const OTHERS: readonly Habit[] = [
  [String.raw`^${ANY}\s+--\s.*`, (value) => value, NOTHING_ELSE],
  [String.raw`@\s+is\s+@`, (unit, state) => `${unit}.${state}`, NO_OPERATOR],
  [String.raw`@\s+is\s+@`, (a, b) => `${a} == ${b}`, NO_OPERATOR],
  [String.raw`@\s*\^\s*@`, (base, power) => `${base} ${POWER} ${power}`, "^ is the bitwise exclusive or."],
  [
    String.raw`(\{[^{}]*\}|(?<=\()[-\d\s.,]+(?=\)))`,
    (text) => coordinatesIn(text)?.join(", ").replace(/.+/, "point($&)"),
    "A place needs the function point.",
  ],
  [String.raw`@\s*(?:=>|≥)\s*(-?\d[\d.]*)`, (a, b) => `${a} >= ${b}`, "The = comes second."],
  [
    String.raw`(?<![\w.])(\d[\d.]*\s*(?:[a-z]+\b|%))`,
    (text) => quantityIn(text)?.toString(),
    "A number takes no unit.",
  ],
  [String.raw`(?<![\w.])(\d+),(\d\d?)\b`, (whole, part) => `${whole}.${part}`, "Decimals follow a point."],
  [String.raw`@\s*===?\s*(?:nil|null|undefined)\b`, (value) => `!${value}.exists`, NO_NIL],
  [String.raw`@\s*[~!]==?\s*(?:nil|null|undefined)\b`, (value) => `${value}.exists`, NO_NIL],
  [String.raw`\bmath\.sqrt\(([^()]*)\)`, (value) => `(${value}) ${POWER} 0.5`, "A root is a power."],
  [
    String.raw`\bmath\.pow\(([^(),]*),\s*([^()]*)\)`,
    (base, power) => `(${base}) ${POWER} ${power}`,
    "A power is written with **.",
  ],
  [String.raw`\bmath\.(\w+(?:\(.*?\))?)`, (call) => call, 'Functions need no "math." before them.'],
  [String.raw`\b(?:self|me|this)\b((?:\.\w+)?)`, (rest) => `player${rest}`, "The one that runs the tree is player."],
  [String.raw`([\w.]+)[([]\s*['"](_+)['"]\s*[)\]]`, (owner, name) => `${owner}.${name}`, "A name follows a dot."],
  [
    String.raw`@\s*([<>]=?)\s*@\s*([<>]=?)\s*@`,
    (a, x, b, y, c) => `${a} ${x} ${b} && ${b} ${y} ${c}`,
    "Comparisons cannot be chained.",
  ],
  [
    String.raw`(?<=^|[(,]\s*)(?!\s)((?:\([^()]*\)|[^(),])+?)\s+and\s+@\s+or\s+@`,
    (test, a, b) => `${test} ? ${a} : ${b}`,
    CHOICE,
  ],
  [String.raw`@\s*(?:\bor\b|\|\|)\s*@`, (value, fallback) => `${value} ?? ${fallback}`, "A default follows ??."],
  [String.raw`@\s*([=!~]=)\s*(${TEXT})`, (unit, sign, name) => `${unit}.name ${sign} ${name}`],
  [
    String.raw`(?<=(?:[(,]|[=!~]=)\s*)([a-z][\w-]*(?: [\w-]+)+)(?=\s*(?:[,)]|$))`,
    (name) => `'${name}'`,
    "Put the name in quotes.",
  ],
];

const patterns = new Map<string, RegExp>();

function patternOf(source: string): RegExp {
  if (!patterns.has(source)) patterns.set(source, new RegExp(source.replaceAll("@", VALUE), "dgi"));
  return patterns.get(source) as RegExp;
}

/** With _ for each character between quotes, so that no pattern matches there. */
function masked(text: string): string {
  return tokenize(text).reduce(
    (sofar, { kind, start, end }) =>
      kind === "text" ? sofar.slice(0, start + 1) + "_".repeat(end - start - 2) + sofar.slice(end - 1) : sofar,
    text,
  );
}

/** The habits that show at the place of a mistake. */
export function habitRepairs(text: string, error: ExpressionError): Repair[] {
  const code = masked(text);
  const isParsed = !(error instanceof ExpressionSyntaxError);
  const repairsOf = (habits: readonly Habit[], isOfSyntax: boolean) =>
    habits.flatMap(([pattern, rewrite, why]) =>
      Array.from(code.matchAll(patternOf(pattern))).flatMap(({ indices = [] }) => {
        const [[start, end] = [0, 0], ...groups] = indices as [number, number][];
        // A parser may notice only at the next token, as after `30%`.
        const next = code.length - code.slice(end).trimStart().length;
        if (!overlaps({ start, end: isParsed ? end : next + 1 }, error.span)) return [];
        const meant = rewrite(...groups.map((group) => text.slice(...group)));
        return meant === undefined ? [] : [{ start, end, text: meant, why, isOfSyntax }];
      }),
    );
  return [...(isParsed ? [] : repairsOf(OF_SYNTAX, true)), ...repairsOf(OTHERS, false)];
}
