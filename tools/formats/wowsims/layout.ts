import { isRecord } from "../../../runtime/names.ts";
import type { Path } from "../../../runtime/problem.ts";
import { fieldsOf, itemsOf } from "./ids.ts";

/** Where the parts of a file are. A bare rotation has no player. */
export interface Layout {
  rotation: Path;
  player?: Path;
  encounter?: Path;
  raidBuffs?: Path;
  partyBuffs?: Path;
  debuffs?: Path;
  tanks?: Path;
  /** How many more players a request has. */
  others: number;
}

export const valueAt = (value: unknown, path: Path | undefined): unknown =>
  path?.reduce((at: unknown, step) => (typeof step === "number" ? itemsOf(at)[step] : fieldsOf(at)[step]), value);

function isRotation(value: unknown): boolean {
  const { type, priorityList, prepullActions } = fieldsOf(value);
  return type === "TypeAPL" || Array.isArray(priorityList ?? prepullActions);
}

const isPlayer = (value: unknown) =>
  isRecord(value) &&
  (isRotation(value.rotation) || /^Class[A-Z]/.test(typeof value.class === "string" ? value.class : ""));

/** Undefined for a file that is not wowsims'. */
export function layoutOf(value: unknown): Layout | undefined {
  if (isRotation(value)) return { rotation: [], others: 0 };
  if (isPlayer(value)) return { rotation: ["rotation"], player: [], others: 0 };
  const encounter = ["encounter"];
  if (isPlayer(valueAt(value, ["player"]))) {
    const parts = { raidBuffs: ["raidBuffs"], partyBuffs: ["partyBuffs"], debuffs: ["debuffs"], tanks: ["tanks"] };
    return { rotation: ["player", "rotation"], player: ["player"], encounter, ...parts, others: 0 };
  }
  const [player, ...others] = itemsOf(valueAt(value, ["raid", "parties"])).flatMap((party, index) =>
    itemsOf(fieldsOf(party).players).flatMap((one, place): Path[] =>
      isPlayer(one) ? [["raid", "parties", index, "players", place]] : [],
    ),
  );
  if (player === undefined) return undefined;
  const parts = { raidBuffs: ["raid", "buffs"], debuffs: ["raid", "debuffs"], tanks: ["raid", "tanks"] };
  const partyBuffs = [...player.slice(0, 3), "buffs"];
  return { rotation: [...player, "rotation"], player, encounter, ...parts, partyBuffs, others: others.length };
}
