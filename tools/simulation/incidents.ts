import type { Fighter } from "../../adapters/mock/fighter.ts";
import type { Prepared } from "../../adapters/mock/prepare.ts";
import { titleOf } from "../../game/compile/sentence.ts";
import type { Point } from "../../game/frame.ts";
import type { Host } from "../../game/host/host.ts";
import type { RunResult } from "../../game/host/result.ts";
import { STALL_KINDS } from "../../game/host/stalls/stall.ts";
import { library } from "../../nodes/index.ts";
import { describeOperands, type Operand } from "../../runtime/expression/operands.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import { counted, rounded } from "../../runtime/wording.ts";

export const INCIDENT_KINDS = ["stall", "death", "expectation"] as const;
export type IncidentKind = (typeof INCIDENT_KINDS)[number];

/** When, where and how something went wrong. */
export interface Occurrence {
  /** In seconds. For a stall, when it began. */
  at: number;
  /** When a stall ended, or else the run did. */
  until?: number;
  position: [x: number, y: number, z: number];
  /** The key of the node that stalled, or that was running at a death. */
  key?: string;
  /** A sentence, or nothing. */
  detail: string;
  /** Of a failed expectation. */
  values?: Operand[];
}

/** Something that went wrong in one fight. */
export interface Incident {
  kind: IncidentKind;
  /** A node's id, the name of a killer, or an expectation. */
  subject: string;
  /** Tells apart two causes with one subject: two ways to stall, or two expectations that read the same. */
  variant?: string;
  /** "Died to Dire Wolf". */
  text: string;
  occurrence: Occurrence;
}

const coordinatesOf = ({ x, y, z }: Point): Occurrence["position"] => [x, y, z];

/** Gathers what goes wrong in one fight. */
export class IncidentLog {
  private readonly deaths: Incident[] = [];

  constructor(
    private readonly host: Host,
    private readonly prepared: Prepared,
  ) {}

  onPlayerDeath(killer: Fighter): void {
    const { time, player, units } = this.host.game.frame;
    const attackers = units.filter((unit) => unit.combat && unit.side !== player.side && unit.targetId === player.id);
    // A parent comes before its children.
    const running = [...this.host.engine.nodes.values()].findLast((node) => node.running);
    const facts = [
      attackers.length > 0 && `${counted(attackers.length, "enemy was", "enemies were")} attacking.`,
      running && `“${this.titleOf(running.compiled.source)}” was running.`,
    ];
    this.deaths.push({
      kind: "death",
      subject: killer.name,
      text: killer.id === player.id ? "Died to its own damage" : `Died to ${killer.name}`,
      occurrence: {
        at: time,
        position: coordinatesOf(player.position),
        ...(running && { key: running.key }),
        detail: facts.filter(Boolean).join(" "),
      },
    });
  }

  close(result: RunResult): Incident[] {
    return [...this.stallsOf(result), ...this.deaths, ...this.failuresOf(result)];
  }

  private stallsOf({ stalls }: RunResult): Incident[] {
    if (stalls.length === 0) return [];
    const nodes = new Map(nodesOfGraph(this.prepared.graph).map(({ node }) => [node.id, node]));
    return stalls.map(({ nodeId, kind, from, until, position, key, reason, unit }) => {
      const node = nodes.get(nodeId);
      return {
        kind: "stall",
        subject: nodeId,
        variant: kind,
        text: `Stalled at “${node ? this.titleOf(node) : nodeId}” (${STALL_KINDS[kind]})`,
        occurrence: { at: from, until, position, key, detail: unit === undefined ? reason : `${unit}: ${reason}` },
      };
    });
  }

  private failuresOf({ checks, seconds, player }: RunResult): Incident[] {
    const { plan, progress } = this.host;
    return checks.flatMap(({ that, passed, values }, index): Incident[] => {
      if (passed) return [];
      const due = plan.expect[index]?.at;
      const failure = progress.failureOf(index);
      const occurrence = failure
        ? {
            at: failure.time,
            position: coordinatesOf(failure.position),
            detail: values ? `${describeOperands(values)}.` : "",
            ...(values && { values }),
          }
        : { at: seconds, position: player.position, detail: "The run ended before its time." };
      const text = `Failed ${that}${due === undefined ? "" : ` at ${rounded(due)} s`}`;
      return [{ kind: "expectation", subject: that, variant: String(index), text, occurrence }];
    });
  }

  private titleOf(node: GraphNode): string {
    return titleOf(node, library, this.prepared.catalog);
  }
}
