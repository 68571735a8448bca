import type { Caveat } from "../../game/host/caveats.ts";
import { showDock } from "../shell/workspace-state.ts";
import { LinkButton } from "../ui/Button.tsx";

/** `of` names the graph that they are about, if it is not the open one. */
export function CaveatList({ caveats = [], of, className }: { caveats?: Caveat[]; of?: string; className: string }) {
  return caveats.map(({ kind, text }) => (
    <p key={kind} className={className} data-testid="caveat">
      {of && `${of}: `}
      {text} {kind === "unbound" && <LinkButton onClick={() => showDock("names")}>Bind them</LinkButton>}
    </p>
  ));
}
