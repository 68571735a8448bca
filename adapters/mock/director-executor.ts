import { type ArmyCommand, type Directive, PAST_LIMIT } from "../../game/directives.ts";
import type { Faction, Point } from "../../game/frame.ts";
import { headingTo } from "../../game/geometry.ts";
import { DIRECTOR } from "../../game/host/actor-system.ts";
import { STANCE_OF } from "../../game/sides.ts";
import { circleZone } from "../../game/zone.ts";
import { limits } from "../../runtime/limits.ts";
import { findNamed } from "../../runtime/named.ts";
import { squadSchema } from "./army/army-schema.ts";
import { endOrder, giveOrder } from "./army/orders.ts";
import { changeSide, leaveSquad, setStance } from "./army/sides.ts";
import { spawnSquad } from "./army/spawn-squad.ts";
import type { FindPath } from "./army/squad.ts";
import { publishState } from "./army/update-squads.ts";
import { giveAura } from "./combat/effects.ts";
import { dealDamage, dismiss, heal } from "./combat/health.ts";
import { Fighter, type MockOrder } from "./fighter.ts";
import { teleport } from "./movement.ts";
import { finishOrder } from "./orders.ts";
import { plainUnitType } from "./pack/unit.ts";
import { placementOf } from "./scenario.ts";
import { spawn } from "./spawning.ts";
import type { World } from "./world.ts";

type Directed = Directive | ArmyCommand;
type Of<Type> = Extract<Directed, { type: Type }>;

const DIRECTOR_TYPE = plainUnitType("Director");
const IN_A_WALL = "that spot is inside a wall";
const NO_SIDE = "there is no such side";

/** Carries out what a director asks, at once and whatever the latency. Each method gives the reason if it refuses. */
export class DirectorExecutor {
  /** Deals the director's damage. It is not in the world. */
  private source: Fighter | undefined;

  constructor(
    private readonly world: World,
    private readonly findPath: FindPath,
  ) {}

  execute(command: Directed, order: MockOrder): void {
    const refusal = command.type === "order" ? this.order(command, order) : this.attempt(command);
    if (refusal !== null) finishOrder(order, "refused", refusal);
    else if (command.type !== "order") finishOrder(order, "done");
  }

  /** Returns whether it was a squad's order. */
  cancel(order: object): boolean {
    const squad = this.world.field.squads.find(({ orderHandle }) => orderHandle === order);
    if (squad === undefined) return false;
    endOrder(this.world, squad, "cancelled", "it was halted");
    publishState(this.world, squad);
    return true;
  }

  private attempt(command: Exclude<Directed, Of<"order">>): string | null {
    switch (command.type) {
      case "spawn":
      case "spawnSquad":
        return this.addUnits(command);
      case "setPosture":
        return this.setPosture(command);
      case "changeSide":
        return this.changeSide(command);
      case "setRules":
        return this.setRules(command);
      case "addZone":
      case "removeZone":
        return this.changeZone(command);
      default: {
        const unit = this.world.unit(command.unitId);
        return unit === null ? "there is no such unit" : this.affectUnit(unit, command);
      }
    }
  }

  private standingPoint(point: Point): Point | null {
    return Number.isFinite(point.x + point.y + point.z) ? this.world.terrain.standAt(point) : null;
  }

  private addUnits(command: Of<"spawn" | "spawnSquad">): string | null {
    const { world } = this;
    const { name, side, tree } = command;
    const type = findNamed(world.rulebook.units, command.unitType);
    const at = this.standingPoint(command.at);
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
      spawnSquad(world, { ...squadSchema.parse({ ...given, men, heading, unitTree }), position });
    }
    return null;
  }

  private affectUnit(unit: Fighter, command: Exclude<Directive, Of<"spawn">>): string | null {
    const { world } = this;
    if (command.type === "teleport") return this.teleport(unit, command.to);
    if (command.type === "remove") {
      if (unit === world.player) return "the player cannot be removed";
      dismiss(world, unit);
      return null;
    }
    if (!unit.alive || unit.isThing) return `${unit.name} is not alive`;
    this.source ??= Object.assign(
      new Fighter(DIRECTOR, DIRECTOR_TYPE.name, world.field.faction("neutral") as Faction, DIRECTOR_TYPE),
      {
        kind: "trigger",
      },
    );
    if (command.type === "applyAura") {
      if (!world.rulebook.auras.has(command.auraId)) return "there is no such aura";
      giveAura(world, this.source, unit, command.auraId);
      return null;
    }
    const hit = { name: command.name, amount: Math.max(0, command.amount || 0), crit: false };
    if (command.type === "heal") heal(world, this.source, unit, hit);
    else dealDamage(world, this.source, unit, hit, DIRECTOR);
    return null;
  }

  private teleport(unit: Fighter, to: Point): string | null {
    const at = this.standingPoint(to);
    if (at === null) return IN_A_WALL;
    teleport(this.world, unit, at);
    return null;
  }

  private order({ unitId, order }: Of<"order">, orderHandle: MockOrder): string | null {
    const squad = this.world.field.squad(unitId);
    if (squad === undefined) return "that is no squad";
    const refusal = giveOrder(this.world, squad, order, orderHandle, this.findPath);
    publishState(this.world, squad);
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
    if (unit) leaveSquad(unit);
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
    for (const squad of field.squads) if (faction || squad === holder) publishState(this.world, squad);
    return null;
  }

  private changeZone(command: Of<"addZone" | "removeZone">): string | null {
    const { field } = this.world;
    const old = field.features.filter(({ kind, name }) => kind === "zone" && name === command.name);
    if (command.type === "removeZone" && old.length === 0) return "there is no such zone";
    const added =
      command.type === "addZone" ? [circleZone(command.name, command.at, command.radius, command.noGo)] : [];
    field.replaceFeatures(old, added);
    return null;
  }
}
