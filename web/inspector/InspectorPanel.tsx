import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

export function InspectorPanel({ heading, children }: { heading: ReactNode; children: ReactNode }) {
  return (
    <section className="panel" aria-label="Inspector">
      <div className="row panel-bar">{heading}</div>
      <div className="scroll stack form-panel">{children}</div>
    </section>
  );
}

/** A part of a form that stays out of the way until it is wanted, or has something in it. */
export function Collapsible({ title, used = false, children }: { title: string; used?: boolean; children: ReactNode }) {
  const [chosen, setChosen] = useState<boolean | null>(used || null);
  const open = chosen ?? used;
  return (
    <div className="stack collapsible">
      <button type="button" className="row heading" aria-expanded={open} onClick={() => setChosen(!open)}>
        <ChevronRight size={12} />
        {title}
      </button>
      {open && children}
    </div>
  );
}
