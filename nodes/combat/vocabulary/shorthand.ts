import { gameEntriesOn } from "../../../game/define.ts";
import type { Unit } from "../../../game/frame.ts";
import type { GameRun, GameScope } from "../../../game/run.ts";
import { secondsUntil } from "../../../runtime/time.ts";
import type { EntryExtras } from "../../shorthand.ts";

export const unit = gameEntriesOn("unit", "units");

/** Stands for a time that never comes, or a distance to no one. */
export const ENDLESS = 9999;

export const secondsLeft = (endsAt: number | null, now: number) =>
  endsAt === null ? ENDLESS : secondsUntil(endsAt, now);

type Read<Value> = (self: Unit, scope: GameScope) => Value;

export function flag(name: string, help: string, example: string, read: Read<boolean>, extras?: EntryExtras) {
  return unit({ name, returns: "boolean", help, example, read, ...extras });
}

export function numeric(name: string, help: string, example: string, read: Read<number>, extras?: EntryExtras) {
  return unit({ name, returns: "number", help, example, read, ...extras });
}

/** Whether something holds between two units. */
export function relation(
  name: string,
  help: string,
  example: string,
  read: (self: Unit, other: Unit, run: GameRun) => boolean,
) {
  const params = [{ name: "unit", type: "unit" }] as const;
  return unit({
    name,
    params,
    returns: "boolean",
    help,
    example,
    read: (self, other, { run }) => read(self, other, run),
  });
}
