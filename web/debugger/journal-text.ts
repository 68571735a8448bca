import type { Snapshot } from "../../runtime/game/snapshot.ts";
import type { JournalLine } from "../../runtime/recording/tally.ts";
import { grouped } from "../../runtime/wording.ts";

export function journalText(line: JournalLine, { units }: Snapshot): string {
  if (line.type === "log") return line.message;
  const named = (id: string | null) => units.find((unit) => unit.id === id)?.name ?? "someone";
  const [source, target] = [named(line.sourceId), named(line.targetId)];
  switch (line.type) {
    case "cast":
      return `${source} casts ${line.name}${line.targetId === null || line.targetId === line.sourceId ? "" : ` on ${target}`}`;
    case "interrupted":
      return `${source} stops casting ${line.name}`;
    case "damage":
      return `${source}'s ${line.name} ${line.crit ? "crits" : "hits"} ${target} for ${grouped(line.amount)}`;
    case "heal":
      return `${line.name} heals ${target} for ${grouped(line.amount)}`;
    case "miss":
      return `${source}'s ${line.name} does not land on ${target}: ${line.how}`;
    case "auraGained":
      return `${target} gains ${line.name}`;
    case "auraLost":
      return `${target} loses ${line.name}`;
    case "death":
      return `${target} dies`;
  }
}
