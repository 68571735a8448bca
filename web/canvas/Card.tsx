import { Handle, type Node, type NodeProps, Position } from "@xyflow/react";
import { ArrowRight, Check, ChevronLeft, CornerDownRight, Unplug, X } from "lucide-react";
import { type CSSProperties, type MouseEvent, memo, type PointerEvent } from "react";
import { useShallow } from "zustand/react/shallow";
import { keyOf, withoutActor } from "../../runtime/engine/keys.ts";
import { calledTree } from "../../runtime/graph/graph.ts";
import { nodesOfBranch } from "../../runtime/graph/walk.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { editCommands } from "../commands/edit.ts";
import { VerdictIcon } from "../debugger/VerdictIcon.tsx";
import { useCallKey } from "../document/calls.ts";
import { edit, present, select } from "../document/store.ts";
import { maxChildren } from "../edits/placement.ts";
import { toggleFlag } from "../edits/reshape.ts";
import { useResults } from "../results/store.ts";
import { cardModeOf, useRun } from "../run/store.ts";
import { Code } from "../ui/Code.tsx";
import { categoryStyle, colourOf, NodeIcon } from "../ui/NodeIcon.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { type CardStatus, cardStatusOf } from "./card-status.ts";
import { startDrag, useDrag } from "./drag.ts";
import type { Box } from "./layout.ts";

export type CardNode = Node<{ box: Box }, "card">;

function Caption({ status: { highlight, caption, reached, fired, failed } }: { status: CardStatus }) {
  if (caption === "" && reached === null) return null;
  const summary = `Reached ${reached}, fired ${fired}, failed ${failed}${failed ? `, mostly: ${caption}` : ""}`;
  return (
    <div className="row card-caption tabular" data-testid="caption" title={reached === null ? caption : summary}>
      {highlight && <VerdictIcon highlight={highlight} size={10} />}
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
  const { problemsByNode, unboundByNode } = useDiagnostics();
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
  const stats = useResults(
    useShallow(({ cards }) =>
      loose || off ? undefined : (cards?.get(withoutActor(key)) ?? cards?.get(cards.has("") ? "" : keyOf("", node.id))),
    ),
  );
  const status = useRun(
    useShallow((state) => {
      if (state.playback === null || loose || off || stats) return null;
      return cardStatusOf(state.playback, key, {
        totals: cardModeOf(state) === "totals",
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
  const takesChildren = maxChildren(node.type) > 0;

  const onPointerDown = (event: PointerEvent) => {
    if ((event.target as Element).closest(".react-flow__handle")) return;
    const { selection } = present();
    startDrag(event, { kind: "nodes", ids: selection.includes(node.id) ? selection : [node.id], from: box });
  };
  const flags = { selected, off, loose, carried, folded, current: status?.current };
  const classes = Object.entries(flags).flatMap(([name, on]) => (on ? [name] : []));
  return (
    <article
      className={`card nopan nokey ${classes.join(" ")}`}
      aria-label={title}
      data-node={node.id}
      style={categoryStyle(colourOf(node.type))}
      data-verdict={status?.highlight ?? undefined}
      onPointerDown={onPointerDown}
      onDoubleClick={() => editCommands.openSubtree.blocked() ?? editCommands.openSubtree.run()}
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
        {rank && <span className="card-rank tabular">{rank}</span>}
        <NodeIcon type={node.type} />
        <span className="grow ellipsis" title={title}>
          {heading}
        </span>
        {isCall && <CornerDownRight size={12} className="muted" />}
        {forced && <span className="card-tag warning">forced</span>}
        {node.disabled && <span className="card-tag">off</span>}
        {loose && !parent && <span className="card-tag">loose</span>}
        <ProblemMark box={box} />
        {status && (
          <span
            className={`card-count tabular${status.fired === 0 ? " never" : ""}`}
            title={status.fired === 0 ? "It has never fired." : `It has fired ${status.fired} times.`}
          >
            {status.fired === 0 && status.reached !== null ? "never fired" : `${status.fired}×`}
          </span>
        )}
        {status?.highlight && status.caption === "" && <VerdictIcon highlight={status.highlight} />}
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
      {status && <Caption status={status} />}
      {stats && (
        <div
          className="row card-caption tabular"
          data-testid="figures"
          data-tone={stats.tone}
          style={{ "--share": `${100 * stats.share}%` } as CSSProperties}
        >
          <span className="ellipsis">{stats.text}</span>
        </div>
      )}
    </article>
  );
});
