import { DropdownMenu, Tooltip } from "radix-ui";
import { type CSSProperties, Fragment, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { perform, shortcutOf } from "../commands/command.ts";
import { restoreFocus } from "../commands/focus.ts";
import type { MenuLayout } from "./Menu.tsx";

// These are loaded after the controls that open them, so they are placed by a stand-in that lies over the control.

const over = ({ left, top, width, height }: DOMRect): CSSProperties => ({
  position: "fixed",
  left,
  top,
  width,
  height,
  pointerEvents: "none",
});

interface TipProps {
  id: string;
  at: DOMRect;
  side: "bottom" | "right" | "top";
  children: ReactNode;
  onClose(): void;
}

export function TipBubble({ id, at, side, children, onClose }: TipProps) {
  return createPortal(
    <Tooltip.Provider disableHoverableContent>
      <Tooltip.Root open onOpenChange={onClose}>
        <Tooltip.Trigger asChild>
          <span style={over(at)} />
        </Tooltip.Trigger>
        <Tooltip.Content id={id} className="tooltip" side={side} sideOffset={6} collisionPadding={8}>
          {children}
        </Tooltip.Content>
      </Tooltip.Root>
    </Tooltip.Provider>,
    document.body,
  );
}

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
                  className="menu-item"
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
