import { Command } from "cmdk";
import { useState } from "react";
import { CATEGORY_TITLES } from "../../runtime/compile/definition.ts";
import { startDrag } from "../canvas/drag.ts";
import { addNode, definitionsByCategory } from "../commands/node-choices.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { Tip } from "../ui/Tip.tsx";

export function Palette() {
  const [query, setQuery] = useState("");
  const inText = (text: string) => text.toLowerCase().includes(query.trim().toLowerCase());
  const byName = definitionsByCategory.filter(({ title, type }) => inText(`${title} ${type}`));
  const found = byName.length > 0 ? byName : definitionsByCategory.filter(({ help }) => inText(help));
  return (
    <Command className="palette" label="Find a node" shouldFilter={false} vimBindings={false}>
      <Command.Input className="input" placeholder="Find a node…" value={query} onValueChange={setQuery} />
      <Command.List className="scroll" label="Palette">
        <Command.Empty className="empty">No node matches. Try another word.</Command.Empty>
        {Object.entries(CATEGORY_TITLES).map(([category, heading]) => {
          const members = found.filter((definition) => definition.category === category);
          if (members.length === 0) return null;
          return (
            <Command.Group key={category} heading={<span className="heading">{heading}</span>} value={category}>
              {members.map(({ type, title, help }) => (
                <Command.Item
                  key={type}
                  value={type}
                  onSelect={() => addNode({ type })}
                  onPointerDown={(event) => startDrag(event, { kind: "new", template: { type } })}
                >
                  <Tip text={help} side="right">
                    <div className="row palette-item">
                      <NodeIcon type={type} />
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
