import { Ellipsis } from "lucide-react";
import { type ComponentProps, cloneElement, type ReactElement, useState } from "react";
import type { Command } from "../commands/command.ts";
import { deferred } from "./deferred.tsx";

/** Groups of commands, with a rule between groups. */
export type MenuLayout = readonly (readonly Command[])[];

export const MenuList = deferred(async () => (await import("./MenuList.tsx")).MenuList);

/** A menu behind a "…" button. */
export function OverflowMenu({ label, layout }: { label: string; layout: () => MenuLayout }) {
  return (
    <Menu layout={layout}>
      <button type="button" className="button quiet small icon" aria-label={label}>
        <Ellipsis size={14} />
      </button>
    </Menu>
  );
}

/** Makes a button open a menu. */
export function Menu({
  layout,
  children,
}: {
  layout: () => MenuLayout;
  children: ReactElement<ComponentProps<"button">>;
}) {
  const [opener, setOpener] = useState<HTMLElement | null>(null);
  return (
    <>
      {cloneElement(children, {
        "aria-haspopup": "menu",
        "aria-expanded": opener !== null,
        onClick: ({ currentTarget }) => setOpener(opener ? null : currentTarget),
      })}
      {opener && (
        <MenuList
          label={opener.ariaLabel ?? opener.textContent}
          at={opener.getBoundingClientRect()}
          opener={opener}
          layout={layout}
          onClose={() => setOpener(null)}
        />
      )}
    </>
  );
}
