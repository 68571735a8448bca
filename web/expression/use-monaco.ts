import { useEffect } from "react";
import { create } from "zustand";
import { firstInteraction } from "../ui/deferred.tsx";
import type { Monaco } from "./editor-api.ts";

const useLoading = create<{ monaco: Monaco | null; failed: boolean }>(() => ({ monaco: null, failed: false }));

function load(): void {
  firstInteraction
    .then(() => import("./monaco.ts"))
    .then(
      ({ monaco }) => useLoading.setState({ monaco, failed: false }),
      () => useLoading.setState({ failed: true }),
    );
}

/** Monaco, once it has arrived. The first component to ask starts the download, but not before the page is in use. */
export function useMonaco() {
  useEffect(load, []);
  return useLoading();
}
