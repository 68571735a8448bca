import type { ComponentType, ReactNode } from "react";
import { deferred } from "../ui/deferred.tsx";
import type { Playback } from "./playback.ts";
import { usePlayback } from "./store.ts";

/** Wraps a component that needs a playback. Until there is one, `idle` is rendered and its script is not needed. */
export function withPlayback<Props extends object = Record<never, never>>(
  fetchPart: () => Promise<ComponentType<Props & { playback: Playback }>>,
  idle: ReactNode = null,
) {
  const Part = deferred(fetchPart);
  // biome-ignore lint/correctness/noComponentHookFactories: it is called once for each part, as a module loads.
  return function WithPlayback(props: Omit<Props, "playback">) {
    const playback = usePlayback();
    return playback ? <Part {...(props as Props)} playback={playback} /> : idle;
  };
}
