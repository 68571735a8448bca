import type { ComponentType, ReactNode } from "react";
import { deferred } from "../ui/deferred.tsx";
import type { Shown } from "./shown.ts";
import { useShown } from "./store.ts";

/** A part that shows a run. Until there is one, `idle` stands in its place, and its script is not needed. */
export function ofRun<Props extends object = Record<never, never>>(
  fetchPart: () => Promise<ComponentType<Props & { shown: Shown }>>,
  idle: ReactNode = null,
) {
  const Part = deferred(fetchPart);
  // biome-ignore lint/correctness/noComponentHookFactories: it is called once for each part, as a module loads.
  return function OfRun(props: Omit<Props, "shown">) {
    const shown = useShown();
    return shown ? <Part {...(props as Props)} shown={shown} /> : idle;
  };
}
