import { type Node, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { firstIndex } from "../first-index.ts";
import { limits } from "../limits.ts";
import { errorAt, InputError, type Problem } from "../problem.ts";
import { refuseOversized, withoutWrapping } from "./decode.ts";
import { describeSyntaxError } from "./json-syntax.ts";

const LENIENT = { allowTrailingComma: true };

function refuse(message: string, line: number, column: number): never {
  throw new InputError([{ ...errorAt([], message), line: line + 1, column: column + 1 }]);
}

/**
 * Reads JSON as people save it, with comments and trailing commas. A repeated key is refused,
 * since one of its values would be lost.
 */
export function readJson(source: string): unknown {
  refuseOversized(source.length);
  const text = withoutWrapping(source);
  if (text.trim() === "") refuse("There is nothing here: the text is empty.", 0, 0);
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  let key = "";

  const add = (value: unknown) => {
    const parent = open.at(-1);
    if (Array.isArray(parent)) parent.push(value);
    // Assignment would take a key named __proto__ for the prototype.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: unknown[] | Record<string, unknown>, line: number, column: number) => {
    if (open.length > limits.jsonNesting) {
      refuse(`This is nested too deeply. The limit is ${limits.nesting} levels of nodes.`, line, column);
    }
    add(container);
    open.push(container);
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line, column) {
        if (Object.hasOwn(open.at(-1) ?? {}, name)) refuse(`The key "${name}" appears twice.`, line, column);
        key = name;
      },
      onLiteralValue(value: unknown, _offset, _length, line, column) {
        if (typeof value === "number" && !Number.isFinite(value)) refuse("This number is too large.", line, column);
        add(value);
      },
      onError(code, offset, length, line, column) {
        const cause = describeSyntaxError(printParseErrorCode(code), text, offset, length);
        refuse(`This is not valid JSON. ${cause}`, line, column);
      },
    },
    LENIENT,
  );
  return top[0];
}

export function hasComments(text: string): boolean {
  let found = false;
  const onComment = () => {
    found = true;
  };
  visit(withoutWrapping(text), { onComment }, LENIENT);
  return found;
}

const valuesByKey = new WeakMap<Node, Map<unknown, Node | undefined>>();

/** The library's own search reads every key of an object each time, which many problems would make quadratic. */
function childOf(node: Node, step: string | number): Node | undefined {
  if (node.type !== "object") return node.children?.[Number(step)];
  const values =
    valuesByKey.get(node) ?? new Map(node.children?.map(({ children }) => [children?.[0]?.value, children?.[1]]));
  valuesByKey.set(node, values);
  return values.get(step);
}

function offsetOf(problem: Problem, root: Node, text: string): number {
  let node = root;
  for (const step of problem.path) {
    const child = childOf(node, step);
    if (child === undefined) return node.offset;
    node = child;
  }
  if (problem.span === undefined || node.type !== "string") return node.offset;
  let offset = node.offset + 1;
  for (let character = 0; character < problem.span.start; character++) {
    if (text[offset] !== "\\") offset += 1;
    else offset += text[offset + 1] === "u" ? 6 : 2;
  }
  return offset;
}

/** Gives each problem the line and column of its path in text that `readJson` accepted. */
export function locateProblems(problems: readonly Problem[], source: string): Problem[] {
  if (problems.length === 0) return [];
  const text = withoutWrapping(source);
  const root = parseTree(text, [], LENIENT);
  if (root === undefined) return [...problems];
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  return problems.map((problem) => {
    const offset = offsetOf(problem, root, text);
    const line = firstIndex(lineStarts, (start) => start > offset);
    return { ...problem, line, column: offset - (lineStarts[line - 1] ?? 0) + 1 };
  });
}
