import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const [light, dark] = readFileSync("web/styles/tokens.css", "utf8").split(':root[data-theme="dark"]');
const TEXT_COLOURS =
  "text muted faint select running success danger warning code-member code-text code-number code-sign";
const BACKGROUNDS = "canvas panel raised sunken hover";

function luminance(css, token) {
  const [red, green, blue] = new RegExp(`--${token}: #(..)(..)(..);`)
    .exec(css)
    .slice(1)
    .map((hex) => Number.parseInt(hex, 16) / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

test.each(Object.entries({ light, dark }))(
  "in the %s theme, every ink has a contrast of 4.5 on every ground",
  (_, css) => {
    const pairs = TEXT_COLOURS.split(" ").flatMap((foreground) =>
      BACKGROUNDS.split(" ").map((background) => [foreground, background]),
    );
    const contrast = (pair) => pair.map((token) => luminance(css, token)).reduce((a, b) => Math.max(a / b, b / a));
    expect(pairs.filter((pair) => contrast(pair) < 4.5)).toEqual([]);
  },
);
