import { EmptyTree } from "./EmptyTree.tsx";
import { Flow } from "./Flow.tsx";
import { SelectionAnnouncer } from "./SelectionAnnouncer.tsx";
import "./canvas.css";
import "./card.css";
import { ReactFlowProvider } from "@xyflow/react";
import { useEffect, useState } from "react";
import { clearFocus } from "../commands/focus.ts";
import { selectionMenu } from "../commands/menus.ts";
import { present, select, useDocument } from "../document/store.ts";
import { MenuList } from "../ui/Menu.tsx";
import { useSize } from "../ui/use-size.ts";

/** A press on the canvas takes the keys away from whatever field had them. */
function takeFocus(): void {
  clearFocus();
  getSelection()?.removeAllRanges();
}

export function Canvas() {
  const [size, measure] = useSize();
  const place = useDocument(({ serial, present: { tree } }) => `${serial} ${tree}`);
  const [menuAt, setMenuAt] = useState<DOMRect | null>(null);
  useEffect(() => {
    const onMenu = (event: MouseEvent) => {
      const target = event.target as Element;
      // The menu key aims at what has the focus, and means the selection.
      const isByKey = target.matches("html, body, .canvas");
      if (!isByKey && !target.closest(".canvas")) return;
      event.preventDefault();
      const id = target.closest<HTMLElement>(".react-flow__node")?.dataset.id;
      if (!isByKey && !present().selection.includes(id ?? "")) select(id === undefined ? [] : [id]);
      const shown = document.querySelector(".canvas .selected") ?? document.querySelector(".canvas .card");
      setMenuAt((isByKey && shown?.getBoundingClientRect()) || new DOMRect(event.clientX, event.clientY));
    };
    addEventListener("contextmenu", onMenu, true);
    return () => removeEventListener("contextmenu", onMenu, true);
  }, []);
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
        onPointerDownCapture={takeFocus}
      >
        {size.width > 0 && (
          <ReactFlowProvider key={place}>
            <Flow place={place} size={size} />
          </ReactFlowProvider>
        )}
        <SelectionAnnouncer />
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
