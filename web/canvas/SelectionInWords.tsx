import { counted } from "../../runtime/wording.ts";
import { useMeanings } from "../checking/meanings.ts";
import { useGraph, useSelection } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";

/** For a screen reader, since the focus does not move from card to card. */
export function SelectionInWords() {
  const selection = useSelection();
  const { title } = useMeanings();
  const placed = indexOf(useGraph()).byId.get(selection.at(-1) ?? "");
  const parts = placed && [
    title(placed.node),
    placed.node.when && `when ${placed.node.when}`,
    placed.node.disabled && "disabled",
    placed.parent && `row ${placed.index + 1} of ${title(placed.parent.node)}`,
    selection.length > 1 && `${counted(selection.length, "item")} selected`,
  ];
  return (
    <p className="unseen" aria-live="polite" data-testid="selection-in-words">
      {parts?.filter(Boolean).join(", ") ?? (selection.length > 0 && "A note")}
    </p>
  );
}
