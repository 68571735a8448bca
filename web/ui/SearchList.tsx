import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useRef, useState } from "react";
import { groupBy } from "./group-by.ts";
import { SearchBox } from "./TextInput.tsx";

interface Props<Item> {
  label: string;
  search: ComponentProps<typeof SearchBox>;
  /** Those that match the search. The items of a group must be adjacent. */
  items: readonly Item[];
  /** In pixels: the estimate for a row that has not been measured. */
  rowHeight: number;
  /** How many rows are rendered beyond each edge of the view. */
  overscan?: number;
  /** Hovering over an option makes it the one that Enter chooses. */
  followsPointer?: boolean;
  empty: string;
  onChoose(item: Item, byClick: boolean): void;
  children(item: Item): ReactNode;
}

/** A search box over a virtualized listbox. The focus stays in the box, as in the ARIA combobox pattern. */
export function SearchList<Item extends { group?: string; blocked?: string }>(props: Props<Item>) {
  const { label, search, items, rowHeight, overscan = 20, followsPointer, empty, onChoose, children } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [wanted, setWanted] = useState(0);
  const enabled = items.flatMap(({ blocked }, index) => (blocked === undefined ? index : []));
  const active = enabled.find((index) => index >= wanted) ?? enabled.at(-1);
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan,
    // The active option stays in the page when it is scrolled away, because `aria-activedescendant` names it.
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), active ?? 0])].sort((a, b) => a - b),
  });
  const onKeyDown = (event: KeyboardEvent) => {
    if (active === undefined || event.nativeEvent.isComposing) return;
    const at = enabled.indexOf(active);
    // Home and End move the caret once there is text.
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, ...(search.value === "" && { StorageBackend: 0, End: -1 }) }[
      event.key
    ];
    if (to === undefined && event.key !== "Enter") return;
    event.preventDefault();
    if (to === undefined) return onChoose(items[active] as Item, false);
    const next = enabled.at(to % enabled.length) ?? active;
    setWanted(next);
    virtualizer.scrollToIndex(next);
  };
  const onSearch = (query: string) => {
    search.onChange(query);
    setWanted(0);
    virtualizer.scrollToOffset(0);
  };
  const row = ({ index, start }: { index: number; start: number }) => {
    const item = items[index] as Item;
    const isBlocked = item.blocked !== undefined;
    return (
      <div key={index} ref={virtualizer.measureElement} data-index={index} style={{ top: start }}>
        {item.group && item.group !== items[index - 1]?.group && (
          <div className="heading" aria-hidden>
            {item.group}
          </div>
        )}
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the keys go to the search box, which has the focus. */}
        <div
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === active}
          aria-disabled={isBlocked}
          aria-posinset={index + 1}
          aria-setsize={items.length}
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
          onPointerMove={() => followsPointer && !isBlocked && setWanted(index)}
          onClick={() => isBlocked || onChoose(item, true)}
        >
          {children(item)}
        </div>
      </div>
    );
  };
  return (
    <>
      <SearchBox
        {...search}
        role="combobox"
        autoComplete="off"
        aria-controls={id}
        aria-expanded
        aria-activedescendant={active === undefined ? undefined : `${id}-${active}`}
        onChange={onSearch}
        onKeyDown={onKeyDown}
      />
      {items.length === 0 && <p className="empty">{empty}</p>}
      <div id={id} ref={scroller} className="scroll listbox" role="listbox" aria-label={label} tabIndex={-1}>
        <div style={{ height: virtualizer.getTotalSize() }}>
          {groupBy(virtualizer.getVirtualItems(), ({ index }) => items[index]?.group).map(([group, rows]) => (
            <fieldset key={group ?? ""} aria-label={group}>
              {rows.map(row)}
            </fieldset>
          ))}
        </div>
      </div>
    </>
  );
}
