import { useEffect, useState } from "react";
import type { Unit } from "../../game/frame.ts";
import { headingTo } from "../../game/geometry.ts";
import { toWorld } from "../../game/graph/routes.ts";
import { own } from "../../runtime/names.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { isInFieldOrPopup } from "../commands/focus.ts";
import { endUndoGroup, present } from "../document/store.ts";
import { extendRoute } from "./gestures.ts";
import { RouteRecorder } from "./route-recorder.ts";
import { routeAt, selectedObject } from "./selection.ts";

const FRAME_MS = 50;

/** By the keys' places, so that they lie alike on every layout. */
const DIRECTIONS: Record<string, readonly [x: number, y: number]> = {
  KeyW: [0, 1],
  KeyA: [-1, 0],
  KeyS: [0, -1],
  KeyD: [1, 0],
  ArrowUp: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowDown: [0, -1],
  ArrowRight: [1, 0],
};

function headingOf(keys: ReadonlySet<string>): number | null {
  const [x = 0, y = 0] = [0, 1].map((axis) =>
    Math.sign([...keys].reduce((sum, key) => sum + (DIRECTIONS[key]?.[axis] ?? 0), 0)),
  );
  return x === 0 && y === 0 ? null : headingTo({ x: 0, y: 0, z: 0 }, { x, y, z: 0 });
}

/** The selected point, or the last of the selected route. */
function endOfSelection() {
  const { name = "", waypoint } = routeAt(selectedObject()) ?? {};
  const leg = own(present().graph.routes, name)?.legs.at(waypoint?.leg ?? -1);
  const written = leg?.points.at(waypoint?.index ?? -1);
  return leg && written ? toWorld(leg, written) : null;
}

/** While it is on, the keyboard walks the character, and the selected route grows behind it. Returns the avatar. */
export function useRouteRecorder(isOn: boolean, setOn: (isOn: boolean) => void): Unit | null {
  const [shown, setShown] = useState<{ avatar: Unit } | null>(null);
  useEffect(() => {
    const { mockSetup } = symbolTableOf(present().graph);
    if (!isOn || mockSetup === null) return;
    const recorder = new RouteRecorder(mockSetup, endOfSelection(), (point) => extendRoute(point, "stroll"));
    const held = new Set<string>();
    const onKey = (event: KeyboardEvent) => {
      const { code, type, ctrlKey, metaKey } = event;
      const isOurs = own(DIRECTIONS, code) !== undefined || /^(Space|Enter|Escape)$/.test(code);
      if (!isOurs || (type === "keydown" && (ctrlKey || metaKey || isInFieldOrPopup(event)))) return;
      event.preventDefault();
      if (type === "keyup") held.delete(code);
      else if (code === "Space") recorder.jump();
      else if (code === "Enter" || code === "Escape") setOn(false);
      else held.add(code);
      recorder.steer(headingOf(held));
    };
    const release = () => {
      held.clear();
      recorder.steer(null);
    };
    const timer = setInterval(() => {
      recorder.advance(FRAME_MS / 1000);
      setShown({ avatar: recorder.player });
    }, FRAME_MS);
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener("keydown", onKey, options);
    addEventListener("keyup", onKey, options);
    addEventListener("blur", release, { signal: listening.signal });
    return () => {
      clearInterval(timer);
      listening.abort();
      if (routeAt(selectedObject())) recorder.mark();
      endUndoGroup();
      setShown(null);
    };
  }, [isOn, setOn]);
  return shown?.avatar ?? null;
}
