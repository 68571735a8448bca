import { unknownName } from "../../game/catalog.ts";
import { SIDES } from "../../game/frame.ts";
import { pointOf } from "../../game/geometry.ts";
import { referencesIn } from "../../game/graph/references.ts";
import { Terrain } from "../../game/terrain/terrain.ts";
import { readShape } from "../../runtime/input/shape.ts";
import { catalogKey, findNamed, type Named, namedAs } from "../../runtime/named.ts";
import { nearestName } from "../../runtime/names.ts";
import { errorAt, isError, type Path, type Problem } from "../../runtime/problem.ts";
import { armyErrors } from "./army/errors.ts";
import { unknownStats } from "./pack/choices.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { type Scenario, scenarioSchema } from "./scenario.ts";

export const PLAYER_ID = "player";

/** The id that a scenario's unit has in a run. */
export const placedId = (index: number) => `unit-${index + 1}`;

/** Of several with one name, the first. The player is "player", unless a unit has that name. */
function placedUnits({ units }: Scenario): Named[] {
  return [
    { id: PLAYER_ID, name: PLAYER_ID },
    ...units.map(({ name }, index) => ({ id: placedId(index), name })).reverse(),
  ];
}

export const sidesOf = ({ sides }: Scenario) => namedAs([...SIDES, ...sides.map(({ name }) => name)]);

function bagError({ player: { bags } }: Scenario, { items }: Rulebook): [Path, string] | undefined {
  const worn = bags.worn.map((id) => items.get(String(id)));
  const unwearable = worn.findIndex((item) => item?.slot === undefined && item?.bagSlots === 0);
  if (unwearable >= 0) return [["worn", unwearable], `${worn[unwearable]?.name} has no "slot", so it cannot be worn.`];
  const slots = worn.reduce((sum, item) => sum + (item?.bagSlots ?? 0), bags.slots);
  const counts = new Map<string, number>();
  for (const { item, count } of bags.items) counts.set(String(item), (counts.get(String(item)) ?? 0) + count);
  const needed = [...counts].reduce((sum, [id, count]) => sum + Math.ceil(count / (items.get(id)?.stack ?? 1)), 0);
  return needed > slots ? [["items"], `These need ${needed} slots, and the bags have ${slots}.`] : undefined;
}

/** A name with no type makes a plain fighter, which is no mistake unless it nearly names one of the pack's. */
function warnOfNearNames({ units }: Scenario, rulebook: Rulebook): Problem[] {
  const names = rulebook.named.unit.map(({ name }) => name);
  return units.flatMap(({ name, type }, index): Problem[] => {
    const meant = type === undefined && !findNamed(rulebook.named.unit, name) && nearestName(name, names);
    // A typo seldom changes the first letter, and one word of a longer name is no typo.
    if (!meant || catalogKey(meant)[0] !== catalogKey(name)[0] || catalogKey(meant).startsWith(`${catalogKey(name)} `))
      return [];
    const message = `The pack has no unit "${name}", so this is a plain fighter. Did you mean "${meant}"?`;
    return [{ severity: "warning", message, path: ["units", index, "name"] }];
  });
}

/** Checks a scenario, and turns each name in it into the id of what it names. Returns nothing if it has an error. */
export function readScenario(value: unknown, rulebook: Rulebook, at: Path, problems: Problem[]): Scenario | undefined {
  const scenario = readShape(scenarioSchema, value, at, problems);
  if (scenario === undefined) return undefined;
  const found = warnOfNearNames(scenario, rulebook);
  const refuse = (path: Path, message: string) => found.push(errorAt(path, message));

  const lists = { ...rulebook.named, placed: placedUnits(scenario), side: sidesOf(scenario) };
  for (const { kind, name, path, replace } of referencesIn(scenarioSchema, scenario)) {
    // The compiler checks the names of trees.
    if (kind === "tree") continue;
    const id = findNamed(lists[kind], name)?.id;
    if (id !== undefined) replace(id);
    else refuse(path, unknownName(kind === "placed" ? "unit in the scenario named" : kind, name, lists[kind]));
  }

  const terrain = new Terrain(scenario.terrain);
  for (const [index, { powers, stats, health, healthMax, position }] of [
    scenario.player,
    ...scenario.units,
  ].entries()) {
    const path = index === 0 ? ["player"] : ["units", index - 1];
    for (const power of Object.keys(powers)) {
      if (!findNamed(lists.power, power)) refuse([...path, "powers", power], unknownName("power", power, lists.power));
    }
    found.push(...unknownStats(stats, rulebook.named, [...path, "stats"]));
    if ((health ?? 0) > (healthMax ?? Number.POSITIVE_INFINITY))
      refuse([...path, "health"], 'This is more than "healthMax".');
    if (terrain.standAt(pointOf(position)) === null) refuse([...path, "position"], "This position is inside a wall.");
  }
  for (const [index, { graveyard, position }] of scenario.points.entries()) {
    if (graveyard && terrain.standAt(pointOf(position)) === null)
      refuse(["points", index, "position"], "This graveyard is inside a wall.");
  }
  found.push(...armyErrors(scenario, terrain));
  const [inBags, error] = bagError(scenario, rulebook) ?? [];
  if (inBags && error) refuse(["player", "bags", ...inBags], error);
  const { duration, vary } = scenario;
  if (vary > 0 && vary >= duration) refuse(["vary"], `This must be less than the duration, which is ${duration} s.`);
  scenario.expect.forEach(({ at: time = 0 }, index) => {
    if (time > duration) refuse(["expect", index, "at"], `The run is over by then: it lasts ${duration} s.`);
    else if (time > duration - vary && vary < duration)
      refuse(["expect", index, "at"], `The run may be over by then: it can be as short as ${duration - vary} s.`);
  });
  for (const problem of found) problems.push({ ...problem, path: [...at, ...problem.path] });
  return found.some(isError) ? undefined : scenario;
}
