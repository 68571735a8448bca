import { create } from "zustand";
import type { Point } from "../../game/frame.ts";
import { Terrain, type TerrainPlan } from "../../game/terrain/terrain.ts";
import { useDocument } from "../document/store.ts";
import { notifyError } from "../shell/notices.ts";
import { panels } from "../shell/workspace-state.ts";

/** While it is set, the next click on the world view gives it a point. */
export const usePicking = create<{ take: ((point: Point) => void) | null }>(() => ({ take: null }));

export const stopPicking = () => usePicking.setState({ take: null });

/** It ends with the click, or when the user turns to anything else. */
export function pickPoint(take: (point: Point) => void): void {
  panels.world.current?.expand();
  usePicking.setState({ take });
  // From the keyboard, the map is the next stop.
  if (document.activeElement?.matches(":focus-visible"))
    document.querySelector<HTMLElement>('[aria-label="World"] [role="application"]')?.focus();
  const unsubscribe = useDocument.subscribe(() => {
    unsubscribe();
    stopPicking();
  });
}

/** A click means the top of what can be stood on there. Null, with a notice, inside a wall. */
export function groundPointAt(terrain: TerrainPlan | null, point: Point): Point | null {
  const z = new Terrain(terrain).heightsAt(point).at(-1);
  if (z === undefined) notifyError("That is inside a wall. Click where the character can stand.");
  return z === undefined ? null : { ...point, z };
}
