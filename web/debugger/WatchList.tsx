import { useState } from "react";
import { showReading } from "../../debugger/breakdown.ts";
import type { WatchReading } from "../../debugger/watches.ts";
import { rounded } from "../../runtime/wording.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { useGraph } from "../document/store.ts";
import { checkText, ExpressionField } from "../expression/ExpressionField.tsx";
import { configure } from "../run/connection.ts";
import { useRun } from "../run/store.ts";
import { CloseButton } from "../ui/Button.tsx";
import { Code } from "../ui/Code.tsx";

/** The last quarter of a minute or so. It has a gap where there was no value. */
function Plot({ points }: { points: [number, number | null][] }) {
  const values = points.flatMap(([, value]) => value ?? []);
  if (values.length < 2) return null;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const [start = 0, end = 0] = [points[0]?.[0], points.at(-1)?.[0]];
  const strokes = points.map(([time, value], index) => {
    if (value === null) return "";
    const height = most === least ? 0.5 : (most - value) / (most - least);
    return `${typeof points[index - 1]?.[1] === "number" ? "L" : "M"}${(time - start) / (end - start || 1)} ${height}`;
  });
  return (
    <svg className="plot" viewBox="0 -0.1 1 1.2" preserveAspectRatio="none" role="img">
      <title>{`From ${rounded(least)} to ${rounded(most)} over the last ${rounded(end - start, 0)} s`}</title>
      <path d={strokes.join("")} />
    </svg>
  );
}

export function WatchList({ watches }: { watches: readonly WatchReading[] }) {
  const [draft, setDraft] = useState("");
  const { scopes } = useSymbolTable();
  const names = scopes.trees.get(useGraph().main)?.names ?? scopes.names;
  const without = (text: string) => useRun.getState().settings.watches.filter((other) => other !== text);
  const add = () => {
    const text = draft.trim();
    if (text === "" || checkText(text, names).error) return;
    configure({ watches: [...without(text), text] });
    setDraft("");
  };
  return (
    <section className="column watches" aria-label="Watches">
      <ExpressionField
        label="Watch"
        value={draft}
        names={names}
        placeholder="Watch an expression, then Enter"
        onChange={setDraft}
        onSubmit={add}
      />
      <ul className="scroll">
        {watches.map((watch) => (
          <li key={watch.text} className="row">
            <span className="grow ellipsis" title={watch.text}>
              <Code text={watch.text} />
            </span>
            {"error" in watch ? (
              <span className="field-problem ellipsis">{watch.error}</span>
            ) : (
              <>
                <Plot points={watch.plot} />
                <code className="ellipsis watch-value">{showReading(watch.value)}</code>
              </>
            )}
            <CloseButton
              className="row muted"
              label={`Stop watching ${watch.text}`}
              onClick={() => configure({ watches: without(watch.text) })}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
