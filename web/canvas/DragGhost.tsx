import { ViewportPortal } from "@xyflow/react";
import { Ban } from "lucide-react";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { titleOfType } from "../edits/placement.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { useDrag } from "./drag.ts";
import { canvas } from "./handle.ts";

/** The drag preview beside the pointer, which says what a drop would do. */
export function DragGhost() {
  const drag = useDrag((state) => state.drag);
  const { title } = useSymbolTable();
  if (drag === null) return null;
  const { nodes, pointer, dropTarget } = drag;
  const [first] = nodes;
  return (
    <div
      className="floating drag-ghost"
      data-refused={dropTarget?.refused}
      style={{ left: pointer.x + 14, top: pointer.y + 12 }}
    >
      {first && (
        <div className="row">
          <NodeIcon type={first.type} />
          <strong className="ellipsis">{first.params || first.label ? title(first) : titleOfType(first.type)}</strong>
          {nodes.length > 1 && <span className="muted">+{nodes.length - 1}</span>}
        </div>
      )}
      <p className="row" data-testid="drop-caption">
        {dropTarget?.refused && <Ban size={13} />}
        {dropTarget?.caption ??
          (canvas.current?.showsCards() === false ? "Zoom in to drop it" : "Drop it on the canvas")}
      </p>
    </div>
  );
}

export function DropMark() {
  const dropTarget = useDrag((state) => state.drag?.dropTarget);
  if (!dropTarget) return null;
  const { x, y, width, height, shape } = dropTarget.mark;
  return (
    <ViewportPortal>
      <div
        className={`drop-mark ${shape}`}
        data-testid="drop-mark"
        data-refused={dropTarget.refused}
        style={{ left: x, top: y, width, height }}
      />
    </ViewportPortal>
  );
}
