import type { Layout } from "./layout.ts";

export interface Position {
  x: number;
  y: number;
}

/** What commands and drags can ask of the canvas while it is on show. */
export interface CanvasHandle {
  fit(): void;
  closeUp(id: string): void;
  /** False while an overview stands in for them. */
  showsCards(): boolean;
  zoomBy(factor: number): void;
  /** A place in view that no card covers, or the nearest to that. */
  freeSpot(): Position;
  /** Where a point of the screen is on the canvas, or null if it is outside or there are no cards on show. */
  locate(screen: Position): Position | null;
  /** Scrolls a little if the point is near an edge. Gives whether it did. */
  nudge(screen: Position): boolean;
  layout(): Layout;
}

export const canvas: { current: CanvasHandle | null } = { current: null };
