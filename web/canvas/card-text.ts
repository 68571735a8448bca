import { library } from "../../nodes/index.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";

// Sizes are worked out from the text, not measured, so that cards out of view need no DOM.
export const LINE_HEIGHT = 15;
export const TITLE_CHARACTER = 6.7;
const CODE_CHARACTER = 6.6;
const CODE_MARGINS = 22;
const MAX_LINES = 6;
export const DEFAULT_WIDTH = 360;
/** For a card whose code would take more than four lines of a usual one. */
const WIDE = 540;
const LONGEST_HEADING = 40;

const inOneLine = (text: string) => text.trim().replace(/\s+/g, " ");

interface CardLines {
  heading: string;
  /** The end of its title, if a long expression makes that too long for one line. */
  setting: string;
  condition: string;
}

function linesOf(node: GraphNode, title: string): CardLines {
  const condition = node.when?.trim() ? `when ${inOneLine(node.when)}` : "";
  if (title.length <= LONGEST_HEADING || node.label) return { heading: title, setting: "", condition };
  const starts = Object.entries(library.nodes.get(node.type)?.params ?? {}).flatMap(([name, { kind }]) => {
    const text = kind === "expression" ? String(node.params?.[name] ?? "") : "";
    return text.length > 12 && title.lastIndexOf(text) > 0 ? title.lastIndexOf(text) : [];
  });
  const at = Math.min(title.length, ...starts);
  return { heading: title.slice(0, at).trimEnd(), setting: inOneLine(title.slice(at)), condition };
}

export interface CardText extends CardLines {
  title: string;
  /** The latest wrapping of its code. */
  lines?: { width: number; code: string[] };
}

type TitleFunction = (node: GraphNode) => string;
const known = new WeakMap<TitleFunction, WeakMap<GraphNode, CardText>>();

/** An edit leaves most nodes as they were, and their texts with them. */
export function textOfCard(node: GraphNode, titleOf: TitleFunction): CardText {
  let texts = known.get(titleOf);
  if (texts === undefined) {
    texts = new WeakMap();
    known.set(titleOf, texts);
  }
  let text = texts.get(node);
  if (text === undefined) {
    const title = titleOf(node);
    text = { title, ...linesOf(node, title) };
    texts.set(node, text);
  }
  return text;
}

export function preferredWidth({ heading, setting, condition }: CardLines, rank: string, hasChildren: boolean): number {
  const forTitle = (hasChildren ? 112 : 92) + (heading.length + rank.length) * TITLE_CHARACTER;
  const forCode = CODE_MARGINS + Math.max(setting.length, condition.length) * CODE_CHARACTER;
  const most = forCode > 3.5 * DEFAULT_WIDTH ? WIDE : DEFAULT_WIDTH;
  return Math.ceil(Math.min(most, Math.max(rank === "" ? 150 : 233, forTitle, forCode)));
}

/** Lines break before && or || if one is near, or else at a space, unless a word is longer than a line. */
export function wrapped(text: string, perLine: number, most: number): string[] {
  const lines: string[] = [];
  for (let rest = text; rest !== ""; ) {
    const join = Math.max(rest.lastIndexOf(" && ", perLine), rest.lastIndexOf(" || ", perLine));
    const space = rest.length <= perLine ? rest.length : join > 0.4 * perLine ? join : rest.lastIndexOf(" ", perLine);
    const end = space > "when".length || rest.length <= perLine ? space : perLine;
    if (lines.length === most - 1 && end < rest.length)
      return [...lines, `${rest.slice(0, Math.min(end, perLine - 2))} …`];
    lines.push(rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return lines;
}

/** The lines of code on a card of a width. */
export function codeOf(text: CardText, width: number): string[] {
  if (text.lines?.width === width) return text.lines.code;
  const { setting, condition } = text;
  const perLine = Math.floor((width - CODE_MARGINS) / CODE_CHARACTER + 1e-6);
  const most = setting && condition ? MAX_LINES - 2 : MAX_LINES;
  text.lines = { width, code: [setting, condition].flatMap((part) => wrapped(part, perLine, most)) };
  return text.lines.code;
}
