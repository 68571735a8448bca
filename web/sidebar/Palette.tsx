import { Command } from "cmdk";
import { useMemo, useState } from "react";
import { CATEGORY_TITLES } from "../../runtime/compile/definition.ts";
import { startDrag } from "../canvas/drag.ts";
import { addNode, definitionsByCategory } from "../commands/node-choices.ts";
import { liveTerms, useLive } from "../live/store.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { Tip } from "../ui/Tip.tsx";
import { itemsOfGame, type PaletteItem } from "./game-items.ts";

/** Of a game's own items, a search finds the rest. */
const MOST_OF_GAME = 30;

const SHELVES = Object.entries(CATEGORY_TITLES).map(([category, heading]) => ({
  heading,
  items: definitionsByCategory
    .filter((definition) => definition.category === category)
    .map(({ type, title, help }): PaletteItem => ({ id: type, title, help, template: { type } })),
}));

export function Palette() {
  const [query, setQuery] = useState("");
  const terms = useLive(liveTerms);
  const shelves = useMemo(
    () => (terms ? [{ heading: "From the game", items: itemsOfGame(terms.catalog) }, ...SHELVES] : SHELVES),
    [terms],
  );
  const inText = (text: string) => text.toLowerCase().includes(query.trim().toLowerCase());
  const byName = ({ title, id }: PaletteItem) => inText(`${title} ${id}`);
  const isFound = shelves.some(({ items }) => items.some(byName)) ? byName : ({ help }: PaletteItem) => inText(help);
  return (
    <Command className="palette" label="Find a node" shouldFilter={false} vimBindings={false}>
      <Command.Input className="input" placeholder="Find a node…" value={query} onValueChange={setQuery} />
      <Command.List className="scroll" label="Palette">
        <Command.Empty className="empty">No node matches. Try another word.</Command.Empty>
        {shelves.map(({ heading, items }) => {
          const members = items.filter(isFound).slice(0, MOST_OF_GAME);
          if (members.length === 0) return null;
          return (
            <Command.Group key={heading} heading={<span className="heading">{heading}</span>} value={heading}>
              {members.map(({ id, title, help, template }) => (
                <Command.Item
                  key={id}
                  value={id}
                  onSelect={() => addNode(template)}
                  onPointerDown={(event) => startDrag(event, { kind: "new", template })}
                >
                  <Tip text={help} side="right">
                    <div className="row palette-item">
                      <NodeIcon type={template.type} />
                      <span className="ellipsis">{title}</span>
                    </div>
                  </Tip>
                </Command.Item>
              ))}
            </Command.Group>
          );
        })}
      </Command.List>
    </Command>
  );
}
