import type { Graph } from "../../runtime/graph/graph.ts";
import { isRecord } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { changeWrittenOut, listAt, setAt, valueAt, writtenOut } from "../edits/stage.ts";
import { showPlace, useWorkspace } from "../shell/workspace-state.ts";

export const WHOLE: Path = ["scenario"];

/** The piece of the scenario that a path leads into, or else the scenario as a whole. */
export function pieceAt(graph: Graph, path: Path = WHOLE): Path {
  if (path[1] === "player") return path.slice(0, 2);
  const length = path[1] === "units" || path[1] === "areas" ? 3 : path[2] === "walls" ? 4 : 0;
  const piece = path.slice(0, length);
  return length > 0 && path.length >= length && valueAt(writtenOut(graph), piece) !== undefined ? piece : WHOLE;
}

export function useSelectedPiece(): Path {
  return pieceAt(
    useGraph(),
    useWorkspace((state) => state.places.scenario),
  );
}

export const selectedPiece = () => pieceAt(present().graph, useWorkspace.getState().places.scenario);

/** Whoever had a unit as a target or a focus then has none, unless another unit has its name. */
export function deletePiece(): void {
  const path = selectedPiece();
  edit((graph) => {
    const name = valueAt(writtenOut(graph), [...path, "name"]);
    const left = setAt(graph, path, undefined).graph;
    const forget = (draft: Graph) => {
      const units = listAt(draft, ["scenario", "units"]);
      if (name === undefined || units.some((unit) => unit.name === name)) return;
      for (const unit of [...units, valueAt(draft, ["scenario", "player"])].filter(isRecord))
        for (const key of ["target", "focus"]) if (unit[key] === name) delete unit[key];
    };
    return { graph: changeWrittenOut(left, forget) };
  });
  showPlace(WHOLE);
}
