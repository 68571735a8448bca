import { ContextMenu, DropdownMenu } from "radix-ui";
import { Fragment, type ReactElement } from "react";
import { type Command, perform, shortcutOf } from "../commands/command.ts";

/** Groups of commands, with a rule between groups. */
export type MenuLayout = readonly (readonly Command[])[];

function Items({
  layout,
  kind: { Item, Separator },
}: {
  layout: () => MenuLayout;
  kind: typeof DropdownMenu | typeof ContextMenu;
}) {
  return layout().map((group, index) => (
    <Fragment key={group[0]?.label}>
      {index > 0 && <Separator className="menu-rule" />}
      {group.map((command) => {
        const reason = command.blocked?.();
        // It runs once the menu has closed, so that a dialog which it opens gets the focus.
        const choose = () => setTimeout(perform, 0, command);
        return (
          <Item
            key={command.label}
            className="menu-item"
            data-blocked={reason !== undefined}
            title={reason}
            onSelect={choose}
          >
            {command.label}
            <kbd aria-hidden>{shortcutOf(command)}</kbd>
          </Item>
        );
      })}
    </Fragment>
  ));
}

/** Shortcuts should work again as soon as a menu closes, so the focus does not go back to its button. */
const leaveFocus = (event: Event) => event.preventDefault();

export function Menu({ layout, children }: { layout: () => MenuLayout; children: ReactElement }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="floating menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={leaveFocus}
        >
          <Items layout={layout} kind={DropdownMenu} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function RightClickMenu({ layout, children }: { layout: () => MenuLayout; children: ReactElement }) {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="floating menu" collisionPadding={8} onCloseAutoFocus={leaveFocus}>
          <Items layout={layout} kind={ContextMenu} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
