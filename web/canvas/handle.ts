import type { Vector2 } from "../world/camera.ts";
import type { Layout } from "./layout.ts";

/** What commands and drags can ask of the canvas while it is visible. */
export interface CanvasHandle {
  fit(): void;
  zoomToNode(id: string): void;
  /** False while an overview stands in for them. */
  showsCards(): boolean;
  zoomBy(factor: number): void;
  /** A place in view that no card covers, or the nearest to that. */
  freeSpot(): Vector2;
  /** Where a point of the screen is on the canvas, or null if it is outside or there are no cards drawn. */
  locate(screen: Vector2): Vector2 | null;
  /** Scrolls a little if the point is near an edge. Returns whether it did. */
  autoScroll(screen: Vector2): boolean;
  layout(): Layout;
}

export const canvas: { current: CanvasHandle | null } = { current: null };
