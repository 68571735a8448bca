import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { headingTo, pointAlong } from "../../../game/geometry.ts";
import { power } from "../../../runtime/expression/power.ts";

afterEach(() => vi.restoreAllMocks());

/** The power operator, and all of `Math` but what every engine must compute alike. */
const APPROXIMATE = / \*\*=?\s|\bMath\.(?!(?:abs|ceil|clz32|floor|fround|imul|max|min|round|sign|sqrt|trunc|PI)\b)\w+/g;

test("what decides a run uses no approximate function, but where its result is rounded or fixed", () => {
  const uses = ["runtime", "game", "nodes", "adapters"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) => {
      const code = readFileSync(path, "utf8").replace(/^\s*(\/\/|\/?\*).*/gm, "");
      return (code.match(APPROXIMATE) ?? []).map((use) => `${basename(path)} ${use.trim()}`);
    });
  expect(uses.toSorted()).toEqual([
    "geometry.ts Math.atan2",
    "geometry.ts Math.cos",
    "geometry.ts Math.sin",
    "no-go.ts Math.asin",
    "power.ts **",
  ]);
});

test.each([1, -1])("headings and steps stay the same if the last digits of trigonometry are off by %d", (sign) => {
  const origin = { x: 0, y: 0, z: 0 };
  const walk = () =>
    Array.from({ length: 3600 }, (_, tenths) => pointAlong(origin, tenths / 10, 7)).map((point) => [
      point.x + 0,
      point.y + 0,
      headingTo({ x: 1, y: 2, z: 0 }, point),
    ]);
  const expected = walk();
  for (const name of ["sin", "cos", "atan2"]) {
    const exact = Math[name];
    vi.spyOn(Math, name).mockImplementation((...values) => exact(...values) * (1 + 2 * sign * Number.EPSILON));
  }
  expect(walk()).toEqual(expected);
});

test.each([
  [2, 10, 1024],
  [-3, 3, -27],
  [10, 22, 1e22],
  [10, -2, 0.01],
  [1.1, 2, 1.1 * 1.1],
  [2, 0.5, Math.SQRT2],
  [27, 1 / 3, 3],
  [4, -1.5, 0.125],
  [2, 0.1, 1.0717734625363],
])("%d to the power of %d is %d", (base, exponent, expected) => {
  expect(power(base, exponent)).toBe(expected);
});

test("a power has JavaScript's special cases", () => {
  const bases = [0, -0, 1, -1, 4, -4, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, Number.NaN];
  for (const base of bases) {
    for (const exponent of [...bases, 0.5, -0.5, 1.5, 3, 1e300, -1e300])
      expect(power(base, exponent), `${base} ** ${exponent}`).toBe(base ** exponent);
  }
});

test("a power is JavaScript's to 13 digits", () => {
  const thousandths = (min, max) => fc.integer({ min, max }).map((count) => count / 1000);
  const isClose = (base, exponent) => Math.abs(power(base, exponent) / base ** exponent - 1) < 1e-13;
  fc.assert(fc.property(thousandths(1, 1e7), thousandths(-40_000, 40_000), isClose), { numRuns: 5000 });
});
