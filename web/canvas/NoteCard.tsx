import type { Node, NodeProps } from "@xyflow/react";
import { startDrag } from "./drag.ts";
import type { Layout } from "./layout.ts";

export type NoteNode = Node<{ placed: Layout["notes"][number] }, "note">;

export function NoteCard({ data: { placed }, selected }: NodeProps<NoteNode>) {
  const { id, text } = placed.note;
  return (
    <div
      role="note"
      className={`note nopan nokey${selected ? " selected" : ""}`}
      onPointerDown={(event) => startDrag(event, { kind: "note", id, from: placed })}
    >
      {text || <span className="muted">Write the note in the inspector.</span>}
    </div>
  );
}
