import type { ReactNode } from "react";
import { printable } from "../../runtime/wording.ts";
import { LINE_HEIGHT, TITLE_CHARACTER, wrapped } from "../canvas/card-text.ts";
import { type Box, COLUMN_GAP, type Layout, PORT_Y, TITLE_HEIGHT } from "../canvas/layout.ts";
import { colouredTokens } from "../ui/Code.tsx";
import { colourOf, iconOf } from "../ui/NodeIcon.tsx";

const MARGIN = 24;
const FONTS = {
  text: '"Inter Variable", Inter, system-ui, sans-serif',
  code: '"JetBrains Mono Variable", ui-monospace, monospace',
};

/** A frame and a tag for a card. `colour` is the name of a token. */
export interface Mark {
  colour: string;
  text: string;
  isGone?: boolean;
}

type Colour = (token: string) => string;

/** XML cannot hold some characters at all. */
const safe = (text: string) => printable(text.replace(/\s/g, " ")).replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
const cut = (text: string, width: number) => {
  const most = Math.floor(width / TITLE_CHARACTER);
  return safe(text.length > most ? `${text.slice(0, most - 1)}…` : text);
};

function CodeLine({ text, y, colour }: { text: string; y: number; colour: Colour }) {
  const tokens = colouredTokens(text);
  return (
    <text x={10} y={y} fontFamily={FONTS.code} fontSize={11} style={{ fontVariantLigatures: "none" }}>
      {tokens.map(({ start, end, colour: kind }, index) => (
        <tspan key={start} fill={colour(index === 0 && text.startsWith("when ") ? "muted" : `code-${kind}`)}>
          {safe(text.slice(tokens[index - 1]?.end ?? 0, end))}
        </tspan>
      ))}
    </text>
  );
}

function ImageCard({ box, mark, colour }: { box: Box; mark: Mark | undefined; colour: Colour }) {
  const { node, x, y, width, height, rank, heading, code, off, folded } = box;
  const Icon = iconOf(node.type);
  const tint = colour(colourOf(node.type));
  const left = 9 + (rank ? 6 + Math.max(9, rank.length * 6.5) : 0);
  const baseline = (line: number) => TITLE_HEIGHT + 6 + line * LINE_HEIGHT;
  const tag = [mark?.text, node.disabled && "off", folded && "folded"].filter(Boolean).join(", ");
  return (
    <g transform={`translate(${x} ${y})`} data-picture={node.id} data-mark={mark?.text}>
      <rect width={width} height={height} rx={8} fill={colour(off ? "canvas" : "raised")} />
      <rect
        width={width}
        height={height}
        rx={8}
        fill={colour(mark?.colour ?? "raised")}
        fillOpacity={mark ? 0.1 : 0}
        stroke={colour(mark?.colour ?? "line-strong")}
        strokeWidth={mark ? 1.6 : 1}
        strokeDasharray={mark?.isGone || box.loose ? "5 3" : undefined}
      />
      <g opacity={off ? 0.55 : 1}>
        <text x={9} y={21} fontSize={11} fontWeight={600} fill={colour("muted")}>
          {safe(rank)}
        </text>
        <rect x={left} y={7} width={20} height={20} rx={5} fill={tint} fillOpacity={0.14} />
        <Icon x={left + 3.5} y={10.5} size={13} strokeWidth={2.2} color={tint} />
        <text
          x={left + 26}
          y={21.5}
          fontSize={12.5}
          fontWeight={550}
          fill={colour("text")}
          textDecoration={mark?.isGone ? "line-through" : undefined}
        >
          {cut(heading, width - left - 30)}
        </text>
        {code
          .map((text, line) => ({ text, top: baseline(line) }))
          .map(({ text, top }) => (
            <CodeLine key={top} text={text} y={top} colour={colour} />
          ))}
        {node.note && (
          <text x={10} y={baseline(code.length)} fontSize={11} fontStyle="italic" fill={colour("muted")}>
            {cut(node.note, 1.15 * (width - 20))}
          </text>
        )}
      </g>
      {tag && (
        <g transform={`translate(${width - 20 - 5.8 * tag.length} -7)`}>
          <rect width={12 + 5.8 * tag.length} height={14} rx={7} fill={colour(mark?.colour ?? "muted")} />
          <text
            x={6 + 2.9 * tag.length}
            y={10.5}
            textAnchor="middle"
            fontSize={10}
            fontWeight={600}
            fill={colour("panel")}
          >
            {tag}
          </text>
        </g>
      )}
    </g>
  );
}

interface Props {
  layout: Layout;
  title: string;
  marks?: ReadonlyMap<string, Mark>;
  children?: ReactNode;
}

/** A whole tree as plain SVG, with the theme's colours written out, so that it looks the same outside the page. */
export function TreeImage({ layout: { boxes, notes, bounds }, title, marks, children }: Props) {
  const style = getComputedStyle(document.documentElement);
  const colours = new Map<string, string>();
  const colour: Colour = (token) =>
    colours.set(token, colours.get(token) ?? style.getPropertyValue(`--${token}`)).get(token) as string;
  const frame = {
    x: bounds.x - MARGIN,
    y: bounds.y - MARGIN,
    width: bounds.width + 2 * MARGIN,
    height: bounds.height + 2 * MARGIN,
  };
  const branches = boxes.flatMap(({ parent, x, y }) =>
    parent ? `M${parent.x + parent.width} ${parent.y + PORT_Y}H${x - COLUMN_GAP / 2}V${y + PORT_Y}H${x}` : [],
  );
  return (
    <svg
      role="img"
      width={frame.width}
      height={frame.height}
      viewBox={Object.values(frame).join(" ")}
      fontFamily={FONTS.text}
    >
      <title>{safe(title)}</title>
      {children}
      <rect {...frame} fill={colour("canvas")} />
      <path d={branches.join("")} fill="none" stroke={colour("line-strong")} strokeWidth={1.5} strokeLinejoin="round" />
      {notes.map(({ note, x, y, width, height }) => (
        <g key={note.id} transform={`translate(${x} ${y})`} fontSize={12.5} fill={colour("text")}>
          <rect width={width} height={height} rx={4} fill={colour("note")} />
          {note.text
            .split("\n")
            .flatMap((line) => (line ? wrapped(line, 31, 30) : [""]))
            .map((line, index) => ({ line, top: 23 + 18 * index }))
            .filter(({ top }) => top < height)
            .map(({ line, top }) => (
              <text key={top} x={12} y={top}>
                {safe(line)}
              </text>
            ))}
        </g>
      ))}
      {boxes.map((box) => (
        <ImageCard key={box.node.id} box={box} mark={marks?.get(box.node.id)} colour={colour} />
      ))}
    </svg>
  );
}
