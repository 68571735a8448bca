import { prepareMock } from "../../../adapters/mock/prepare.ts";
import type { Caveat } from "../../../game/host/caveats.ts";
import { library } from "../../../nodes/index.ts";
import type { Graph } from "../../../runtime/graph/graph.ts";
import { exportWowsimsRotation } from "../../formats/wowsims/export.ts";
import { fightOf } from "../../sharing/wowsims-fight.ts";
import type { BatchConfig } from "../batch.ts";
import type { Variant } from "../job.ts";
import { type Edit, editsBetween, locationsIn, withEdits } from "./changes.ts";
import { complexityOf, type Mutation } from "./mutation.ts";
import { mutationsOf, simplificationsOf } from "./mutations.ts";
import { Profile } from "./profile.ts";
import { type Arena, isNoWorse, race } from "./race.ts";
import type { Sampler } from "./sampler.ts";
import { Spellbook } from "./spellbook.ts";

/** The search goes to the next level when one finds nothing. Each tries more mutations, or sees smaller gains. */
const LEVELS = [
  { isWide: false, firstFights: 4, maxFights: 324 },
  { isWide: true, firstFights: 4, maxFights: 972 },
  { isWide: true, firstFights: 16, maxFights: 1296 },
  { isWide: true, firstFights: 48, maxFights: 3888 },
];
type Level = (typeof LEVELS)[number];

const PROFILE_FIGHTS = 24;
const MIN_RACE_FIGHTS = 36;
const MAX_MUTATIONS = 60;
/** With one of these caveats, two graphs can be equal only because the scenario cannot tell them apart. */
const MISLEADING = ["targetDied", "playerDied", "nothingCast"];

/** Improves a graph by one mutation after another. What it plays depends on the seed alone, until time runs short. */
export class HillClimb {
  best: Variant;
  /** From the original to the best, in the order in which they were first made. */
  edits: Edit[] = [];
  tried = 0;
  /** The original's. */
  caveats: Caveat[] = [];
  private readonly book: Spellbook;
  private readonly exportLosses: (graph: Graph) => number;
  private readonly moved = new Set<string | null>();
  private readonly takenIds: Set<string>;
  private latest: { profile: Profile; scale: number; isMisleading: boolean } | null = null;

  constructor(
    private readonly sampler: Sampler,
    private readonly original: Variant,
    private readonly config: BatchConfig,
  ) {
    const { graph, settings } = original;
    const prepared = prepareMock(graph, { library });
    const [{ catalog }, fight] = [prepared, fightOf(prepared)];
    const notes = Object.values(graph.trees).flatMap((tree) => tree.notes ?? []);
    // A pack without the game's ids has nothing that wowsims could play.
    const isExportable = catalog.spells.some(({ id }) => /^\d+$/.test(id));
    this.best = original;
    this.book = new Spellbook(prepared, settings);
    this.takenIds = new Set([...locationsIn(graph).keys(), ...notes.map(({ id }) => id)]);
    this.exportLosses = (changed) =>
      isExportable ? exportWowsimsRotation(changed, catalog, fight).losses.filter(({ nodeId }) => nodeId).length : 0;
  }

  /** Takes mutations that gain, until no time is left or none is found. Returns whether it was the latter. */
  async improve(timeLeft: () => number): Promise<boolean> {
    let [level, count] = [0, 0];
    let hopeless = new Set<string>();
    let promising = new Set<string>();
    let lastChanged: string | null = null;
    while (count < MAX_MUTATIONS) {
      const [effort, field] = [LEVELS[level] as Level, await this.fieldFor(timeLeft)];
      if (field === null || timeLeft() <= 0) return false;
      const all = mutationsOf(field.profile, effort.isWide, this.takenIds).filter(({ key }) => !hopeless.has(key));
      const maxFights = Math.min(effort.maxFights, this.maxFights);
      // The last race's runners-up, and more changes to the same row, are likely to gain and are far fewer.
      const likely = all.filter(({ key, nodeId }) => promising.has(key) || (nodeId !== null && nodeId === lastChanged));
      let result = await race(field.arena, likely, { firstFights: 8, maxFights: Math.min(216, maxFights) });
      this.tried += result.tried;
      if (result.winner === null) {
        result = await race(field.arena, all, { ...effort, maxFights });
        this.tried += result.tried;
        promising = new Set(result.promising);
      }
      for (const key of result.hopeless) hopeless.add(key);
      lastChanged = result.winner?.nodeId ?? null;
      if (result.winner) {
        promising.delete(result.winner.key);
        this.take(result.winner);
        count++;
        continue;
      }
      promising = new Set();
      if (result.wasCutShort) continue;
      hopeless = new Set();
      const next = LEVELS[++level];
      // More fights show nothing new if there is no chance in them, or if the last measurement could not confirm it.
      if (!next || (effort.isWide && (!result.isNoisy || 27 * next.firstFights > this.maxFights))) break;
    }
    return true;
  }

  /** Takes back the edits that later ones made needless, and then drops the rows and clauses that do not matter. */
  async simplify(timeLeft: () => number): Promise<void> {
    const seen = new Set<string>();
    for (;;) {
      const field = timeLeft() > 0 ? await this.fieldFor(timeLeft) : null;
      if (field === null || field.isMisleading) return;
      const isEdited = ({ nodeId }: Mutation) => Number(this.edits.some(({ name }) => name === nodeId));
      const simpler = simplificationsOf(field.profile).sort((a, b) => isEdited(b) - isEdited(a));
      const mutation = [...this.reversals(), ...simpler].find(({ key }) => !seen.has(key));
      if (mutation === undefined) return;
      seen.add(mutation.key);
      this.tried++;
      const { arena } = field;
      if (
        arena.isAllowed(mutation.variant) &&
        (await isNoWorse(arena, mutation.variant, Math.min(512, this.maxFights)))
      )
        this.take(mutation);
    }
  }

  private get maxFights(): number {
    return Math.max(MIN_RACE_FIGHTS, 2 * this.config.fights);
  }

  /** The best graph without one of its edits, where that is no more complex. */
  private reversals(): Mutation[] {
    const { original, best, edits } = this;
    return edits
      .map((edit) => {
        const key = `reverse ${edit.kind} ${edit.name}`;
        const others = edits.filter((other) => other !== edit);
        return { key, group: key, nodeId: null, size: 0, variant: withEdits(original, best, edits, others) };
      })
      .filter(({ variant }) => complexityOf(variant.graph) <= complexityOf(best.graph));
  }

  private take({ variant, nodeId, isMove }: Mutation): void {
    const age = ({ name }: Edit) => {
      const index = this.edits.findIndex((edit) => edit.name === name);
      return index < 0 ? this.edits.length : index;
    };
    if (isMove) this.moved.add(nodeId);
    if (nodeId !== null) this.takenIds.add(nodeId);
    this.edits = editsBetween(this.original, variant, this.moved).sort((a, b) => age(a) - age(b));
    this.best = variant;
  }

  /** What is needed to find mutations of the best graph and to race them. Null if the pool has been terminated. */
  private async fieldFor(timeLeft: () => number) {
    const { sampler, best, config } = this;
    const { goal } = config;
    if (this.latest?.profile.variant !== best) {
      const report = await sampler.report(best, PROFILE_FIGHTS, goal);
      if (report === null) return null;
      const { caveats = [], metrics } = report;
      if (best === this.original) this.caveats = caveats;
      this.latest = {
        profile: new Profile(best, this.book, report),
        scale: Math.abs(metrics[goal].mean),
        isMisleading: caveats.some(({ kind }) => MISLEADING.includes(kind)),
      };
    }
    const losses = this.exportLosses(best.graph);
    const isAllowed = ({ graph }: Variant) => this.exportLosses(graph) <= losses;
    const arena: Arena = { sampler, baseline: best, goal, scale: this.latest.scale, timeLeft, isAllowed };
    return { ...this.latest, arena };
  }
}
