import type { ActiveNode } from "../../../../runtime/engine/active-node.ts";
import { groundDistance, type Place, positionOf } from "../../../geometry.ts";
import { castRefusal } from "../../../refusal.ts";
import { stanceOf } from "../../../sides.ts";
import {
  definitionOf,
  isAction,
  isScheduled,
  isTravel,
  isWait,
  lineOf,
  nameOf,
  peekParam,
  spellOf,
  typeOf,
} from "../nodes.ts";
import { type ObservedTick, wasWanted } from "../observed-tick.ts";
import { livingTarget } from "../targets.ts";
import { type Review, StallRule } from "./rule.ts";

/** Rows that are there to hold up those below them, or whose work Bough cannot see. */
const HOLDERS = ["check", "condition", "action", "stop"];
/** A row that fails only for these has not had its chance. */
const BUSY = ["global cooldown", "busy"];
/** Seconds. Longer than any wait for a cast or the global cooldown. */
const A_WHILE = 10;

/** A row that wins over and over to no end, above one that would act. */
export class StarvationRule extends StallRule {
  /** Since the last check. */
  private readonly winners = new Set<ActiveNode>();
  private readonly reached = new Set<ActiveNode>();
  /** What each node last sent. One that goes from unit to unit is getting on with a job. */
  private readonly commands = new Map<ActiveNode, string>();
  private inventory = this.stock();

  onTick({ visits, sent }: ObservedTick): void {
    for (const visit of visits) {
      const { node, status, wasRunning, why } = visit;
      if (!wasWanted(visit) || (isAction(node) && !BUSY.includes(why))) this.reached.add(node);
      if (status === "success" && !wasRunning && winsAlways(node)) this.winners.add(node);
    }
    for (const { node, command } of sent) {
      if (command.type !== "cast" && command.type !== "useItem" && typeOf(node) !== "face") continue;
      const text = JSON.stringify(command);
      if (this.commands.get(node) === text) this.winners.add(node);
      else this.efforts.clear(node);
      this.commands.set(node, text);
    }
  }

  review(review: Review): void {
    const inventory = this.stock();
    const isGaining = review.gains.some((kind) => this.isRestoredBySpell(kind)) || inventory !== this.inventory;
    this.inventory = inventory;
    for (const node of new Set([...this.efforts.byNode.keys(), ...this.winners])) {
      const starved = isGaining || isScheduled(node) ? undefined : this.starvedBy(node);
      if (starved === undefined) this.efforts.clear(node);
      else if (this.winners.has(node))
        this.efforts.note(node, review, {
          kind: "starving",
          cause: `wins again and again, so ${nameOf(starved)} below it never gets its turn`,
          advice: "Give it a condition that stops holding once it has acted, or move it down.",
        });
    }
    this.winners.clear();
    this.reached.clear();
  }

  /** A row that makes things, or uses them up, comes to an end. */
  private stock(): number {
    return this.run.game.frame.inventory.stacks.reduce((sum, { count }) => sum + count, 0);
  }

  /** A spell that costs nothing of a resource that rises may be what raises it. */
  private isRestoredBySpell(kind: string): boolean {
    return [...this.winners].some((node) => spellOf(node) !== undefined && spellOf(node)?.cost?.kind !== kind);
  }

  /** The first node in a lower row that would act, if no such row has been reached. */
  private starvedBy(winner: ActiveNode): ActiveNode | undefined {
    const below = lineOf(winner).flatMap((row) => {
      const rows =
        row.parent !== null && definitionOf(row.parent).childPolicy === "first wins" ? row.parent.children : [];
      return rows.slice(rows.indexOf(row) + 1);
    });
    for (const row of below) {
      const actor = this.wasReached(row) ? undefined : this.actorIn(row);
      if (actor !== undefined) return actor;
    }
    return undefined;
  }

  private wasReached(node: ActiveNode): boolean {
    return this.reached.has(node) || node.children.some((child) => this.wasReached(child));
  }

  private actorIn(node: ActiveNode): ActiveNode | undefined {
    const { when } = node.compiled;
    if (when !== null && this.run.peek(when, node.scope) !== true) return undefined;
    if (isAction(node)) return this.wouldAct(node) ? node : undefined;
    // What a guard, a trigger or a later step would do cannot be told without running it.
    const { childPolicy } = definitionOf(node);
    const isOpen = childPolicy === "first wins" || childPolicy === "together" || typeOf(node) === "subtree";
    const first = childPolicy === "all in order" || typeOf(node) === "repeat" ? node.children.slice(0, 1) : [];
    return (isOpen ? node.children : first).map((child) => this.actorIn(child)).find(Boolean);
  }

  private wouldAct(node: ActiveNode): boolean {
    const { game } = this.run;
    const { player, units } = game.frame;
    const [spell, target] = [spellOf(node), livingTarget(game)];
    if (spell !== undefined)
      return spell.target === "enemy" && BUSY.includes(castRefusal(game, spell, target, A_WHILE) ?? "busy");
    if (typeOf(node) === "setTarget")
      return target === null && units.some((unit) => unit.health > 0 && stanceOf(player, unit) === "enemy");
    const to = peekParam<Place | null>(node, "to");
    if (
      to === null ||
      (to && groundDistance(player.position, positionOf(to)) <= (peekParam<number>(node, "within") ?? 0) + 0.1)
    )
      return false;
    return isTravel(node) && typeOf(node) !== "flee" && typeOf(node) !== "kite";
  }
}

/** Whether nothing in the graph could make this row of a priority leave its turn to the next. */
function winsAlways(node: ActiveNode): boolean {
  const { parent, compiled } = node;
  const isRow = parent !== null && definitionOf(parent).childPolicy === "first wins";
  const isPlain = typeOf(node) === "succeed" || (isAction(node) && !isWait(node) && !HOLDERS.includes(typeOf(node)));
  return isRow && isPlain && compiled.when === null;
}
