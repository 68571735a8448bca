import { ViewportPortal } from "@xyflow/react";
import { Ban } from "lucide-react";
import { useMeanings } from "../checking/meanings.ts";
import { titleOfType } from "../edits/placement.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { useDrag } from "./drag.ts";
import { canvas } from "./handle.ts";

/** What is being carried, beside the pointer, with what letting go would do. */
export function DragGhost() {
  const drag = useDrag((state) => state.drag);
  const { title } = useMeanings();
  if (drag === null) return null;
  const { nodes, pointer, aim } = drag;
  const [first] = nodes;
  return (
    <div
      className="floating drag-ghost"
      data-refused={aim?.refused}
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
        {aim?.refused && <Ban size={13} />}
        {aim?.caption ?? (canvas.current?.showsCards() === false ? "Zoom in to drop it" : "Drop it on the canvas")}
      </p>
    </div>
  );
}

export function DropMark() {
  const aim = useDrag((state) => state.drag?.aim);
  if (!aim) return null;
  const { x, y, width, height, shape } = aim.mark;
  return (
    <ViewportPortal>
      <div
        className={`drop-mark ${shape}`}
        data-testid="drop-mark"
        data-refused={aim.refused}
        style={{ left: x, top: y, width, height }}
      />
    </ViewportPortal>
  );
}
