import type { ActorSpec } from "../../game/host/actor-system.ts";
import type { Squad } from "./army/squad.ts";
import type { Fighter } from "./fighter.ts";
import { type Controls, Viewpoint } from "./viewpoint.ts";

/** Keeps the list of the squads and the units that run a tree. Squads come first, so that their men act on fresh orders. */
export class Roles {
  private readonly known = new WeakMap<Fighter | Squad, ActorSpec & { game: Viewpoint }>();
  private latest: readonly ActorSpec[] = [];

  constructor(private readonly game: Controls) {}

  now(): readonly ActorSpec[] {
    const { field, units } = this.game.frame;
    const roles: ActorSpec[] = [];
    for (const squad of field.squads) if (squad.placement.tree && squad.leader?.alive) roles.push(this.ofSquad(squad));
    for (const unit of units) if (unit.tree !== null && unit.alive) roles.push(this.ofUnit(unit));
    if (roles.length !== this.latest.length || roles.some((role, index) => role !== this.latest[index]))
      this.latest = roles;
    return this.latest;
  }

  private ofUnit(unit: Fighter): ActorSpec {
    const { id, name, troop, squadId = null } = unit;
    let role = this.known.get(unit);
    if (role?.squadId !== squadId) {
      const game = new Viewpoint(this.game, unit);
      role = { id, name: troop ? `${name} of ${troop.unit.name}` : name, tree: unit.tree ?? "", squadId, game };
      this.known.set(unit, role);
    }
    return role;
  }

  private ofSquad(squad: Squad): ActorSpec {
    const { id, name } = squad.unit;
    const leader = squad.leader as Fighter;
    const tree = String(squad.placement.tree);
    const role = this.known.get(squad) ?? { id, name, tree, squadId: id, game: new Viewpoint(this.game, leader) };
    this.known.set(squad, role);
    role.game.frame.player = leader;
    return role;
  }
}
