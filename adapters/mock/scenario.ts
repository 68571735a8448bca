import * as z from "zod";
import { catalogKey, findNamed, type Named, unknownName } from "../../runtime/game/catalog.ts";
import { Terrain } from "../../runtime/game/terrain.ts";
import { fields, readShape } from "../../runtime/input/shape.ts";
import { limits } from "../../runtime/limits.ts";
import { errorAt, type Path, type Problem } from "../../runtime/problem.ts";
import type { Rulebook } from "./rulebook.ts";

const name = z.string().min(1);
const yards = z.number().min(-1e7).max(1e7);
const DAY = 86_400;

const anyUnit = {
  type: name.optional().describe("A unit of the pack."),
  position: z.array(yards).min(2).max(3).default([0, 0]).describe("[x, y] or [x, y, z], in yards."),
  heading: z.number().default(0).describe("Degrees from +x toward +y."),
  level: z.int().min(1).optional(),
  health: z.number().min(0).optional().describe("At the start."),
  healthMax: z.number().positive().optional(),
  powers: z.record(name, z.number().min(0)).default({}).describe("At the start."),
  auras: z
    .array(z.union([name, z.number()]))
    .default([])
    .describe("Put on it by the player at the start."),
};

const unit = fields({
  name: name
    .default("Enemy")
    .describe("Also picks its unit in the pack, if there is one of this name and no type is given."),
  side: z.enum(["enemy", "friend", "neutral"]).default("enemy"),
  ...anyUnit,
  passive: z.boolean().default(false).describe("It never moves or attacks."),
  combat: z.boolean().default(false).describe("It starts in combat with the player."),
});

export const scenarioSchema = fields({
  base: name.optional().describe("A built-in scenario. The keys given here replace its own."),
  name: z.string().optional(),
  description: z.string().optional(),
  duration: z.number().min(0).max(DAY).default(60).describe("In seconds."),
  stopWhenDone: z.boolean().default(false).describe("Ends the run when the root finishes."),
  stopWhen: z.string().optional().describe("Ends the run when this condition holds."),
  terrain: fields({
    grid: z.array(z.string()).describe("Rows along y. Any character but . G and S blocks movement and sight."),
    cell: z.number().min(0.01).default(1),
  }).optional(),
  player: fields({ ...anyUnit, target: name.optional().describe("A unit's name.") }).prefault({}),
  units: z.array(unit).max(limits.units).default([]),
  expect: z.array(fields({ at: z.number().min(0).optional(), that: z.string() })).default([]),
});

export type Scenario = z.infer<typeof scenarioSchema>;
export type UnitPlacement = z.infer<typeof unit>;

export function targetIndexOf({ player, units }: Scenario): number {
  return units.findIndex((other) => catalogKey(other.name) === catalogKey(player.target ?? ""));
}

/** Checks a scenario and the names that it takes from the pack. Gives nothing if it has an error. */
export function readScenario(value: unknown, rulebook: Rulebook, at: Path, problems: Problem[]): Scenario | undefined {
  const scenario = readShape(scenarioSchema, value, at, problems);
  if (scenario === undefined) return undefined;
  const before = problems.length;
  const refuse = (path: Path, message: string) => problems.push(errorAt([...at, ...path], message));
  const need = (kind: string, list: readonly Named[], reference: string | number, path: Path) => {
    if (findNamed(list, reference) === undefined) refuse(path, unknownName(kind, reference, list));
  };

  const terrain = new Terrain(scenario.terrain);
  const placements = [
    { placement: scenario.player, path: ["player"] as Path },
    ...scenario.units.map((placement, index) => ({ placement, path: ["units", index] })),
  ];
  for (const { placement, path } of placements) {
    const { type, auras, powers, health, healthMax, position } = placement;
    if (type !== undefined) need("unit", rulebook.units, type, [...path, "type"]);
    for (const [index, aura] of auras.entries()) need("aura", rulebook.catalog.auras, aura, [...path, "auras", index]);
    for (const power of Object.keys(powers)) need("power", rulebook.catalog.powers, power, [...path, "powers", power]);
    if ((health ?? 0) > (healthMax ?? Number.POSITIVE_INFINITY))
      refuse([...path, "health"], 'This is more than "healthMax".');
    if (terrain.isWall(position[0] ?? 0, position[1] ?? 0))
      refuse([...path, "position"], "This position is inside a wall.");
  }
  const { target } = scenario.player;
  if (target !== undefined && targetIndexOf(scenario) < 0) {
    const named = scenario.units.map((other) => ({ id: other.name, name: other.name }));
    refuse(["player", "target"], unknownName("unit in the scenario named", target, named));
  }
  scenario.expect.forEach(({ at: time = 0 }, index) => {
    if (time > scenario.duration)
      refuse(["expect", index, "at"], `The run is over by then: it lasts ${scenario.duration} s.`);
  });
  return problems.length === before ? scenario : undefined;
}
