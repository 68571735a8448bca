import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useRef } from "react";

interface Props<Item> {
  label: string;
  items: readonly Item[];
  /** In pixels. It stands for a row until that has been measured. */
  rowHeight: number;
  className?: string;
  /** 0 if the rows hold nothing that takes the focus, so that keys can still scroll them. */
  tabIndex?: number;
  empty?: ReactNode;
  children(item: Item): ReactNode;
}

/** A scrolling list of any length. Only the rows near the view are in the page. */
export function VirtualList<Item>({ label, items, rowHeight, className = "", tabIndex, empty, children }: Props<Item>) {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 20,
  });
  const rows = virtualizer.getVirtualItems();
  return (
    <div ref={scroller} className={`scroll ${className}`} style={{ overflowAnchor: "none" }} tabIndex={tabIndex}>
      {items.length === 0 && empty}
      <ul aria-label={label} style={{ height: virtualizer.getTotalSize(), paddingTop: rows[0]?.start }}>
        {rows.map(({ key, index }) => (
          <li
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={items.length}
          >
            {children(items[index] as Item)}
          </li>
        ))}
      </ul>
    </div>
  );
}
