import "./binding.css";
import { Check } from "lucide-react";
import { useRef, useState } from "react";
import { useFindings } from "../checking/findings.ts";
import { useStorage } from "../storage/state.ts";
import { Binder } from "./Binder.tsx";
import { showReport } from "./ReportView.tsx";
import { useBinding } from "./store.ts";

const MOST_SHOWN = 500;

export default function NamesPanel() {
  const { names: all } = useFindings();
  const [query, setQuery] = useState("");
  const { chosen, reports } = useBinding();
  const report = reports[useStorage((state) => state.currentId)];
  const names = all.filter(
    ({ key }) =>
      key.toLowerCase().includes(query.trim().toLowerCase().replaceAll(" ", "_")) || key.includes(query.trim()),
  );
  // A name leaves the list when it is bound, and the next takes its place.
  const place = useRef(0);
  const found = names.findIndex(({ key }) => key === chosen);
  place.current = found >= 0 ? found : Math.min(place.current, Math.max(0, names.length - 1));
  const current = names[place.current];
  return (
    <div className="names">
      <div className="names-list">
        <div className="row">
          <input
            className="input small"
            aria-label="Find a name"
            placeholder="Find a name or a kind"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          {report && (
            <button type="button" className="button small" onClick={() => showReport(report)}>
              Import report
            </button>
          )}
        </div>
        <ul className="scroll" aria-label="Names">
          {names.slice(0, MOST_SHOWN).map((name) => (
            <li key={name.key}>
              <button
                type="button"
                className="row"
                aria-current={name === current}
                onClick={() => useBinding.setState({ chosen: name.key })}
              >
                <span className="muted names-kind">{name.key.split(" ", 1)}</span>
                <code className="grow ellipsis">{name.name}</code>
                {name.body !== undefined && <Check size={13} color="var(--success)" aria-label="Bound" />}
                <span className="muted figures">{name.uses.length}×</span>
              </button>
            </li>
          ))}
          {names.length > MOST_SHOWN && (
            <li className="muted">And {names.length - MOST_SHOWN} more. Search to find them.</li>
          )}
        </ul>
      </div>
      {current ? (
        <Binder key={current.key} name={current} />
      ) : (
        <p className="empty">
          {all.length > 0 ? "No name fits that." : "Every imported name that this graph uses is bound."}
        </p>
      )}
    </div>
  );
}
