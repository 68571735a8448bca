import "./causes.css";
import { rounded } from "../../runtime/wording.ts";
import { badShareOf, type Cause, type Example, frequencyOf } from "../../tools/simulation/causes.ts";
import type { Report } from "../../tools/simulation/report.ts";

export interface CauseViewProps {
  report: Report;
  /** The index of the cause under the pointer or the focus, in the list or on the map. */
  highlighted: number | null;
  onHighlight(index: number | null): void;
  onOpen(cause: Cause, example: Example): void;
}

/** What went wrong in a batch. Each cause has the number that marks it on the map. */
export function CauseList({ report, highlighted, onHighlight, onOpen }: CauseViewProps) {
  return (
    <section className="causes" aria-label="What went wrong">
      <h3>{badShareOf(report)}</h3>
      <ol>
        {report.causes
          .map((cause, index) => ({ cause, index }))
          .map(({ cause, index }) => (
            <li key={index}>
              <button
                type="button"
                data-cause={cause.kind}
                data-highlighted={index === highlighted}
                title={`${cause.text}. ${cause.example.detail}\nOpen seed ${cause.example.seed} in the debugger, just before it happens.`}
                onClick={() => onOpen(cause, cause.example)}
                onPointerEnter={() => onHighlight(index)}
                onPointerLeave={() => onHighlight(null)}
                onFocus={() => onHighlight(index)}
                onBlur={() => onHighlight(null)}
              >
                <span className="cause-number">{index + 1}</span>
                <strong>{cause.text}</strong>
                <span className="muted nowrap">{frequencyOf(cause)}</span>
                <span className="muted cause-detail">{cause.example.detail}</span>
                <span className="link nowrap">Open at {rounded(cause.example.at, 1)} s</span>
              </button>
            </li>
          ))}
      </ol>
    </section>
  );
}
