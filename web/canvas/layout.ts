import { library } from "../../nodes/index.ts";
import { isEnabled } from "../../runtime/compile/library.ts";
import type { GraphNode, Note, Tree } from "../../runtime/graph/graph.ts";
import { type CardText, codeOf, DEFAULT_WIDTH, LINE_HEIGHT, preferredWidth, textOfCard } from "./card-text.ts";

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Box extends Rect {
  node: GraphNode;
  parent: Box | null;
  /** The visible ones: none when it is folded. */
  children: Box[];
  index: number;
  /** Its place among all the boxes. */
  order: number;
  title: string;
  /** As much of the title as is on its first line, and the lines of code below that. */
  heading: string;
  code: string[];
  /** Its priority number, or its role or case under a parent that has those. */
  rank: string;
  /** Where its branch ends. The branch has the band from `y` to here all to itself. */
  bottom: number;
  folded: boolean;
  loose: boolean;
  /** It takes no part in a run. */
  off: boolean;
}

export interface Layout {
  boxes: Box[];
  /** The root, and the top of each loose branch. */
  tops: Box[];
  boxOf(id: string): Box | undefined;
  notes: (Rect & { note: Note })[];
  bounds: Rect;
}

export const COLUMN_GAP = 36;
export const ROW_GAP = 14;
/** Connectors meet a card at the middle of its first line. */
export const PORT_Y = 17;
export const TITLE_HEIGHT = 34;

const NOTE_WIDTH = 220;

function ranksOf({ type, children = [] }: GraphNode): string[] {
  const { childRoles, branchKey, children: arity } = library.nodes.get(type) ?? {};
  let place = 0;
  return children.map((child) => {
    if (!isEnabled(child, library)) return "–";
    place++;
    if (branchKey?.key === "case") return child.case === undefined ? "else" : `= ${child.case}`.slice(0, 16);
    if (branchKey?.key === "weight") return `×${child.weight ?? 1}`.slice(0, 12);
    return childRoles?.[place - 1] ?? (arity?.max === 1 ? "" : String(place));
  });
}

function union(rects: readonly Rect[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The boxes whose branches have some part between two heights, in reading order. Other branches are not entered. */
export function boxesBetween({ tops }: Layout, top: number, bottom: number): Box[] {
  const found: Box[] = [];
  const visit = (row: readonly Box[]) => {
    for (const box of row) {
      if (box.y > bottom || box.bottom < top) continue;
      found.push(box);
      visit(box.children);
    }
  };
  visit(tops);
  return found;
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/**
 * Lays a tree out like an outline: a parent is level with its first child, and each branch has a
 * band of its own. So an edit moves nothing above it, and any point names one place to drop.
 * Nodes in `opened` are shown unfolded whatever they say.
 */
export function layOut(
  tree: Tree,
  titleOf: (node: GraphNode) => string,
  opened: ReadonlySet<string> = new Set(),
): Layout {
  const boxes: Box[] = [];

  const placeRow = (
    nodes: GraphNode[],
    ranks: string[],
    at: { x: number; y: number },
    parent: Box | null,
    loose: boolean,
  ): Box[] => {
    const texts = nodes.map((node) => textOfCard(node, titleOf));
    const wanted = nodes.map((node, index) =>
      preferredWidth(texts[index] as CardText, ranks[index] ?? "", Boolean(node.children?.length)),
    );
    const widest = wanted.reduce((most, one) => Math.max(most, one), 0);
    let { y } = at;
    return nodes.map((node, index) => {
      // In a wide list, a parent as wide as the rest would push its children out of view.
      const width = widest > DEFAULT_WIDTH && node.children?.length ? (wanted[index] as number) : widest;
      const text = texts[index] as CardText;
      const code = codeOf(text, width);
      const height = TITLE_HEIGHT + (code.length + (node.note ? 1 : 0)) * LINE_HEIGHT;
      const folded = Boolean(node.folded && node.children?.length) && !opened.has(node.id);
      const off = (parent?.off ?? false) || !isEnabled(node, library);
      const box: Box = {
        node,
        parent,
        children: [],
        index,
        order: boxes.length,
        title: text.title,
        heading: text.heading,
        code,
        rank: ranks[index] ?? "",
        x: at.x,
        y,
        width,
        height,
        bottom: y + height,
        folded,
        loose,
        off,
      };
      boxes.push(box);
      if (!folded && node.children)
        box.children = placeRow(node.children, ranksOf(node), { x: at.x + width + COLUMN_GAP, y }, box, loose);
      box.bottom = Math.max(box.bottom, box.children.at(-1)?.bottom ?? box.bottom);
      y = box.bottom + ROW_GAP;
      return box;
    });
  };

  const tops = [
    ...placeRow([tree.root], [""], { x: 0, y: 0 }, null, false),
    ...(tree.loose ?? []).flatMap(({ x, y, node }) => placeRow([node], [""], { x, y }, null, true)),
  ];
  const notes = (tree.notes ?? []).map((note) => {
    const lines = note.text.split("\n").reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / 28)), 0);
    return { note, x: note.x, y: note.y, width: NOTE_WIDTH, height: 22 + 18 * Math.min(30, Math.max(2, lines)) };
  });
  const boxOf = (id: string) => boxes.find(({ node }) => node.id === id);
  return { boxes, tops, boxOf, notes, bounds: union([union(boxes), ...notes]) };
}
