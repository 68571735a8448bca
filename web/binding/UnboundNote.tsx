import { unboundCaveat } from "../../runtime/graph/foreign.ts";
import { showDock } from "../shell/workspace-state.ts";

export function UnboundNote({ names, className = "field-problem warning" }: { names?: string[]; className?: string }) {
  if (names === undefined) return null;
  return (
    <p className={className} data-testid="unbound-note">
      {unboundCaveat(names)}{" "}
      <button type="button" className="link" onClick={() => showDock("names")}>
        Bind them
      </button>
    </p>
  );
}
