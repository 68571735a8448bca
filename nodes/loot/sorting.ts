import type { Ledger } from "../../runtime/engine/memory.ts";
import type { Observer, Run } from "../../runtime/engine/run.ts";
import type { ItemInfo } from "../../runtime/game/catalog.ts";
import type { Unit } from "../../runtime/game/frame.ts";

export const VERDICTS = ["keep", "skip", "discard"] as const;
export type Verdict = (typeof VERDICTS)[number];

/** While Sort Loot asks its rules about an item: that item and what they have decided, under "item". */
const SORTING: Ledger<{ index: number; verdict: Verdict | null }> = { name: "sorting" };
/** The ids of the items that were left on each corpse. */
const LEFT: Ledger<readonly string[]> = { name: "left", perUnit: true };

export function itemBeingSorted({ memory, game }: Run): ItemInfo | null {
  return game.catalog.items[memory.of(SORTING).get("item")?.index ?? -1] ?? null;
}

export function decide(run: Run, { index }: ItemInfo, verdict: Verdict): void {
  run.memory.of(SORTING).set("item", { index, verdict });
}

/** What the rules decide while `ask` runs, if anything. */
export function verdictOn(run: Run, { index }: ItemInfo, ask: (decided: () => boolean) => void): Verdict | null {
  const sorting = run.memory.of(SORTING);
  const verdict = () => sorting.get("item")?.verdict ?? null;
  sorting.set("item", { index, verdict: null });
  try {
    ask(() => verdict() !== null);
    return verdict();
  } finally {
    sorting.clear();
  }
}

export function leave({ memory }: Run, unit: Unit, { id }: ItemInfo): void {
  memory.of(LEFT).set(unit.id, [...(memory.of(LEFT).get(unit.id) ?? []), id]);
}

/** The items on an opened corpse that have not been left there on purpose. */
export function unsorted({ memory, game }: Run, unit: Unit): ItemInfo[] {
  const left = memory.of(LEFT).get(unit.id);
  const ids = (unit.loot ?? []).map(({ itemId }) => itemId).filter((id) => !left?.includes(id));
  return ids.flatMap((id) => game.catalog.items.find((item) => item.id === id) ?? []);
}

/** Opening a corpse again gives the rules another look at what was left. */
export const reopeningObserver: Observer = {
  hear({ memory }, { type, targetId }) {
    if (type === "interact" && targetId !== null) memory.of(LEFT).delete(targetId);
  },
};
