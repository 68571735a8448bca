import { cloneElement, type HTMLAttributes, type ReactElement, type ReactNode, useId, useRef, useState } from "react";
import { deferred } from "./deferred.tsx";

const TipBubble = deferred(async () => (await import("./floats.tsx")).TipBubble);

const DELAY_MS = 450;

interface Props {
  text: ReactNode;
  side?: "bottom" | "right" | "top";
  /** It must have no pointer or focus handlers of its own. */
  children: ReactElement<HTMLAttributes<HTMLElement>>;
}

export function Tip({ text, side = "bottom", children }: Props) {
  const id = useId();
  const [at, setAt] = useState<DOMRect | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const hide = () => {
    clearTimeout(timer.current);
    setAt(null);
  };
  const show = (element: Element, delay: number) => {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setAt(element.getBoundingClientRect()), delay);
  };
  return (
    <>
      {cloneElement(children, {
        "aria-describedby": at ? id : undefined,
        onPointerEnter: ({ currentTarget, buttons }) => buttons === 0 && show(currentTarget, DELAY_MS),
        onFocus: ({ currentTarget }) => currentTarget.matches(":focus-visible") && show(currentTarget, 0),
        onPointerLeave: hide,
        onPointerDown: hide,
        onBlur: hide,
      })}
      {at && (
        <TipBubble id={id} at={at} side={side} onClose={hide}>
          {text}
        </TipBubble>
      )}
    </>
  );
}
