import { callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import { counted, grouped } from "../../runtime/wording.ts";
import { INCIDENT_KINDS, type Incident, type IncidentKind, type Occurrence } from "./incidents.ts";

/** An occurrence that can be played again. */
export type Example = { seed: number } & Occurrence;

/** Occurrences that are close together. The earliest stands for them all. */
export type Place = Example & { times: number };

/** One thing that went wrong in a batch. */
export interface Cause extends Pick<Incident, "kind" | "subject" | "text"> {
  /** In how many fights, and how often in all. */
  fights: number;
  times: number;
  /** The one that comes earliest in its fight, and so is the quickest to reach. */
  example: Example;
  /** The commonest first. */
  places: Place[];
}

export interface CauseFields {
  /** The fights with any stall, death or failed expectation. */
  badFights: number;
  /** The one in the most fights first. */
  causes: Cause[];
}

export const MAX_PLACES = 32;
/** Of each kind. Any further ones are counted together. */
export const MAX_CAUSES = 50;
const FIRST_CELL_YARDS = 4;

const OTHERS: Record<IncidentKind, string> = {
  stall: "Stalled at other nodes",
  death: "Died to other units",
  expectation: "Failed other expectations",
};

/** Counts occurrences in the cells of a grid, which gets coarser whenever there are too many. */
class PlaceGrid {
  private yards = FIRST_CELL_YARDS;
  private cells = new Map<string, Place>();

  add(example: Example): void {
    this.put({ ...example, times: 1 });
    while (this.cells.size > MAX_PLACES) {
      const fine = this.cells;
      this.cells = new Map();
      this.yards *= 2;
      for (const place of fine.values()) this.put(place);
    }
  }

  places(): Place[] {
    return [...this.cells.values()].sort((a, b) => b.times - a.times);
  }

  private put(place: Place): void {
    const [x, y] = place.position;
    const cell = `${Math.floor(x / this.yards)} ${Math.floor(y / this.yards)}`;
    const known = this.cells.get(cell) ?? { ...place, times: 0 };
    this.cells.set(cell, { ...(place.at < known.at ? place : known), times: known.times + place.times });
  }
}

type Group = Omit<Cause, "places"> & { grid: PlaceGrid };

/** Groups the incidents of many fights by their cause, in constant memory. */
export class CauseTally {
  private badFights = 0;
  private readonly groups = new Map<string, Group>();
  private readonly sizes: Record<IncidentKind, number> = { stall: 0, death: 0, expectation: 0 };

  /** Takes all the incidents of one fight. */
  add(seed: number, incidents: readonly Incident[] = []): void {
    if (incidents.length === 0) return;
    this.badFights++;
    const met = new Set<Group>();
    for (const incident of incidents) {
      const example = { seed, ...incident.occurrence };
      const group = this.groupOf(incident, example);
      group.times++;
      if (example.at < group.example.at) group.example = example;
      group.grid.add(example);
      met.add(group);
    }
    for (const group of met) group.fights++;
  }

  result(): CauseFields {
    const rank = ({ kind }: Cause) => INCIDENT_KINDS.indexOf(kind);
    const causes = Array.from(this.groups.values(), ({ grid, ...cause }) => ({ ...cause, places: grid.places() }));
    return { badFights: this.badFights, causes: causes.sort((a, b) => b.fights - a.fights || rank(a) - rank(b)) };
  }

  private groupOf({ kind, subject, variant, text }: Incident, example: Example): Group {
    const own = JSON.stringify([kind, subject, variant]);
    const hasRoom = this.groups.has(own) || this.sizes[kind] < MAX_CAUSES;
    const id = hasRoom ? own : kind;
    let group = this.groups.get(id);
    if (group === undefined) {
      const name = hasRoom ? { subject, text } : { subject: "", text: OTHERS[kind] };
      group = { kind, ...name, fights: 0, times: 0, example, grid: new PlaceGrid() };
      this.groups.set(id, group);
      this.sizes[kind]++;
    }
    return group;
  }
}

/** "14 of 20 fights went wrong". */
export function badShareOf({ badFights, iterations }: CauseFields & { iterations: number }): string {
  return `${grouped(badFights)} of ${counted(iterations, "fight")} went wrong`;
}

/** "14 fights", or "14 fights, 31 times". */
export function frequencyOf({ fights, times }: Cause): string {
  return counted(fights, "fight") + (times > fights ? `, ${counted(times, "time")}` : "");
}

/** The key of an example's node, or of the call that stands for it if it is in a built-in tree. */
export function ownKeyOf({ key = "" }: Pick<Example, "key">, graph: Graph): string | undefined {
  const ids = new Set(nodesOfGraph(graph).map(({ node }) => node.id));
  for (let own = key; own !== ""; own = callKeyOf(own)) if (ids.has(nodeIdOf(own))) return own;
  return undefined;
}
