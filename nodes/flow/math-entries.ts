import { type Entry, entriesOn } from "../../runtime/expression/entry.ts";

const global = entriesOn(undefined);
const point = entriesOn("point");
const ONE_NUMBER = [{ name: "number", type: "number" }] as const;

function extreme(name: "min" | "max", help: string, example: string): Entry {
  const params = [
    { name: "a", type: "number" },
    { name: "b", type: "number" },
  ] as const;
  const read = (...values: unknown[]) => Math[name](...(values.slice(0, -1) as number[]));
  return { name, params, variadic: true, returns: "number", help, example, read };
}

export const mathEntries = [
  global({
    name: "time",
    drift: 1,
    returns: "number",
    help: "Seconds on the game's clock. The mock game starts at 0.",
    example: "time == 3.5",
    read: ({ run }) => run.time,
  }),
  extreme("min", "The least of two or more numbers.", "min(3, 1, 2) == 1"),
  extreme("max", "The greatest of two or more numbers.", "max(3, 1, 2) == 3"),
  global({
    name: "abs",
    params: ONE_NUMBER,
    returns: "number",
    help: "A number without its sign.",
    example: "abs(-2) == 2",
    read: Math.abs,
  }),
  global({
    name: "floor",
    params: ONE_NUMBER,
    returns: "number",
    help: "Rounds down.",
    example: "floor(2.7) == 2",
    read: Math.floor,
  }),
  global({
    name: "ceil",
    params: ONE_NUMBER,
    returns: "number",
    help: "Rounds up.",
    example: "ceil(2.1) == 3",
    read: Math.ceil,
  }),
  global({
    name: "bin",
    scale: "count",
    range: [0, 1],
    params: [{ name: "condition", type: "boolean" }],
    returns: "number",
    help: "1 when the condition holds, and 0 when it does not.",
    example: "bin(2 > 1) + bin(1 > 2) == 1",
    read: (condition) => (condition ? 1 : 0),
  }),
  global({
    name: "point",
    params: [
      { name: "x", type: "number" },
      { name: "y", type: "number" },
      { name: "z", type: "number", optional: true },
    ],
    returns: "point",
    help: "A place in the world, in yards. z is the height. It is missing if a coordinate has no value.",
    example: "point(12, 30) == point(12, 30, 0)",
    read: (x, y, z = 0) => (Number.isFinite(x + y + z) ? { x, y, z } : null),
  }),
  point({
    name: "exists",
    returns: "boolean",
    help: "Whether there is such a point.",
    example: "point(1, 2).exists && !friends[9].position.exists",
    read: () => true,
  }),
  ...(["x", "y", "z"] as const).map((axis, index) =>
    point({
      name: axis,
      returns: "number",
      help: `The point's ${axis}, in yards.`,
      example: `point(1, 2, 3).${axis} == ${index + 1}`,
      read: (place) => place[axis],
    }),
  ),
];
