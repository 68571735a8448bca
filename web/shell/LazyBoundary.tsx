import { type ReactNode, Suspense } from "react";
import { PanelBoundary } from "./PanelBoundary.tsx";

/** For a part of the editor whose script is loaded on first use. */
export function LazyBoundary({ children }: { children: ReactNode }) {
  return (
    <PanelBoundary>
      <Suspense fallback={<p className="empty">Loading…</p>}>{children}</Suspense>
    </PanelBoundary>
  );
}
