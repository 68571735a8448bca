import { useState } from "react";
import { capitalised } from "../../runtime/wording.ts";
import { WOWSIMS_RULES } from "../../tools/formats/wowsims/class-pack.ts";
import { editCheckingLater } from "../checking/deferred-check.ts";
import { setRanks } from "../edits/character.ts";
import { Checkbox } from "../ui/Checkbox.tsx";
import { CommitInput } from "../ui/CommitInput.tsx";
import { groupBy } from "../ui/group-by.ts";
import { Select } from "../ui/Select.tsx";
import { SearchBox } from "../ui/TextInput.tsx";
import { type CharacterProps, type OptionRow, ranksById } from "./sheet.ts";

/** An option with more ranks is an amount. */
const MAX_RANKS = 5;

interface ControlProps {
  rankOf(option: OptionRow): number;
  set(ranks: [id: string, rank: number][]): void;
}

function rankTitle({ maxRank }: OptionRow, rank: number): string {
  return maxRank === 2 ? (rank === 1 ? "Regular" : "Improved") : String(rank);
}

const ranksOf = ({ maxRank }: OptionRow) => Array.from({ length: maxRank }, (_, index) => index + 1);

/** The options of which a character has at most one. */
function Slot({ slot, options, rankOf, set }: ControlProps & { slot: string; options: OptionRow[] }) {
  const choices = options.flatMap((option) => ranksOf(option).map((rank) => ({ option, rank })));
  const chosen = choices.findIndex(({ option, rank }) => rankOf(option) === rank);
  const choose = (index: string) => {
    const choice = choices[Number(index)];
    set(options.map(({ id }) => [id, id === choice?.option.id ? choice.rank : 0]));
  };
  const titles = choices.map(({ option, rank }) =>
    option.maxRank > 1 ? `${option.name} (${rankTitle(option, rank).toLowerCase()})` : option.name,
  );
  return (
    <div className="row option-slot" data-chosen={chosen >= 0} title={choices[chosen]?.option.help}>
      <span className="ellipsis">{capitalised(slot)}</span>
      <Select
        label={capitalised(slot)}
        value={String(chosen)}
        options={[["-1", "None"], ...titles.map((title, index) => [String(index), title] as const)]}
        onChange={choose}
      />
    </div>
  );
}

function Option({ option, rankOf, set }: ControlProps & { option: OptionRow }) {
  const { id, name, help, maxRank } = option;
  const rank = rankOf(option);
  const title = [name, help].filter(Boolean).join("\n");
  if (maxRank > MAX_RANKS) {
    const validate = (text: string) =>
      /^\d*$/.test(text.trim()) && Number(text) <= maxRank ? undefined : `This takes a whole number up to ${maxRank}.`;
    return (
      <div className="row" title={title} data-chosen={rank > 0}>
        <span className="ellipsis grow">{name}</span>
        <CommitInput
          className="small tabular"
          label={name}
          inputMode="numeric"
          placeholder="0"
          value={rank > 0 ? String(rank) : ""}
          validate={validate}
          onCommit={(text) => set([[id, Number(text)]])}
        />
      </div>
    );
  }
  return (
    <div className="row" title={title} data-chosen={rank > 0}>
      <Checkbox className="grow" checked={rank > 0} onChange={(checked) => set([[id, Number(checked)]])}>
        <span className="ellipsis">{name}</span>
      </Checkbox>
      {maxRank > 1 && rank > 0 && (
        <Select
          className="option-rank"
          label={`Rank of ${name}`}
          value={String(rank)}
          options={ranksOf(option).map((one) => [String(one), rankTitle(option, one)])}
          onChange={(next) => set([[id, Number(next)]])}
        />
      )}
    </div>
  );
}

export function Options({ sheet: { options }, character }: CharacterProps) {
  const [query, setQuery] = useState("");
  const ranks = ranksById(options, character.options);
  const controls: ControlProps = {
    rankOf: ({ id }) => ranks.get(id) ?? 0,
    set: (changes) => editCheckingLater((graph) => setRanks(graph, "options", options, new Map(changes))),
  };
  const isFound = ({ name, slot, group, help }: OptionRow) =>
    [name, slot, group, help].join(" ").toLowerCase().includes(query.trim().toLowerCase());
  const slotOf = ({ slot, maxRank }: OptionRow) => (maxRank > MAX_RANKS ? undefined : slot);
  const found = options.filter((option) => option.id !== WOWSIMS_RULES && isFound(option));
  const groups = groupBy(found, ({ group }) => group).sort(([a], [b]) => Number(b === "Class") - Number(a === "Class"));
  return (
    <>
      <div className="row">
        <SearchBox
          label="Search the options"
          placeholder="Search buffs, debuffs, consumables and item effects…"
          value={query}
          onChange={setQuery}
        />
      </div>
      <div className="scroll stack character-page">
        {groups.map(([group, list]) => (
          <section key={group} aria-label={group}>
            <h3 className="heading">{group}</h3>
            <div className="character-grid slots">
              {[...new Set(list.flatMap((option) => slotOf(option) ?? []))].map((slot) => (
                <Slot
                  key={slot}
                  slot={slot}
                  options={options.filter((option) => slotOf(option) === slot)}
                  {...controls}
                />
              ))}
            </div>
            <div className="character-grid">
              {list
                .filter((option) => slotOf(option) === undefined)
                .map((option) => (
                  <Option key={option.id} option={option} {...controls} />
                ))}
            </div>
          </section>
        ))}
        {groups.length === 0 && (
          <p className="empty">
            {query ? "Nothing matches. Try fewer letters." : "This pack has no options. Add them under Pack."}
          </p>
        )}
      </div>
    </>
  );
}
