import { DropdownMenu } from "radix-ui";
import { type CSSProperties, Fragment } from "react";
import { createPortal } from "react-dom";
import { perform, shortcutOf } from "../commands/command.ts";
import { restoreFocus } from "../commands/focus.ts";
import type { MenuLayout } from "./Menu.tsx";

// A menu is loaded after the control that opens it, so it is placed by a stand-in that lies over the control.

const over = ({ left, top, width, height }: DOMRect): CSSProperties => ({
  position: "fixed",
  left,
  top,
  width,
  height,
  pointerEvents: "none",
});

interface MenuProps {
  label: string;
  at: DOMRect;
  /** The button that opens and closes it. */
  opener?: HTMLElement;
  layout: () => MenuLayout;
  onClose(): void;
}

export function MenuList({ label, at, opener, layout, onClose }: MenuProps) {
  return createPortal(
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger asChild>
        <span aria-hidden style={over(at)} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content
        className="floating menu"
        aria-label={label}
        aria-labelledby={undefined}
        side={opener ? "bottom" : "right"}
        align="start"
        sideOffset={opener ? 4 : 2}
        collisionPadding={8}
        loop
        onInteractOutside={(event) => opener?.contains(event.target as Node) && event.preventDefault()}
        // After a choice the focus does not go back to the button, so that shortcuts work again at once.
        onCloseAutoFocus={restoreFocus}
        onEscapeKeyDown={() => opener?.focus()}
      >
        {layout().map((group, index) => (
          <Fragment key={group[0]?.label}>
            {index > 0 && <DropdownMenu.Separator className="menu-rule" />}
            {group.map((command) => {
              const reason = command.blocked?.();
              return (
                <DropdownMenu.Item
                  key={command.label}
                  className="row menu-item"
                  data-blocked={reason !== undefined}
                  title={reason}
                  // It runs once the menu has closed, so that a dialog which it opens gets the focus.
                  onSelect={() => setTimeout(perform, 0, command)}
                >
                  {command.label}
                  <kbd aria-hidden>{shortcutOf(command)}</kbd>
                </DropdownMenu.Item>
              );
            })}
          </Fragment>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>,
    document.body,
  );
}
