import type { Unit } from "../../game/frame.ts";
import { type Snapshot, unitIn } from "../../game/snapshot.ts";
import { threatPercentOn } from "../../game/threat.ts";
import { grouped, rounded } from "../../runtime/wording.ts";
import type { StateRow } from "./state-rows.ts";

/** What a unit's state says of threat and the leash. Nothing, where they are not in use. */
export function threatRows(unit: Unit, frame: Snapshot): StateRow[] {
  const { id, threat, taunt, evading } = unit;
  const nameOf = (unitId: string) => unitIn(frame, unitId)?.name ?? unitId;
  const rows: StateRow[] = [];
  if (taunt) {
    const value = `${nameOf(taunt.unitId)}, ${(taunt.endsAt - frame.time).toFixed(1)} s`;
    rows.push({ id: `${id} taunt`, name: "taunted by", value, changeKey: String(taunt.endsAt) });
  }
  if (threat?.[0]) {
    const children = threat.map(({ unitId, amount }) => ({
      id: `${id} threat ${unitId}`,
      name: nameOf(unitId),
      value: `${grouped(Math.round(amount))}, ${rounded(threatPercentOn(unit, unitId), 0)}%`,
    }));
    rows.push({ id: `${id} threat`, name: "threat", value: `${nameOf(threat[0].unitId)} leads`, children });
  }
  if (evading) rows.push({ id: `${id} evading`, name: "evading", value: "on its way back" });
  return rows;
}
