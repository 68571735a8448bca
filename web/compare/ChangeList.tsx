import type { Change, Detail } from "../../tools/sharing/diff.ts";
import { VirtualList } from "../ui/VirtualList.tsx";
import { COLOURS } from "./merged.ts";

const LONGEST = 600;

/** The words that both sides start and end with are left plain. */
function Sides({ before = "", after = "" }: Detail) {
  const [a, b] = [before, after].map((text) => text.slice(0, 20 * LONGEST).split(/\b/)) as [string[], string[]];
  const shortest = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [lead, gone, come, tail] = [
    a.slice(0, start),
    a.slice(start, a.length - end),
    b.slice(start, b.length - end),
    a.slice(a.length - end),
  ].map((words) => words.join("")) as [string, string, string, string];
  const cut = (text: string, most: number) => (text.length > most ? `${text.slice(0, most)}…` : text);
  return (
    <code>
      {lead.length > 60 ? `…${lead.slice(-60)}` : lead}
      {gone && <del>{cut(gone, LONGEST)}</del>}
      {come && <ins>{cut(come, LONGEST)}</ins>}
      {cut(tail, 60)}
    </code>
  );
}

export function ChangeList({ changes, onChoose }: { changes: Change[]; onChoose(change: Change): void }) {
  return (
    <VirtualList className="change-list" label="Changes" items={changes} rowHeight={50}>
      {(change) => (
        <button type="button" className="list-row" onClick={() => onChoose(change)}>
          <span>
            <b style={{ color: `var(--${COLOURS[change.kind]})` }}>{change.kind}</b> {change.what}
          </span>
          {change.details.map((detail) => (
            <span key={detail.field} className="muted">
              {detail.field}: <Sides {...detail} />
            </span>
          ))}
        </button>
      )}
    </VirtualList>
  );
}
