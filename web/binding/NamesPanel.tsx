import { Button } from "../ui/Button.tsx";
import { SearchBox } from "../ui/TextInput.tsx";
import "./binding.css";
import { Check } from "lucide-react";
import { useRef, useState } from "react";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { useStorage } from "../storage/state.ts";
import { VirtualList } from "../ui/VirtualList.tsx";
import { BindingForm } from "./BindingForm.tsx";
import { showReport } from "./ReportView.tsx";
import { useBinding } from "./store.ts";

export default function NamesPanel() {
  const { names: all } = useDiagnostics();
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
          <SearchBox label="Find a name" placeholder="Find a name or a kind" value={query} onChange={setQuery} />
          {report && (
            <Button small onClick={() => showReport(report)}>
              Import report
            </Button>
          )}
        </div>
        <VirtualList label="Names" items={names} rowHeight={23}>
          {(name) => (
            <button
              type="button"
              className="row list-row"
              aria-current={name === current}
              onClick={() => useBinding.setState({ chosen: name.key })}
            >
              <span className="muted names-kind">{name.key.split(" ", 1)}</span>
              <code className="grow ellipsis">{name.name}</code>
              {name.body !== undefined && <Check size={13} color="var(--success)" aria-label="Bound" />}
              <span className="muted tabular">{name.uses.length}×</span>
            </button>
          )}
        </VirtualList>
      </div>
      {current ? (
        <BindingForm key={current.key} name={current} />
      ) : (
        <p className="empty">
          {all.length > 0 ? "No name fits that." : "Every imported name that this graph uses is bound."}
        </p>
      )}
    </div>
  );
}
