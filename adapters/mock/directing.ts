import { type ArmyCommand, type Directive, PAST_LIMIT } from "../../game/directives.ts";
import type { Faction, Point } from "../../game/frame.ts";
import { headingTo } from "../../game/geometry.ts";
import { DIRECTOR } from "../../game/host/actor-system.ts";
import { STANCE_OF } from "../../game/sides.ts";
import { circleZone } from "../../game/zone.ts";
import { limits } from "../../runtime/limits.ts";
import { findNamed } from "../../runtime/named.ts";
import { changeSide, discharge, setStance } from "./army/allegiance.ts";
import { squadSchema } from "./army/army-schema.ts";
import { muster } from "./army/muster.ts";
import { endOrder, giveOrder } from "./army/orders.ts";
import { report } from "./army/review.ts";
import type { FindWay } from "./army/squad.ts";
import { giveAura } from "./combat/effects.ts";
import { dealDamage, dismiss, heal } from "./combat/health.ts";
import { Fighter, type MockOrder } from "./fighter.ts";
import { conclude } from "./orders.ts";
import { plainUnitType } from "./pack/unit.ts";
import { placementOf } from "./scenario.ts";
import { spawn } from "./spawning.ts";
import type { World } from "./world.ts";

type Directed = Directive | ArmyCommand;
type Of<Type> = Extract<Directed, { type: Type }>;

const NOBODY = plainUnitType("Director");
const IN_A_WALL = "that spot is inside a wall";
const NO_SIDE = "there is no such side";

/** Carries out what a director asks, at once and whatever the latency. Each method gives the reason if it refuses. */
export class Directing {
  /** Deals the director's damage. It is not in the world. */
  private hand: Fighter | undefined;

  constructor(
    private readonly world: World,
    private readonly findWay: FindWay,
  ) {}

  carryOut(command: Directed, order: MockOrder): void {
    const refusal = command.type === "order" ? this.order(command, order) : this.attempt(command);
    if (refusal !== null) conclude(order, "refused", refusal);
    else if (command.type !== "order") conclude(order, "done");
  }

  /** Gives whether it was a squad's order. */
  cancel(order: object): boolean {
    const squad = this.world.field.squads.find(({ fate }) => fate === order);
    if (squad === undefined) return false;
    endOrder(this.world, squad, "cancelled", "it was halted");
    report(this.world, squad);
    return true;
  }

  private attempt(command: Exclude<Directed, Of<"order">>): string | null {
    switch (command.type) {
      case "spawn":
      case "spawnSquad":
        return this.bringIn(command);
      case "setPosture":
        return this.setPosture(command);
      case "changeSide":
        return this.changeSide(command);
      case "setRules":
        return this.setRules(command);
      case "addZone":
      case "removeZone":
        return this.rezone(command);
      default: {
        const unit = this.world.unit(command.unitId);
        return unit === null ? "there is no such unit" : this.touch(unit, command);
      }
    }
  }

  private footing(point: Point): Point | null {
    return Number.isFinite(point.x + point.y + point.z) ? this.world.terrain.standAt(point) : null;
  }

  private bringIn(command: Of<"spawn" | "spawnSquad">): string | null {
    const { world } = this;
    const { name, side, tree } = command;
    const type = findNamed(world.rulebook.units, command.unitType);
    const at = this.footing(command.at);
    if (type === undefined) return "there is no such type of unit";
    if (world.field.faction(side) === undefined) return NO_SIDE;
    if (at === null) return IN_A_WALL;
    const count = world.units.length + world.things.length - 1 + (command.type === "spawn" ? 1 : command.men);
    if (count > limits.units || world.field.features.length >= limits.units) return PAST_LIMIT;
    const given = { name, side, tree, type: type.id };
    const position = [at.x, at.y, at.z];
    if (command.type === "spawn") {
      const heading = headingTo(at, world.player.position);
      spawn(world, { ...placementOf({ ...given, heading, combat: command.combat }), position });
    } else {
      const { men, heading, unitTree } = command;
      muster(world, { ...squadSchema.parse({ ...given, men, heading, unitTree }), position });
    }
    return null;
  }

  private touch(unit: Fighter, command: Exclude<Directive, Of<"spawn">>): string | null {
    const { world } = this;
    if (command.type === "teleport") return this.teleport(unit, command.to);
    if (command.type === "remove") {
      if (unit === world.player) return "the player cannot be removed";
      dismiss(world, unit);
      return null;
    }
    if (!unit.alive || unit.isThing) return `${unit.name} is not alive`;
    this.hand ??= Object.assign(new Fighter(DIRECTOR, NOBODY.name, world.field.faction("neutral") as Faction, NOBODY), {
      kind: "trigger",
    });
    if (command.type === "applyAura") {
      if (!world.rulebook.auras.has(command.auraId)) return "there is no such aura";
      giveAura(world, this.hand, unit, command.auraId);
      return null;
    }
    const blow = { name: command.name, amount: Math.max(0, command.amount || 0), crit: false };
    if (command.type === "heal") heal(world, this.hand, unit, blow);
    else dealDamage(world, this.hand, unit, blow, DIRECTOR);
    return null;
  }

  private teleport(unit: Fighter, to: Point): string | null {
    const at = this.footing(to);
    if (at === null) return IN_A_WALL;
    Object.assign(unit.position, at);
    unit.leap = null;
    if (unit.troop?.order.kind === "hold") unit.post = at;
    this.world.stir();
    this.world.findZone();
    return null;
  }

  private order({ unitId, order }: Of<"order">, fate: MockOrder): string | null {
    const squad = this.world.field.squad(unitId);
    if (squad === undefined) return "that is no squad";
    const refusal = giveOrder(this.world, squad, order, fate, this.findWay);
    report(this.world, squad);
    return refusal;
  }

  private setPosture({ side, toward, posture }: Of<"setPosture">): string | null {
    const [one, other] = [side, toward].map((name) => this.world.field.faction(name));
    if (one === undefined || other === undefined) return NO_SIDE;
    if (one === other) return "a side is always friendly to itself";
    if (one.stances[other.index] !== STANCE_OF[posture]) setStance(this.world, one, other, STANCE_OF[posture]);
    return null;
  }

  private changeSide({ unitId, side }: Of<"changeSide">): string | null {
    const { world } = this;
    const [faction, unit, squad] = [world.field.faction(side), world.unit(unitId), world.field.squad(unitId)];
    if (faction === undefined) return NO_SIDE;
    if (unit === world.player) return "the player keeps its side";
    if (unit === null && squad === undefined) return "there is no such unit";
    if ((unit ?? squad?.unit)?.faction === faction) return null;
    if (unit) discharge(unit);
    changeSide(world, unit ? [unit] : (squad?.men ?? []), faction);
    return null;
  }

  private setRules({ unitId, side, rules }: Of<"setRules">): string | null {
    const { field } = this.world;
    const changed = (before: object | undefined) => (rules === null ? undefined : { ...before, ...rules });
    const faction = field.faction(side ?? "");
    const holder = this.world.unit(unitId) ?? field.squad(unitId ?? "");
    if (faction) field.rules[faction.index] = changed(field.rules[faction.index]);
    else if (holder) holder.rules = changed(holder.rules);
    else return side === null ? "there is no such unit" : NO_SIDE;
    for (const squad of field.squads) if (faction || squad === holder) report(this.world, squad);
    return null;
  }

  private rezone(command: Of<"addZone" | "removeZone">): string | null {
    const { field } = this.world;
    const old = field.features.filter(({ kind, name }) => kind === "zone" && name === command.name);
    if (command.type === "removeZone" && old.length === 0) return "there is no such zone";
    const added =
      command.type === "addZone" ? [circleZone(command.name, command.at, command.radius, command.noGo)] : [];
    field.change(old, added);
    return null;
  }
}
