import { Handle, type Node, type NodeProps, Position } from "@xyflow/react";
import { ArrowRight, Check, ChevronLeft, CornerDownRight, Unplug, X } from "lucide-react";
import { type CSSProperties, type MouseEvent, memo, type PointerEvent } from "react";
import { useShallow } from "zustand/react/shallow";
import { keyOf, withoutActor } from "../../runtime/engine/keys.ts";
import { calledTree } from "../../runtime/graph/graph.ts";
import { nodesOfBranch } from "../../runtime/graph/walk.ts";
import { useFindings } from "../checking/findings.ts";
import { editing } from "../commands/editing.ts";
import { VerdictIcon } from "../debugger/VerdictIcon.tsx";
import { useCallKey } from "../document/calls.ts";
import { edit, present, select } from "../document/store.ts";
import { mostChildren } from "../edits/placement.ts";
import { toggleFlag } from "../edits/reshape.ts";
import { useResults } from "../results/store.ts";
import { cardsShow, useRun } from "../run/store.ts";
import { Code } from "../ui/Code.tsx";
import { categoryStyle, colourOf, NodeIcon } from "../ui/NodeIcon.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { startDrag, useDrag } from "./drag.ts";
import type { Box } from "./layout.ts";
import { type Light, lightOf } from "./light.ts";

export type CardNode = Node<{ box: Box }, "card">;

function Caption({ light: { glow, caption, reached, fired, failed } }: { light: Light }) {
  if (caption === "" && reached === null) return null;
  const summary = `Reached ${reached}, fired ${fired}, failed ${failed}${failed ? `, mostly: ${caption}` : ""}`;
  return (
    <div className="row card-caption figures" data-testid="caption" title={reached === null ? caption : summary}>
      {glow && <VerdictIcon glow={glow} size={10} />}
      {Boolean(reached) && (
        <>
          <ArrowRight size={10} aria-label="reached" />
          {reached}
          <Check size={10} aria-label="fired" />
          {fired}
          <X size={10} aria-label="failed" />
          {failed}
        </>
      )}
      {caption && <span className="ellipsis">{caption}</span>}
    </div>
  );
}

function FoldButton({ box: { node, folded } }: { box: Box }) {
  const toggle = (event: MouseEvent) => {
    event.stopPropagation();
    // A folded branch is held open while the selection is inside it, and then only needs leaving.
    if (Boolean(node.folded) !== folded) select([node.id]);
    else edit((graph) => ({ ...toggleFlag(graph, [node.id], "folded"), select: [node.id] }));
  };
  return (
    <button
      type="button"
      className="card-fold"
      tabIndex={-1}
      aria-label={folded ? "Unfold" : "Fold"}
      aria-expanded={!folded}
      onClick={toggle}
    >
      {folded ? `+${nodesOfBranch(node).length - 1}` : <ChevronLeft size={12} />}
    </button>
  );
}

/** A folded card answers for what it hides. */
function ProblemMark({ box: { node, folded } }: { box: Box }) {
  const { problemsByNode, unboundByNode } = useFindings();
  const unbound = unboundByNode.get(node.id) ?? [];
  const problems = (folded ? nodesOfBranch(node) : [node]).flatMap(({ id }) => problemsByNode.get(id) ?? []);
  if (problems.length === 0)
    return (
      unbound.length > 0 && (
        <span className="row nowrap" title={`Not bound yet: ${unbound.join(", ")}. See Names, below.`}>
          <Unplug size={13} color="var(--warning)" aria-label="Uses a name that is not bound" />
        </span>
      )
    );
  return (
    <span className="row nowrap" title={problems.map(({ message }) => message).join("\n")}>
      <SeverityIcon problems={problems} />
    </span>
  );
}

export const Card = memo(function Card({ data: { box }, selected }: NodeProps<CardNode>) {
  const { node, title, heading, code, rank, folded, loose, off, parent } = box;
  const key = keyOf(useCallKey(), node.id);
  const isCall = node.type === "subtree";
  // What a row is worth is the same under every call of its tree.
  const figures = useResults(
    useShallow(({ cards }) =>
      loose || off ? undefined : (cards?.get(withoutActor(key)) ?? cards?.get(cards.has("") ? "" : keyOf("", node.id))),
    ),
  );
  const light = useRun(
    useShallow((state) => {
      if (state.shown === null || loose || off || figures) return null;
      return lightOf(state.shown, key, {
        totals: cardsShow(state) === "totals",
        speed: state.settings.speed,
        closed: folded || calledTree(node) !== undefined,
      });
    }),
  );
  const hasBreakpoint = useRun((state) => state.settings.breakpoints.some(({ nodeId }) => nodeId === node.id));
  const forced = useRun((state) => state.settings.forces.find(([id]) => id === node.id)?.[1]);
  const carried = useDrag((state) => state.drag?.nodes.includes(node) ?? false);
  const whenAt = node.when?.trim() ? code.findLastIndex((line) => line.startsWith("when ")) : -1;
  const [setting, condition] = whenAt < 0 ? [code, []] : [code.slice(0, whenAt), code.slice(whenAt)];
  const takesChildren = mostChildren(node.type) > 0;

  const pickUp = (event: PointerEvent) => {
    if ((event.target as Element).closest(".react-flow__handle")) return;
    const { selection } = present();
    startDrag(event, { kind: "nodes", ids: selection.includes(node.id) ? selection : [node.id], from: box });
  };
  const flags = { selected, off, loose, carried, folded, current: light?.current };
  const classes = Object.entries(flags).flatMap(([name, on]) => (on ? [name] : []));
  return (
    <article
      className={`card nopan nokey ${classes.join(" ")}`}
      aria-label={title}
      data-node={node.id}
      style={categoryStyle(colourOf(node.type))}
      data-verdict={light?.glow ?? undefined}
      onPointerDown={pickUp}
      onDoubleClick={() => editing.openSubtree.blocked() ?? editing.openSubtree.run()}
    >
      {(parent || loose) && <Handle type="target" position={Position.Left} />}
      {takesChildren && (
        <Handle
          type="source"
          position={Position.Right}
          title="Drag to a card to make it a child, or to open ground to add one."
        />
      )}
      {hasBreakpoint && <span className="card-breakpoint" title="Has a breakpoint" />}
      <div className="row card-title">
        {rank && <span className="card-rank figures">{rank}</span>}
        <NodeIcon type={node.type} />
        <span className="grow ellipsis" title={title}>
          {heading}
        </span>
        {isCall && <CornerDownRight size={12} className="muted" />}
        {forced && <span className="card-tag warning">forced</span>}
        {node.disabled && <span className="card-tag">off</span>}
        {loose && !parent && <span className="card-tag">loose</span>}
        <ProblemMark box={box} />
        {light && (
          <span
            className={`card-count figures${light.fired === 0 ? " never" : ""}`}
            title={light.fired === 0 ? "It has never fired." : `It has fired ${light.fired} times.`}
          >
            {light.fired === 0 && light.reached !== null ? "never fired" : `${light.fired}×`}
          </span>
        )}
        {light?.glow && light.caption === "" && <VerdictIcon glow={light.glow} />}
        {Boolean(node.children?.length) && <FoldButton box={box} />}
      </div>
      {setting.length > 0 && (
        <div className="card-condition" title={title}>
          <Code text={setting.join("\n")} />
        </div>
      )}
      {condition.length > 0 && (
        <div className="card-condition" title={node.when}>
          <code className="muted">when </code>
          <Code text={condition.join("\n").slice("when ".length)} />
        </div>
      )}
      {node.note && (
        <div className="card-note ellipsis" title={node.note}>
          {node.note}
        </div>
      )}
      {takesChildren && !node.children?.length && <div className="card-slot">Drop a node here</div>}
      {light && <Caption light={light} />}
      {figures && (
        <div
          className="row card-caption figures"
          data-testid="figures"
          data-tone={figures.tone}
          style={{ "--share": `${100 * figures.share}%` } as CSSProperties}
        >
          <span className="ellipsis">{figures.text}</span>
        </div>
      )}
    </article>
  );
});
