import { Command } from "cmdk";
import { useState } from "react";
import { NodeIcon } from "./NodeIcon.tsx";

export interface Choice {
  id: string;
  label: string;
  group?: string;
  detail?: string;
  keywords?: string;
  nodeType?: string;
  shortcut?: string;
  /** Why it cannot be chosen. */
  blocked?: string;
  choose(): unknown;
}

const MOST_SHOWN = 120;

/** Every word typed must be there. Those with the words in their label come first. */
function matching(choices: readonly Choice[], query: string): readonly Choice[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return choices;
  const has = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ label }: Choice) => (label.toLowerCase().startsWith(words.join(" ")) ? 0 : has(label) ? 1 : 2);
  return choices
    .filter(({ label, detail = "", keywords = "" }) => has(`${label} ${detail} ${keywords}`))
    .sort((a, b) => rank(a) - rank(b));
}

interface Props {
  placeholder: string;
  choices: readonly Choice[];
  initialQuery?: string;
  /** Called just before the choice is carried out. */
  onClose(): void;
}

export function ChoiceList({ placeholder, choices, initialQuery = "", onClose }: Props) {
  const [query, setQuery] = useState(initialQuery);
  const found = matching(choices, query);
  const shown = found.slice(0, MOST_SHOWN);
  const groups = [...new Set(shown.map(({ group }) => group))];
  const pick = (choice: Choice) => {
    onClose();
    choice.choose();
  };
  return (
    <Command className="choices" label={placeholder} shouldFilter={false} vimBindings={false} loop>
      <Command.Input autoFocus placeholder={placeholder} value={query} onValueChange={setQuery} />
      <Command.List>
        <Command.Empty>Nothing matches. Try fewer letters.</Command.Empty>
        {groups.map((group) => (
          <Command.Group key={group ?? ""} heading={group}>
            {shown
              .filter((choice) => choice.group === group)
              .map((choice) => (
                <Command.Item
                  key={choice.id}
                  value={choice.id}
                  disabled={choice.blocked !== undefined}
                  onSelect={() => pick(choice)}
                >
                  {choice.nodeType && <NodeIcon type={choice.nodeType} />}
                  <div className="grow">
                    <div className="ellipsis">{choice.label}</div>
                    {choice.detail && !choice.blocked && <div className="detail ellipsis">{choice.detail}</div>}
                  </div>
                  {choice.blocked && <span className="detail ellipsis">{choice.blocked}</span>}
                  {choice.shortcut && <kbd>{choice.shortcut}</kbd>}
                </Command.Item>
              ))}
          </Command.Group>
        ))}
        {found.length > shown.length && (
          <p className="empty">Type to narrow down the other {found.length - shown.length}.</p>
        )}
      </Command.List>
    </Command>
  );
}
