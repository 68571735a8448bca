import { EmptyTree } from "./EmptyTree.tsx";
import { Flow } from "./Flow.tsx";
import { SelectionInWords } from "./SelectionInWords.tsx";
import "./canvas.css";
import "./card.css";
import { ReactFlowProvider } from "@xyflow/react";
import { type MouseEvent, useState } from "react";
import { dropFocus } from "../commands/focus.ts";
import { selectionMenu } from "../commands/menus.ts";
import { select, useDocument } from "../document/store.ts";
import { MenuList } from "../ui/Menu.tsx";
import { useSize } from "../ui/use-size.ts";

/** A press on the canvas takes the keys away from whatever field had them. */
function takeKeys(): void {
  dropFocus();
  getSelection()?.removeAllRanges();
}

export function Canvas() {
  const [size, measure] = useSize();
  const place = useDocument(({ serial, present: { tree } }) => `${serial} ${tree}`);
  const [menuAt, setMenuAt] = useState<DOMRect | null>(null);
  const openMenu = (event: MouseEvent) => {
    event.preventDefault();
    // The menu key aims at the canvas as a whole, and means the selection.
    const isByKey = event.target === event.currentTarget;
    const card = isByKey ? event.currentTarget.querySelector(".card.selected") : null;
    if (!isByKey && !(event.target as Element).closest(".react-flow__node")) select([]);
    setMenuAt(card?.getBoundingClientRect() ?? new DOMRect(event.clientX, event.clientY));
  };
  return (
    <>
      <section
        className="canvas"
        aria-label="Canvas. The arrow keys select, and ? lists the keys."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys and the menu key work it.
        tabIndex={0}
        // The shortcuts work with the focus nowhere, so a click need not bring a focus ring.
        onMouseDownCapture={(event) => event.preventDefault()}
        ref={measure}
        onPointerDownCapture={takeKeys}
        onContextMenuCapture={openMenu}
      >
        {size.width > 0 && (
          <ReactFlowProvider key={place}>
            <Flow place={place} size={size} />
          </ReactFlowProvider>
        )}
        <SelectionInWords />
        <EmptyTree />
      </section>
      {menuAt && (
        <MenuList
          key={`${menuAt.x} ${menuAt.y}`}
          label="Selection"
          at={menuAt}
          layout={selectionMenu}
          onClose={() => setMenuAt((now) => (now === menuAt ? null : now))}
        />
      )}
    </>
  );
}
