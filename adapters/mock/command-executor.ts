import type { SpellInfo } from "../../game/catalog.ts";
import { isDisabling } from "../../game/control.ts";
import type { ArmyCommand, Directive } from "../../game/directives.ts";
import type { Command, Order, Question } from "../../game/game.ts";
import { type Place, positionOf, wrapHeading } from "../../game/geometry.ts";
import { type ItemChecks, itemRefusal } from "../../game/item-refusal.ts";
import { castRefusal, cooldownOf, isSelfResurrection } from "../../game/refusal.ts";
import { removeAura } from "./combat/auras.ts";
import { beginCast, type CastRequest } from "./combat/casting.ts";
import type { KnownSpell } from "./combat/known-spell.ts";
import { hasWeapon, startAutoAttack } from "./combat/swings.ts";
import { release, resurrectGhost } from "./death/ghost.ts";
import type { Fighter, MockOrder } from "./fighter.ts";
import { executeInteraction } from "./items/interaction.ts";
import { hasArrived, jump, pushToward } from "./movement.ts";
import { finishOrder, interruptCast, stopWalking } from "./orders.ts";
import type { World } from "./world.ts";

type Action = Exclude<Command, Question | Directive | ArmyCommand>;
type Casting = Extract<Command, { type: "cast" | "useItem" }>;

/** The game itself lets an item cut a cast, a walk or a ride short. */
const GAME_CHECKS: ItemChecks = {
  usable: true,
  cooldown: true,
  gcd: true,
  range: true,
  sight: true,
  casting: false,
  channeling: false,
  moving: false,
  mounted: false,
};

/** Carries out commands for one unit, at the moment when they reach the game. */
export class CommandExecutor {
  /** Whether a command has changed something at this instant, so that the tree needs another tick. */
  needsTick = false;
  /** The cast accepted last. Only it can be cancelled. */
  private latest: MockOrder | null = null;
  private queued: CastRequest | null = null;

  constructor(
    private readonly world: World,
    private readonly unit: Fighter,
  ) {}

  get busy(): boolean {
    return this.latest?.state === "running";
  }

  execute(command: Action, order: MockOrder, node: string): void {
    const refusal =
      this.unit.alive || this.worksWhileDead(command)
        ? this.attempt(command, order, node)
        : `the ${this.unit === this.world.player ? "player" : "unit"} is dead`;
    const goesOn = order === this.latest || order === this.unit.walk?.order;
    if (refusal !== null) finishOrder(order, "refused", refusal);
    else if (!goesOn) finishOrder(order, "done");
  }

  cancel(order: Order): void {
    const { world, unit } = this;
    if (order === this.queued?.order) this.dropQueued("it was halted");
    else if (order === unit.cast?.order && order === this.latest) interruptCast(world, unit, "it was halted");
    else if (order === unit.walk?.order) stopWalking(world, unit, "cancelled", "it was halted");
  }

  private worksWhileDead(command: Action): boolean {
    const { spells, items } = this.world.rulebook.catalog;
    switch (command.type) {
      case "cast":
        return spells.some((spell) => spell.id === command.spellId && isSelfResurrection(spell));
      case "useItem":
        return items.some(({ id, use }) => id === command.itemId && use !== null && isSelfResurrection(use));
      case "move":
      case "strafe":
      case "jump":
      case "face":
        return this.unit.ghost !== undefined;
      default:
        return command.type === "release" || command.type === "resurrect";
    }
  }

  /** Returns the reason if it is refused. */
  private attempt(command: Action, order: MockOrder, node: string): string | null {
    const { world, unit } = this;
    switch (command.type) {
      case "cast":
        return this.cast(command, order, node);
      case "useItem":
        return this.activate(command, order, node);
      case "move":
      case "strafe":
        stopWalking(world, unit, "cancelled", "another move took over");
        if (hasArrived(unit, command.to, command.within)) return null;
        unit.walk = { to: command.to, within: command.within, sideways: command.type === "strafe", order };
        pushToward(world, unit, command.to);
        return null;
      case "jump":
        if (unit.airborne || unit.stats.speed === 0) return unit.airborne ? "in the air" : "controlled";
        jump(world, unit);
        return null;
      case "face":
        if (unit.controls.some(isDisabling)) return "controlled";
        this.needsTick ||= unit.heading !== wrapHeading(command.heading);
        unit.heading = wrapHeading(command.heading);
        return null;
      case "setTarget":
      case "setFocus":
        if (world.unit(command.unitId) === null) return "there is no such unit";
        if (command.type === "setFocus") unit.focusId = command.unitId;
        else unit.targetId = command.unitId;
        break;
      case "stopCasting":
        this.dropQueued("it was stopped");
        interruptCast(world, unit, "it was stopped");
        break;
      case "cancelAura": {
        const aura = unit.aura(command.auraId);
        if (aura?.type.kind !== "buff") return aura ? "a debuff cannot be cancelled" : "it is not there";
        removeAura(world, unit, aura);
        break;
      }
      case "release":
      case "resurrect": {
        if (unit !== world.player) return "only the player becomes a ghost";
        const error = command.type === "release" ? release(world, unit) : resurrectGhost(world, unit, command.site);
        if (error !== null) return error;
        break;
      }
      case "action":
        return "the mock has no actions of its own";
      case "autoAttack":
        if (command.on && !hasWeapon(unit, command.weapon)) return "no weapon";
        if (command.on) startAutoAttack(world, unit, command.weapon);
        else unit.autoAttack = false;
        break;
      default:
        return unit === world.player ? executeInteraction(world, unit, command) : "only the player loots and trades";
    }
    this.needsTick = true;
    return null;
  }

  /** The request, which has no aim if its unit is missing. */
  private requestFor(spell: KnownSpell, { point, unitId }: Casting, order: MockOrder, node: string) {
    const { target } = spell.type;
    const given: Place | null = target === "self" ? this.unit : (point ?? this.world.unit(unitId));
    const aim = given && target === "ground" ? { ...positionOf(given) } : given;
    return aim && { spell, caster: this.unit, aim, order, node };
  }

  private cast(command: Casting & { type: "cast" }, order: MockOrder, node: string): string | null {
    const { world, unit } = this;
    const { catalog, spells } = world.rulebook;
    const index = spells.get(command.spellId)?.index ?? -1;
    const [info, spell] = [catalog.spells[index], unit.spells[index]];
    if (info === undefined || spell === undefined) return "unknown spell";
    const request = this.requestFor(spell, command, order, node);
    const aim = request?.aim ?? null;
    const isReady = castRefusal(world.viewOf(unit), info, aim) === null;
    const refusal = isReady ? null : castRefusal(world.viewOf(unit), info, aim, catalog.queueWindow);
    if (refusal !== null || request === null) return refusal;
    this.latest = order;
    if (isReady) this.begin(request);
    else this.enqueue(request, info);
    return null;
  }

  private activate(command: Casting & { type: "useItem" }, order: MockOrder, node: string): string | null {
    const { world, unit } = this;
    const item = world.rulebook.catalog.items.find(({ id }) => id === command.itemId);
    const spell = item && unit.items[item.index];
    if (item === undefined || spell === undefined) return "there is no such item";
    const request = this.requestFor(spell, command, order, node);
    const refusal = itemRefusal(world.viewOf(unit), item, request?.aim ?? null, GAME_CHECKS);
    if (refusal !== null || request === null) return refusal;
    const { whileCasting, whileMoving, channel } = spell.type;
    if (!whileCasting) interruptCast(world, unit, `${item.name} was used`);
    if (!whileMoving && (channel || spell.castTime > 0)) stopWalking(world, unit, "cancelled", `${item.name} was used`);
    this.latest = order;
    this.begin(request);
    return null;
  }

  private begin(request: CastRequest): void {
    beginCast(this.world, request);
    this.needsTick = request.order.state !== "running" || this.world.readsAtEvents;
  }

  private enqueue(request: CastRequest, info: SpellInfo): void {
    const { world, unit } = this;
    this.dropQueued("another cast took its place in the queue");
    this.queued = request;
    const castEnds = info.whileCasting ? 0 : (unit.cast?.endsAt ?? 0);
    const startsAt = Math.max(
      info.gcd ? unit.gcdEndsAt : 0,
      castEnds,
      world.time + cooldownOf(request.spell, world.time),
    );
    world.queue.schedule(startsAt, () => {
      if (this.queued !== request) return;
      this.queued = null;
      const refusal = castRefusal(world.viewOf(unit), info, request.aim);
      if (refusal === null) this.begin(request);
      else finishOrder(request.order, "refused", refusal);
    });
  }

  private dropQueued(reason: string): void {
    if (this.queued !== null) finishOrder(this.queued.order, "cancelled", reason);
    this.queued = null;
  }
}
