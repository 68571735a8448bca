import type { ItemInfo } from "../../game/catalog.ts";
import type { Unit } from "../../game/frame.ts";
import type { GameRun } from "../../game/run.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { fits } from "./bag-space.ts";

export const VERDICTS = ["keep", "skip", "discard"] as const;
export type Verdict = (typeof VERDICTS)[number];

/** While Sort Loot asks its rules about an item: that item and what they have decided, under "item". */
const SORTING: MemoryKey<{ index: number; verdict: Verdict | null }> = { name: "sorting" };
/** The items that were left on each corpse: on purpose, or for want of room. */
export const LEFT: MemoryKey<readonly { id: string; wanted: boolean }[]> = { name: "left", perUnit: true };

export function itemBeingSorted({ memory, game }: GameRun): ItemInfo | null {
  return game.catalog.items[memory.of(SORTING).get("item")?.index ?? -1] ?? null;
}

export function decide(run: GameRun, { index }: ItemInfo, verdict: Verdict): void {
  run.memory.of(SORTING).set("item", { index, verdict });
}

/** What the rules decide while `ask` runs, if anything. */
export function verdictOn(run: GameRun, { index }: ItemInfo, ask: (decided: () => boolean) => void): Verdict | null {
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

export function leave({ memory }: GameRun, unit: Unit, { id }: ItemInfo, wanted: boolean): void {
  const others = (memory.of(LEFT).get(unit.id) ?? []).filter((left) => left.id !== id);
  memory.of(LEFT).set(unit.id, [...others, { id, wanted }]);
}

/** The items on an opened corpse, but for those that were left on purpose, or still do not fit. */
export function unsorted(run: GameRun, unit: Unit): ItemInfo[] {
  const left = run.memory.of(LEFT).get(unit.id);
  const items = (unit.loot ?? []).flatMap(({ itemId }) => run.game.catalog.items.find(({ id }) => id === itemId) ?? []);
  return items.filter((item) => !left?.some(({ id, wanted }) => id === item.id && !(wanted && fits(run, item))));
}
