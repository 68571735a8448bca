import { type KeyboardEvent, memo, useMemo, useState } from "react";
import { CATEGORY_TITLES } from "../../nodes/categories.ts";
import { startDrag } from "../canvas/drag.ts";
import { useMeanings } from "../checking/meanings.ts";
import { dropFocus } from "../commands/focus.ts";
import { addNode, definitionsByCategory } from "../commands/node-choices.ts";
import { liveTerms, useLive } from "../live/store.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { Tip } from "../ui/Tip.tsx";
import { itemsOfGame, type PaletteItem, spellsAndItemsOf } from "./game-items.ts";

/** Of a game's own items, a search finds the rest. */
const MOST_OF_GAME = 30;

const SHELVES = Object.entries(CATEGORY_TITLES).map(([category, heading]) => ({
  heading,
  items: definitionsByCategory
    .filter((definition) => definition.category === category)
    .map(({ type, title, help }): PaletteItem => ({ id: type, title, help, template: { type } })),
}));

const optionId = ({ id }: PaletteItem) => `palette-${encodeURIComponent(id)}`;

function Option({ item, isMarked }: { item: PaletteItem; isMarked: boolean }) {
  const { title, help, template } = item;
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the keys go to the search field, which has the focus.
    <div
      id={optionId(item)}
      role="option"
      aria-selected={isMarked}
      tabIndex={-1}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => {
        dropFocus();
        addNode(template);
      }}
      onPointerDown={(event) => startDrag(event, { kind: "new", template })}
    >
      <Tip text={help} side="right">
        <div className="row palette-item">
          <NodeIcon type={template.type} />
          <span className="ellipsis">{title}</span>
        </div>
      </Tip>
    </div>
  );
}

export const Palette = memo(function Palette() {
  const [place, setPlace] = useState(0);
  const [query, setQuery] = useState("");
  const terms = useLive(liveTerms);
  const { catalog } = useMeanings();
  const isSearching = query.trim() !== "";
  const asksForRank = query.includes("(");
  const shelves = useMemo(() => {
    if (terms) return [{ heading: "From the game", items: itemsOfGame(terms.catalog) }, ...SHELVES];
    return isSearching
      ? [...SHELVES, { heading: "From the pack", items: spellsAndItemsOf(catalog, asksForRank) }]
      : SHELVES;
  }, [terms, catalog, isSearching, asksForRank]);
  const inText = (text: string) => text.toLowerCase().includes(query.trim().toLowerCase());
  const byName = ({ title, id }: PaletteItem) => inText(`${title} ${id}`);
  const isFound = shelves.some(({ items }) => items.some(byName)) ? byName : ({ help }: PaletteItem) => inText(help);
  const found = shelves.map(({ heading, items }) => ({ heading, items: items.filter(isFound).slice(0, MOST_OF_GAME) }));
  const all = found.flatMap(({ items }) => items);
  const marked = all[Math.min(place, all.length - 1)];
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: all.length - 1 }[event.key];
    if (event.key === "Enter" && marked) addNode(marked.template);
    if (step === undefined || marked === undefined) return;
    event.preventDefault();
    const next = (all.indexOf(marked) + step) % all.length;
    setPlace(next);
    document.getElementById(optionId(all[next] as PaletteItem))?.scrollIntoView({ block: "nearest" });
  };
  return (
    <div className="palette">
      <input
        className="input"
        role="combobox"
        aria-label="Find a node"
        aria-controls="palette-list"
        aria-expanded
        aria-activedescendant={marked && optionId(marked)}
        placeholder="Find a node or spell…"
        spellCheck={false}
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setPlace(0);
        }}
        onKeyDown={onKeyDown}
      />
      {all.length === 0 && <p className="empty">No node matches. Try another word.</p>}
      <div id="palette-list" className="scroll" role="listbox" aria-label="Palette" tabIndex={-1}>
        {found.map(
          ({ heading, items }) =>
            items.length > 0 && (
              <fieldset key={heading} aria-label={heading}>
                <div className="heading" aria-hidden>
                  {heading}
                </div>
                {items.map((item) => (
                  <Option key={item.id} item={item} isMarked={item === marked} />
                ))}
              </fieldset>
            ),
        )}
      </div>
    </div>
  );
});
