import { useCallback, useState } from "react";

export interface Size {
  width: number;
  height: number;
}

/** An element's size in pixels, and the ref that measures it. */
export function useSize() {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const ref = useCallback((element: Element | null) => {
    if (element === null) return;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [size, ref] as const;
}
