import { counted } from "../../runtime/wording.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { useGraph, useSelection } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";

/** For a screen reader, since the focus does not move from card to card. */
export function SelectionAnnouncer() {
  const selection = useSelection();
  const { title } = useSymbolTable();
  const location = indexOf(useGraph()).byId.get(selection.at(-1) ?? "");
  const parts = location && [
    title(location.node),
    location.node.when && `when ${location.node.when}`,
    location.node.disabled && "disabled",
    location.parent && `row ${location.index + 1} of ${title(location.parent.node)}`,
    selection.length > 1 && `${counted(selection.length, "item")} selected`,
  ];
  return (
    <p className="sr-only" aria-live="polite" data-testid="selection-in-words">
      {parts?.filter(Boolean).join(", ") ?? (selection.length > 0 && "A note")}
    </p>
  );
}
