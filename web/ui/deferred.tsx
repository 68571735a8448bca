import { type ComponentType, useEffect } from "react";
import { create } from "zustand";
import { lazyAction } from "../commands/command.ts";

const INTERACTIONS = ["pointermove", "pointerdown", "keydown"];

/** Settles when the user first moves the pointer over the page, or presses a key. */
export const firstInteraction = new Promise<void>((resolve) => {
  for (const type of INTERACTIONS) addEventListener(type, () => resolve(), { once: true, capture: true });
});

/**
 * A small part that the first screen does without, but that must not keep the user waiting. Its script is fetched at
 * the first interaction with the page. React's `lazy` would hold it back for 300 ms even when the script is there.
 */
export function deferred<Props extends object>(fetchPart: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const useLoaded = create<{ Part: ComponentType<Props> | null }>(() => ({ Part: null }));
  const load = async () => useLoaded.getState().Part ?? useLoaded.setState({ Part: await fetchPart() });
  // A failure is reported when the part is shown, and it is tried again then.
  firstInteraction.then(load).catch(() => {});
  // biome-ignore lint/correctness/noComponentHookFactories: it is called once for each part, as a module loads.
  return function Deferred(props) {
    useEffect(() => void lazyAction(load)(), []);
    const { Part } = useLoaded();
    return Part && <Part {...props} />;
  };
}
