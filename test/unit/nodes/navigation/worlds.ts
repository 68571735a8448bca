import { randomStream } from "../../../../runtime/random.ts";

/** A maze with one way between any two places: corridors `wide` cells wide, between walls of one. */
export function maze(side, wide, seed = 1) {
  const random = randomStream(seed, "maze");
  const rooms = Math.floor((side - 1) / (wide + 1));
  const cells = Array.from({ length: side }, () => new Array(side).fill("@"));
  const dig = (x, y, width, height) => {
    for (let row = 0; row < height; row++)
      cells[1 + y * (wide + 1) + row].fill(".", 1 + x * (wide + 1), 1 + x * (wide + 1) + width);
  };
  const seen = new Set(["0,0"]);
  const trail = [[0, 0]];
  dig(0, 0, wide, wide);
  while (trail.length > 0) {
    const [x, y] = trail.at(-1);
    const ways = [
      [x + 1, y],
      [x - 1, y],
      [x, y + 1],
      [x, y - 1],
    ].filter((room) => room.every((place) => place >= 0 && place < rooms) && !seen.has(room.join()));
    const next = ways[Math.floor(random() * ways.length)];
    if (next === undefined) {
      trail.pop();
      continue;
    }
    dig(
      Math.min(x, next[0]),
      Math.min(y, next[1]),
      next[0] === x ? wide : 2 * wide + 1,
      next[1] === y ? wide : 2 * wide + 1,
    );
    seen.add(next.join());
    trail.push(next);
  }
  const far = rooms * (wide + 1) - 0.5;
  return { grid: cells.map((row) => row.join("")), start: [1.5, 1.5], goal: [far, far] };
}

const [WIDTH, HEIGHT] = [90, 56];

/** Whether a walker who keeps half a yard from everything, doors included, and never jumps, can get through. */
function hasWayThrough(walls, start, goal) {
  const isFree = (x, y) =>
    x > 0 &&
    y > 0 &&
    x < WIDTH &&
    y < HEIGHT &&
    !walls.some(({ from, to }) => x > from[0] - 0.5 && x < to[0] + 0.5 && y > from[1] - 0.5 && y < to[1] + 0.5);
  const seen = new Set([start.join()]);
  for (const place of seen) {
    const [x, y] = place.split(",").map(Number);
    for (const next of [
      [x + 1, y],
      [x - 1, y],
      [x, y + 1],
      [x, y - 1],
    ])
      if (isFree(...next)) seen.add(next.join());
  }
  return isFree(...start) && seen.has(goal.join());
}

/**
 * A walled field with two mapped walls across it, and three to six things on the way that the mesh does not
 * know: fences, rocks, dead ends, and doors that shut in one of a wall's two gaps. There is a way through.
 */
export function course(seed) {
  const random = randomStream(seed, "course");
  const walkAmong = (least, most) => least + Math.round(2 * random() * (most - least)) / 2;
  const box = (x, y, wide, high, more = {}) => ({ from: [x, y], to: [x + wide, y + high], ...more });
  const unmapped = { mapped: false };
  for (;;) {
    const [start, goal] = [3, WIDTH - 3].map((x) => [x, Math.round(walkAmong(8, HEIGHT - 8))]);
    const gates = [30, 60].map((x) => ({ x, gaps: [walkAmong(6, 22), walkAmong(30, 46)] }));
    const walls = gates.flatMap(({ x, gaps: [low, high] }) => [
      box(x, 0, 1, low),
      box(x, low + 4, 1, high - low - 4),
      box(x, high + 4, 1, HEIGHT - high - 4),
    ]);
    // Things stand near the way that a walker is likely to take, or most would never be met.
    const way = [start];
    for (const { x, gaps } of gates) {
      const detour = (gap) => Math.abs(gap + 2 - way.at(-1)[1]) + Math.abs(gap + 2 - goal[1]);
      way.push([x, 2 + (detour(gaps[0]) <= detour(gaps[1]) ? gaps[0] : gaps[1])]);
    }
    way.push(goal);
    const kinds = [
      (x, y, length = walkAmong(4, 24)) => [
        box(x, y - length / 2, 0.5, length, { height: walkAmong(1, 1.5), ...unmapped }),
      ],
      (x, y, size = walkAmong(2, 7)) => [box(x - size / 2, y - size / 2, size, size, unmapped)],
      (x, y, wide = walkAmong(4, 12), deep = walkAmong(4, 9)) => [
        box(x + deep / 2, y - wide / 2, 1, wide + 1, unmapped),
        box(x - deep / 2, y - wide / 2, deep, 1, unmapped),
        box(x - deep / 2, y + wide / 2, deep, 1, unmapped),
      ],
      (x) => {
        const [gate, middle] = way[x < WIDTH / 2 ? 1 : 2];
        return [box(gate, middle - 2, 1, 4, { closesAt: walkAmong(0, 3) })];
      },
    ];
    for (let left = 3 + Math.floor(4 * random()); left > 0; left--) {
      const [leg, share] = [Math.floor(3 * random()), 0.25 + random() / 2];
      const [x, y] = [0, 1].map((axis) => Math.round(way[leg][axis] + share * (way[leg + 1][axis] - way[leg][axis])));
      walls.push(...kinds[Math.floor(kinds.length * random())](x, y + walkAmong(-1, 1)));
    }
    const terrain = { grid: new Array(HEIGHT).fill(".".repeat(WIDTH)), enclosed: true, walls };
    if (hasWayThrough(walls, start, goal)) return { terrain, start, goal };
  }
}

/** A graph that walks from one point to another, and ends there. */
export function travelGraph({ terrain, start, goal }, params = {}, scenario = {}) {
  const root = { id: "go", type: "moveTo", params: { to: `point(${goal})`, ...params } };
  return {
    format: "bough",
    version: 1,
    main: "main",
    trees: { main: { root } },
    scenario: { duration: 600, stopWhenDone: true, terrain, player: { position: start }, ...scenario },
  };
}
