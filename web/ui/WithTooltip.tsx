import { Tooltip } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

interface Props {
  text: ReactNode;
  side?: "bottom" | "right" | "top";
  children: ReactElement;
}

export function WithTooltip({ text, side = "bottom", children }: Props) {
  return (
    <Tooltip.Root>
      {/* It stays shut during a drag, and when the focus comes by other means than the keyboard. */}
      <Tooltip.Trigger
        asChild
        onPointerMove={(event) => event.buttons !== 0 && event.preventDefault()}
        onFocus={(event) => event.currentTarget.matches(":focus-visible") || event.preventDefault()}
      >
        {children}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="keycaps tooltip" side={side} sideOffset={6} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
