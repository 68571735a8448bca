import type { ActorSpec } from "../../game/host/actor-system.ts";
import type { Squad } from "./army/squad.ts";
import type { Fighter } from "./fighter.ts";
import { type UnitCommands, UnitGame } from "./unit-game.ts";

/** Keeps the list of the squads and the units that run a tree. Squads come first, so that their men act on fresh orders. */
export class ActorList {
  private readonly known = new WeakMap<Fighter | Squad, ActorSpec & { game: UnitGame }>();
  private latest: readonly ActorSpec[] = [];

  constructor(private readonly game: UnitCommands) {}

  current(): readonly ActorSpec[] {
    const { field, units } = this.game.frame;
    const specs: ActorSpec[] = [];
    for (const squad of field.squads) if (squad.placement.tree && squad.leader?.alive) specs.push(this.ofSquad(squad));
    for (const unit of units) if (unit.tree !== null && unit.alive) specs.push(this.ofUnit(unit));
    if (specs.length !== this.latest.length || specs.some((spec, index) => spec !== this.latest[index]))
      this.latest = specs;
    return this.latest;
  }

  private ofUnit(unit: Fighter): ActorSpec {
    const { id, name, ownSquad, squadId = null } = unit;
    let spec = this.known.get(unit);
    if (spec?.squadId !== squadId) {
      const game = new UnitGame(this.game, unit);
      spec = { id, name: ownSquad ? `${name} of ${ownSquad.unit.name}` : name, tree: unit.tree ?? "", squadId, game };
      this.known.set(unit, spec);
    }
    return spec;
  }

  private ofSquad(squad: Squad): ActorSpec {
    const { id, name } = squad.unit;
    const leader = squad.leader as Fighter;
    const tree = String(squad.placement.tree);
    const spec = this.known.get(squad) ?? { id, name, tree, squadId: id, game: new UnitGame(this.game, leader) };
    this.known.set(squad, spec);
    spec.game.frame.player = leader;
    return spec;
  }
}
