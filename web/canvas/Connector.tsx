import type { Edge, EdgeProps } from "@xyflow/react";
import { keyOf } from "../../runtime/engine/keys.ts";
import { useCallKey } from "../document/calls.ts";
import { cardModeOf, useRun } from "../run/store.ts";
import { highlightOf } from "./card-status.ts";

/** `joinY` is where the sibling above leaves the trunk. */
export type ConnectorEdge = Edge<{ joinY: number | undefined }, "branch">;

const BEND = 8;
const HANDLE_RADIUS = 5;

/** The connector from a parent to a child. It is lit along the path that is acting. */
export function Connector({ target, sourceX, sourceY, targetX, targetY, data }: EdgeProps<ConnectorEdge>) {
  const key = keyOf(useCallKey(), target);
  const highlight = useRun((state) =>
    state.playback && cardModeOf(state) === "tick" ? highlightOf(state.playback, key, state.settings.speed) : null,
  );
  const trunk = (sourceX + targetX) / 2;
  const lit = highlight === "running" || highlight === "fired" || highlight === "deciding";
  // An unlit connector draws only its own piece of the trunk, or it would cover a lit one above it.
  const ownPiece = !lit && data?.joinY !== undefined && data.joinY > sourceY + BEND;
  const start = ownPiece
    ? `M ${trunk} ${(data.joinY ?? 0) - BEND}`
    : `M ${sourceX} ${sourceY} H ${trunk - BEND} q ${BEND} 0 ${BEND} ${BEND}`;
  const path =
    targetY - sourceY > 2 * BEND
      ? `${start} V ${targetY - BEND} q 0 ${BEND} ${BEND} ${BEND}`
      : `M ${sourceX} ${sourceY}`;
  return (
    <path
      className={lit ? "branch-line lit" : "branch-line"}
      data-verdict={highlight ?? undefined}
      d={`${path} H ${targetX + HANDLE_RADIUS}`}
    />
  );
}
