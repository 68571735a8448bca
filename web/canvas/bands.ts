import type { Box, Layout, Rect } from "./layout.ts";

/** From the canvas to the pixels of a picture of it. The two scales differ, or a long list would be a thread. */
export interface Projection {
  left: number;
  top: number;
  scaleX: number;
  scaleY: number;
}

/** A branch in such a picture: as wide as its card, and as high as all that is under it. */
export interface Band extends Rect {
  box: Box;
}

export function bandOf(box: Box, { left, top, scaleX, scaleY }: Projection): Band {
  const height = (box.bottom - box.y) * scaleY;
  return { box, x: left + box.x * scaleX, y: top + box.y * scaleY, width: box.width * scaleX, height };
}

/** In pixels. */
const THINNEST = 2;
const GAP = 1;

/**
 * The bands of a picture of some height. Of the branches that share a line of pixels, the first stands for all,
 * so the work is bounded by the picture's size.
 */
export function bandsIn({ tops }: Layout, projection: Projection, height: number): Band[] {
  const { top, scaleY } = projection;
  const bands: Band[] = [];
  const visit = (row: readonly Box[]) => {
    let drawnTo = Number.NEGATIVE_INFINITY;
    for (const box of row) {
      if (top + box.y * scaleY > height) break;
      if (top + box.bottom * scaleY < Math.max(0, drawnTo)) continue;
      const band = bandOf(box, projection);
      band.height = Math.max(band.height - GAP, THINNEST);
      drawnTo = band.y + band.height + GAP;
      bands.push(band);
      visit(box.children);
    }
  };
  for (const box of tops) visit([box]);
  return bands;
}

/** Cut to the picture, since a path of a huge size is drawn slowly. */
export function pathOfBands(bands: readonly Band[], height: number): string {
  return bands
    .map((band) => {
      const [top, bottom] = [Math.max(-2, band.y), Math.min(height + 2, band.y + band.height)].map(Math.round);
      const [left, right] = [band.x, band.x + band.width].map(Math.round);
      return `M${left} ${top}H${right}V${bottom}H${left}z`;
    })
    .join("");
}
