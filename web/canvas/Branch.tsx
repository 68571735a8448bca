import type { EdgeProps } from "@xyflow/react";
import { keyOf } from "../../runtime/engine/keys.ts";
import { useCallKey } from "../document/calls.ts";
import { cardsShow, useRun } from "../run/store.ts";
import { glowOf } from "./light.ts";

const BEND = 8;

/** The connector from a parent to a child. It is lit along the path that is acting. */
export function Branch({ target, sourceX, sourceY, targetX, targetY }: EdgeProps) {
  const key = keyOf(useCallKey(), target);
  const glow = useRun((state) =>
    state.shown && cardsShow(state) === "tick" ? glowOf(state.shown, key, state.settings.speed) : null,
  );
  const trunk = (sourceX + targetX) / 2;
  const down = `H ${trunk - BEND} q ${BEND} 0 ${BEND} ${BEND} V ${targetY - BEND} q 0 ${BEND} ${BEND} ${BEND}`;
  const lit = glow === "running" || glow === "fired" || glow === "deciding";
  return (
    <path
      className={lit ? "branch lit" : "branch"}
      data-verdict={glow ?? undefined}
      d={`M ${sourceX} ${sourceY} ${targetY - sourceY > 2 * BEND ? down : ""} H ${targetX}`}
    />
  );
}
