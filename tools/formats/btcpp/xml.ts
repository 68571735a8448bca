import { parseXml, XmlComment, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { firstIndex } from "../../../runtime/first-index.ts";
import { withoutWrapping } from "../../../runtime/input/decode.ts";
import { limits } from "../../../runtime/limits.ts";
import { refuseAt } from "../../../runtime/problem.ts";
import { grouped } from "../../../runtime/wording.ts";

export interface Element {
  name: string;
  attributes: Map<string, string>;
  children: Element[];
  line: number;
  /** Those just before it; and for the last of its siblings, those after it. */
  comments: string[];
  /** As it is written. */
  source(): string;
}

/** An element and all its descendants. */
export const elementsOf = (element: Element): Element[] => [element, ...element.children.flatMap(elementsOf)];

export const isXml = (text: string) => /^\s*<[?!\p{L}]/u.test(text);

/** A node's declaration has an element for each port. */
const MAX_ELEMENTS = 10 * limits.nodes;
/** The root and its tree stand above a tree's nodes. */
const MAX_DEPTH = limits.nesting + 2;
const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<\?[\s\S]*?(?:\?>|$)|<!ENTITY|<\/|\/?>|<(?=[\p{L}_])|"[^"]*"?|'[^']*'?/gu;

/**
 * BehaviorTree.CPP's reader takes a bare < or & in a value, and -- in a comment, so people write them. This makes
 * proper XML of that, with every line in its place. It also refuses what is past a limit, before the parser meets it.
 */
function repairXml(text: string): string {
  const pieces: string[] = [];
  let [from, depth, count, isInTag] = [0, 0, 0, false];
  const refuse = (message: string) => refuseAt(text.slice(0, from).split("\n").length, message);
  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(text); match !== null; match = MARKUP.exec(text)) {
    let [piece] = match;
    if (/^["']/.test(piece) && !isInTag) {
      MARKUP.lastIndex = match.index + 1;
      continue;
    }
    pieces.push(text.slice(from, match.index));
    from = MARKUP.lastIndex;
    if (piece === "<!ENTITY")
      refuse("This declares an XML entity. Those are refused, since they can multiply without end.");
    if (piece === "<" && ++depth > MAX_DEPTH) refuse(`This is nested deeper than the limit of ${limits.nesting}.`);
    if (piece === "<" && ++count > MAX_ELEMENTS)
      refuse(`There are more nodes than the limit of ${grouped(limits.nodes)}.`);
    if (piece === "</" || piece === "/>") depth--;
    if (/^["']/.test(piece))
      piece = piece.replace(/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)/gi, "&amp;").replaceAll("<", "&lt;");
    else isInTag = piece === "<";
    if (piece.startsWith("<!--") && piece.endsWith("-->"))
      piece = `<!--${piece.slice(4, -3).replace(/-(?=-|$)/g, "- ")}-->`;
    pieces.push(piece.startsWith("<?") && piece.endsWith("?>") ? piece.replace(/[^\n]/g, " ") : piece);
  }
  return pieces.join("") + text.slice(from);
}

function commentOf(content: string): string[] {
  const lines = content.split("\n").map((line) => line.trim());
  // Groot draws rules with comments.
  return /[\p{L}\p{N}]/u.test(content) ? [lines.join("\n").trim()] : [];
}

export function readXml(source: string): Element {
  const text = repairXml(withoutWrapping(source).replace(/\r\n?/g, "\n"));
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const childrenOf = (nodes: readonly unknown[], parentComments: string[]): Element[] => {
    const elements: Element[] = [];
    let comments: string[] = [];
    for (const node of nodes) {
      if (node instanceof XmlComment || node instanceof XmlText)
        comments.push(...commentOf(node instanceof XmlText ? node.text : node.content));
      if (!(node instanceof XmlElement)) continue;
      const { name, start, end } = node;
      const line = firstIndex(lineStarts, (offset) => offset > start);
      const attributes = new Map(Object.entries(node.attributes));
      const children = childrenOf(node.children, comments);
      elements.push({ name, attributes, line, comments, children, source: () => text.slice(start, end) });
      comments = [];
    }
    for (const comment of comments) (elements.at(-1)?.comments ?? parentComments).push(comment);
    return elements;
  };
  try {
    return childrenOf(parseXml(text, { includeOffsets: true, preserveComments: true }).children, [])[0] as Element;
  } catch (thrown) {
    if (!(thrown instanceof XmlError)) throw thrown;
    const cause = thrown.message.replace(/ \(line \d[\s\S]*/, "");
    return refuseAt(thrown.line, `This is not valid XML. ${cause}.`, thrown.column);
  }
}

/** Characters that XML cannot hold at all become U+FFFD. */
const wellFormed = (text: string) => text.replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\t": "&#9;",
};

export interface Tag {
  name: string;
  attributes?: [string, string][];
  children?: Tag[];
  comment?: string;
}

export const isXmlName = (name: string) => /^[A-Za-z_][\w.:-]*$/.test(name);

export function commentLines(comment: string | undefined, indent: string): string[] {
  const safe = wellFormed(comment ?? "").replace(/-(?=-)/g, "- ");
  return safe ? [`${indent}<!-- ${safe.split("\n").join(`\n${indent}     `)} -->`] : [];
}

export function linesOf({ name, attributes = [], children = [], comment }: Tag, indent: string): string[] {
  const written = attributes.map(
    ([key, value]) => ` ${key}="${wellFormed(value).replace(/[&<>"\n\r\t]/g, (sign) => ESCAPES[sign] as string)}"`,
  );
  const opening = `${indent}<${name}${written.join("")}`;
  const inner = children.flatMap((child) => linesOf(child, `${indent}  `));
  return [
    ...commentLines(comment, indent),
    ...(inner.length === 0 ? [`${opening}/>`] : [`${opening}>`, ...inner, `${indent}</${name}>`]),
  ];
}
