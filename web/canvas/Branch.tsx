import type { Edge, EdgeProps } from "@xyflow/react";
import { keyOf } from "../../runtime/engine/keys.ts";
import { useCallKey } from "../document/calls.ts";
import { cardsShow, useRun } from "../run/store.ts";
import { glowOf } from "./light.ts";

/** `joinY` is where the sibling above leaves the trunk. */
export type BranchEdge = Edge<{ joinY: number | undefined }, "branch">;

const BEND = 8;
const HANDLE_RADIUS = 5;

/** The connector from a parent to a child. It is lit along the path that is acting. */
export function Branch({ target, sourceX, sourceY, targetX, targetY, data }: EdgeProps<BranchEdge>) {
  const key = keyOf(useCallKey(), target);
  const glow = useRun((state) =>
    state.shown && cardsShow(state) === "tick" ? glowOf(state.shown, key, state.settings.speed) : null,
  );
  const trunk = (sourceX + targetX) / 2;
  const lit = glow === "running" || glow === "fired" || glow === "deciding";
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
      data-verdict={glow ?? undefined}
      d={`${path} H ${targetX + HANDLE_RADIUS}`}
    />
  );
}
