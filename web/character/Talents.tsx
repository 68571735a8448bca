import { Copy, Minus, Plus } from "lucide-react";
import { counted } from "../../runtime/wording.ts";
import { readTalentString, writeTalentString } from "../../tools/sharing/talent-strings.ts";
import { editCheckingLater } from "../checking/deferred-check.ts";
import { useGraph } from "../document/store.ts";
import { setInCharacter, setRanks } from "../edits/character.ts";
import { Button } from "../ui/Button.tsx";
import { CommitInput } from "../ui/CommitInput.tsx";
import { copyText } from "../ui/copy-text.ts";
import { groupBy } from "../ui/group-by.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { type CharacterProps, ranksById, type TalentRow } from "./sheet.ts";

/** What a character of level 60 has to spend. */
const POINTS = 51;

function Talent({ talent, rank, setRank }: { talent: TalentRow; rank: number; setRank(rank: number): void }) {
  const { name, help, maxRank, notModelled } = talent;
  const step = (by: 1 | -1) => {
    const isAtEnd = rank + by < 0 || (by > 0 && rank >= maxRank);
    return (
      <Button
        small
        className="quiet icon"
        aria-label={`${by > 0 ? "Add a point to" : "Take a point from"} ${name}`}
        aria-disabled={isAtEnd}
        onClick={() => isAtEnd || setRank(rank + by)}
      >
        {by > 0 ? <Plus size={12} /> : <Minus size={12} />}
      </Button>
    );
  };
  return (
    <li className="row talent" data-chosen={rank > 0}>
      <span
        className="ellipsis grow"
        title={[name, help, notModelled && "It is not modelled."].filter(Boolean).join("\n")}
      >
        {name}
        {notModelled && " *"}
      </span>
      {step(-1)}
      <span className="tabular talent-rank">
        {rank}/{maxRank}
      </span>
      {step(1)}
    </li>
  );
}

export function Talents({ sheet: { talents }, character }: CharacterProps) {
  const ranks = ranksById(talents, character.talents);
  const rankOf = ({ id }: TalentRow) => ranks.get(id) ?? 0;
  const spent = (list: TalentRow[]) => list.reduce((sum, talent) => sum + rankOf(talent), 0);
  const text = writeTalentString(useGraph().pack, character.talents);
  const paste = (typed: string) =>
    editCheckingLater((graph) => setInCharacter(graph, ["talents"], readTalentString(graph.pack, typed)));
  return (
    <>
      <div className="row">
        <CommitInput
          className="small tabular"
          label="Talent string"
          placeholder="Paste a talent string or link"
          value={text}
          onFocus={({ target }) => target.select()}
          onCommit={paste}
        />
        <IconButton
          small
          icon={Copy}
          command={{ label: "Copy the talent string", run: () => copyText(text, "Copied the talent string.") }}
        />
        <span
          className={`tabular nowrap ${spent(talents) > POINTS ? "field-problem warning" : "muted"}`}
          data-testid="points"
        >
          {spent(talents)} of {POINTS} points
        </span>
      </div>
      <div className="scroll talent-trees">
        {groupBy(talents, ({ tree }) => tree ?? "Talents").map(([tree, list]) => (
          <section key={tree} aria-label={tree}>
            <h3 className="row heading">
              <span className="grow">{tree}</span>
              {counted(spent(list), "point")}
            </h3>
            <ul>
              {list.map((talent) => (
                <Talent
                  key={talent.id}
                  talent={talent}
                  rank={rankOf(talent)}
                  setRank={(rank) =>
                    editCheckingLater((graph) => setRanks(graph, "talents", talents, new Map([[talent.id, rank]])))
                  }
                />
              ))}
            </ul>
          </section>
        ))}
        {talents.length === 0 && <p className="empty">This pack has no talents. Add them under Pack.</p>}
        {talents.some(({ notModelled }) => notModelled) && (
          <p className="field-help">* Not modelled: its points change no result.</p>
        )}
      </div>
    </>
  );
}
