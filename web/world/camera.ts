import type { Point } from "../../game/frame.ts";

export interface Vector2 {
  x: number;
  y: number;
}

/** The point of the world in the middle of the view, and the pixels to a yard. */
export interface Camera extends Vector2 {
  scale: number;
}

const PADDING = 26;
/** Pixels to a yard: at most when fitting, and the limits of zooming. */
const CLOSEST_FIT = 12;
const SCALES = [0.005, 120] as const;

export function fitCamera(points: readonly Vector2[], { width, height }: { width: number; height: number }): Camera {
  const span = (axis: keyof Vector2) =>
    points.reduce(([least, most], point) => [Math.min(least, point[axis]), Math.max(most, point[axis])] as const, [
      points[0]?.[axis] ?? 0,
      points[0]?.[axis] ?? 0,
    ] as readonly [number, number]);
  const [left, right] = span("x");
  const [bottom, top] = span("y");
  const scale = Math.min(
    CLOSEST_FIT,
    (width - 4 * PADDING) / (right - left || 1),
    (height - 2 * PADDING) / (top - bottom || 1),
  );
  return { x: (left + right) / 2, y: (bottom + top) / 2, scale: Math.max(1e-6, scale) };
}

/** Converts between world and screen coordinates. The world's y points up. */
export class ViewTransform {
  readonly scale: number;
  readonly origin: Vector2;

  constructor(
    readonly camera: Camera,
    size: { width: number; height: number },
  ) {
    this.scale = camera.scale;
    this.origin = { x: size.width / 2 - camera.x * camera.scale, y: size.height / 2 + camera.y * camera.scale };
  }

  /** For a group that is drawn in yards. */
  get transform(): string {
    return `translate(${this.origin.x} ${this.origin.y}) scale(${this.scale} ${-this.scale})`;
  }

  toScreen({ x, y }: Vector2): Vector2 {
    return { x: this.origin.x + x * this.scale, y: this.origin.y - y * this.scale };
  }

  /** Where a pointer is over the map, to the nearest `step` of a yard. */
  pointAt(event: { clientX: number; clientY: number; currentTarget: Element }, step = 0.1): Point {
    const corner = event.currentTarget.closest("svg")?.getBoundingClientRect() ?? { x: 0, y: 0 };
    const yards = (pixels: number) => Math.round(pixels / this.scale / step) / (1 / step) + 0;
    return {
      x: yards(event.clientX - corner.x - this.origin.x),
      y: yards(this.origin.y - event.clientY + corner.y),
      z: 0,
    };
  }

  /** Zoomed by a factor, with one point of the world staying where it is on screen. */
  zoomed(factor: number, about: Vector2): Camera {
    const { x, y, scale } = this.camera;
    const next = Math.min(SCALES[1], Math.max(SCALES[0], scale * factor));
    return { x: about.x + ((x - about.x) * scale) / next, y: about.y + ((y - about.y) * scale) / next, scale: next };
  }
}

/** Whether a spot is in the box around some points. */
export function isWithin(points: readonly Vector2[], x: number, y: number): boolean {
  const isBetween = (axis: keyof Vector2, value: number) =>
    points.some((point) => point[axis] <= value) && points.some((point) => point[axis] >= value);
  return isBetween("x", x) && isBetween("y", y);
}
