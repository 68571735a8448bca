import { type ComponentType, useEffect } from "react";
import { create } from "zustand";
import { onDemand } from "../commands/command.ts";

const TOUCHES = ["pointermove", "pointerdown", "keydown"];

/** Settles when the user first moves the pointer over the page, or presses a key. */
export const firstTouch = new Promise<void>((resolve) => {
  for (const type of TOUCHES) addEventListener(type, () => resolve(), { once: true, capture: true });
});

/** Gives a hook for something whose script is fetched at the first touch of the page, or as soon as it is wanted. */
export function deferredValue<Value>(fetchValue: () => Promise<Value>): (isWanted?: boolean) => Value | null {
  const useLoaded = create<{ value: Value | null }>(() => ({ value: null }));
  const load = async () => useLoaded.getState().value ?? useLoaded.setState({ value: await fetchValue() });
  // A failure is told of when the value is wanted, and it is tried again then.
  firstTouch.then(load).catch(() => {});
  // biome-ignore lint/correctness/noComponentHookFactories: it is called once for each value, as a module loads.
  return function useDeferred(isWanted = true) {
    useEffect(() => void (isWanted && onDemand(load)()), [isWanted]);
    return useLoaded().value;
  };
}

/**
 * A small part that the first screen does without, but that must not keep the user waiting. Its script is fetched at
 * the first touch of the page. React's `lazy` would hold it back for 300 ms even when the script is there.
 */
export function deferred<Props extends object>(fetchPart: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const usePart = deferredValue(fetchPart);
  // biome-ignore lint/correctness/noComponentHookFactories: it is called once for each part, as a module loads.
  return function Deferred(props) {
    const Part = usePart();
    return Part && <Part {...props} />;
  };
}
