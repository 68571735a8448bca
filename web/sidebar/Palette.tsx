import { memo, useMemo, useState } from "react";
import { CATEGORY_TITLES } from "../../nodes/categories.ts";
import { startDrag } from "../canvas/drag.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { clearFocus } from "../commands/focus.ts";
import { addNode, definitionsByCategory } from "../commands/node-choices.ts";
import { liveGame, useLive } from "../live/store.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { SearchList } from "../ui/SearchList.tsx";
import { WithTooltip } from "../ui/WithTooltip.tsx";
import { itemsOfGame, type PaletteItem, spellsAndItemsOf } from "./game-items.ts";

/** Enough rows that the built-in node types are always in the page, where the browser's own search finds them. */
const OVERSCAN = definitionsByCategory.length;

const inGroup = (group: string | undefined, items: PaletteItem[]) => items.map((item) => ({ ...item, group }));

const NODE_TYPES = definitionsByCategory.flatMap(({ type, title, help, category }) =>
  inGroup(CATEGORY_TITLES[category], [{ id: type, title, help, template: { type } }]),
);

function choose({ template }: PaletteItem, byClick: boolean): void {
  if (byClick) clearFocus();
  addNode(template);
}

export const Palette = memo(function Palette() {
  const [query, setQuery] = useState("");
  const game = useLive(liveGame);
  const { catalog } = useSymbolTable();
  const isSearching = query.trim() !== "";
  const asksForRank = query.includes("(");
  const all = useMemo(() => {
    if (game) return [...inGroup("From the game", itemsOfGame(game.catalog)), ...NODE_TYPES];
    return [...NODE_TYPES, ...inGroup("From the pack", isSearching ? spellsAndItemsOf(catalog, asksForRank) : [])];
  }, [game, catalog, isSearching, asksForRank]);
  const matches = (text: string) => text.toLowerCase().includes(query.trim().toLowerCase());
  const byName = all.filter(({ title, id }) => matches(`${title} ${id}`));
  const search = { label: "Find a node", placeholder: "Find a node or spell…", className: "input" };
  return (
    <div className="column grow palette">
      <SearchList
        label="Palette"
        search={{ ...search, value: query, onChange: setQuery }}
        items={byName.length > 0 ? byName : all.filter(({ help }) => matches(help))}
        rowHeight={26}
        overscan={OVERSCAN}
        empty="No node matches. Try another word."
        onChoose={choose}
      >
        {({ title, help, template }) => (
          <WithTooltip text={help} side="right">
            <div className="row palette-item" onPointerDown={(event) => startDrag(event, { kind: "new", template })}>
              <NodeIcon type={template.type} />
              <span className="ellipsis">{title}</span>
            </div>
          </WithTooltip>
        )}
      </SearchList>
    </div>
  );
});
