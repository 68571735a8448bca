import { create } from "zustand";
import type { Point } from "../../runtime/game/frame.ts";
import { useDocument } from "../document/store.ts";
import { panels } from "../shell/workspace-state.ts";

/** While it is set, the next click on the world view gives it a point. */
export const usePicking = create<{ take: ((point: Point) => void) | null }>(() => ({ take: null }));

export const stopPicking = () => usePicking.setState({ take: null });

/** It ends with the click, or when the user turns to anything else. */
export function pickPoint(take: (point: Point) => void): void {
  panels.world.current?.expand();
  usePicking.setState({ take });
  const unsubscribe = useDocument.subscribe(() => {
    unsubscribe();
    stopPicking();
  });
}
