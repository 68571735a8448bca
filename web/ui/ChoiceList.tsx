import { useMemo, useState } from "react";
import { groupBy } from "./group-by.ts";
import { NodeIcon } from "./NodeIcon.tsx";
import { SearchList } from "./SearchList.tsx";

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
  const found = useMemo(
    () => groupBy(matching(choices, query), ({ group }) => group).flatMap(([, members]) => members),
    [choices, query],
  );
  const pick = (choice: Choice) => {
    onClose();
    choice.choose();
  };
  return (
    <div className="choices">
      <SearchList
        label="Suggestions"
        search={{ label: placeholder, placeholder, className: "", autoFocus: true, value: query, onChange: setQuery }}
        items={found}
        rowHeight={36}
        followsPointer
        empty="Nothing matches. Try fewer letters."
        onChoose={pick}
      >
        {({ nodeType, label, detail, blocked, shortcut }) => (
          <>
            {nodeType && <NodeIcon type={nodeType} />}
            <div className="grow">
              <div className="ellipsis">{label}</div>
              {detail && !blocked && <div className="field-help  ellipsis">{detail}</div>}
            </div>
            {blocked && <span className="field-help  ellipsis">{blocked}</span>}
            {shortcut && <kbd>{shortcut}</kbd>}
          </>
        )}
      </SearchList>
    </div>
  );
}
