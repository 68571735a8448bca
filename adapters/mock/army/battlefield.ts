import { type Faction, SIDES, type Side, type Unit } from "../../../game/frame.ts";
import { pointOf } from "../../../game/geometry.ts";
import { STANCE_OF, usualStance } from "../../../game/sides.ts";
import type { StandingRules } from "../../../game/squad.ts";
import { circleZone, polygonZones } from "../../../game/zone.ts";
import type { Scenario } from "../scenario.ts";
import type { Squad } from "./squad.ts";

function factionsOf(sides: Scenario["sides"]): Faction[] {
  const names = [...new Set([...SIDES, ...sides.map(({ name }) => name)])];
  const towardPlayer = names.map((name, index): Side => {
    const posture = sides.find((side) => side.name === name)?.posture;
    return posture && index > 0 ? STANCE_OF[posture] : (SIDES[index] ?? "enemy");
  });
  const stances = towardPlayer.map((own, index) =>
    towardPlayer.map((other, at) => (index === at ? "friend" : at === 0 ? own : usualStance(own, other))),
  );
  for (const { name, postures } of sides) {
    for (const { toward, posture } of postures) {
      const [a, b] = [names.indexOf(name), names.indexOf(String(toward))];
      stances[a]?.splice(b, 1, STANCE_OF[posture]);
      stances[b]?.splice(a, 1, STANCE_OF[posture]);
    }
  }
  return names.map((name, index) => ({ name, index, stances: stances[index] ?? [] }));
}

/** The sides, squads and zones of the mock game. */
export class Battlefield {
  /** One is replaced when a posture of it changes. The player's is the first. */
  readonly factions: Faction[];
  /** By the index of a side. */
  readonly rules: (StandingRules | undefined)[];
  readonly squads: Squad[] = [];
  features: readonly Unit[] = [];
  noGo: readonly Unit[] = [];
  readonly cover: readonly Unit[];
  /** Nobody starts a fight. */
  isTruce = false;
  private readonly byId = new Map<string, Unit>();

  constructor({ sides, zones, points, phase }: Scenario) {
    this.factions = factionsOf(sides);
    this.rules = this.factions.map(({ name }) => sides.find((side) => side.name === name)?.rules);
    const all = [
      ...polygonZones(zones),
      ...points.map(({ name, position, radius, noGo, graveyard }) => ({
        ...circleZone(name, pointOf(position), radius, noGo),
        ...(graveyard && { graveyard }),
      })),
    ];
    const hides = [...zones, ...points].map(({ cover }) => cover);
    this.cover = all.filter((_, index) => hides[index]);
    this.replaceFeatures([], all);
    this.enterPhase(phase);
  }

  enterPhase(name: string): void {
    this.isTruce = name === "deployment" || name === "victory";
  }

  faction(name: string | number): Faction | undefined {
    return this.factions.find((faction) => faction.name === name);
  }

  feature(id: string | null): Unit | null {
    return this.byId.get(id ?? "") ?? null;
  }

  squad(id: string): Squad | undefined {
    return this.squads.find(({ unit }) => unit.id === id);
  }

  replaceFeatures(removed: readonly Unit[], added: readonly Unit[]): void {
    for (const { id } of removed) this.byId.delete(id);
    for (const feature of added) this.byId.set(feature.id, feature);
    this.features = [...this.byId.values()];
    this.noGo = this.features.filter(({ noGo }) => noGo);
  }
}
