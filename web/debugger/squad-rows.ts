import type { Snapshot } from "../../game/snapshot.ts";
import { counted, rounded } from "../../runtime/wording.ts";
import type { StateRow } from "./state-rows.ts";

const percent = (value: number) => `${rounded(value, 0)}%`;

export function squadRows({ features = [] }: Snapshot): StateRow[] {
  return features.flatMap(({ id, name, faction, squad }) => {
    if (squad === undefined) return [];
    const facts = {
      side: faction?.name ?? "",
      kind: squad.kind,
      order: squad.idle ? "hold, idle" : `${squad.order}${squad.pace === "walk" ? ", at a walk" : ""}`,
      strength: percent(squad.strength),
      ...(squad.kills !== undefined && { kills: String(squad.kills) }),
      morale: `${squad.morale}, spirit ${rounded(squad.spirit, 0)}`,
      fatigue: percent(squad.fatigue),
      ammunition: `${percent(squad.ammo)}, range ${rounded(squad.missileRange)} yd`,
      "in melee": String(squad.inMelee),
      "under fire": String(squad.underFire),
      threatened: squad.threats.join(", ") || "no",
      "seen by": squad.seenBy.join(", "),
      "holds fire": String(squad.holdsFire),
    };
    const men = squad.memberIds.length;
    const children = Object.entries(facts).map(([fact, value]) => ({ id: `${id} ${fact}`, name: fact, value }));
    return [{ id, name, value: men === 0 ? "destroyed" : `${counted(men, "man", "men")}, ${squad.morale}`, children }];
  });
}
