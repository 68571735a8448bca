import { CloseButton } from "../ui/Button.tsx";
import { groupBy } from "../ui/group-by.ts";
import "./character.css";
import { useMemo } from "react";
import { createWorld } from "../../adapters/mock/create-world.ts";
import { grouped, rounded } from "../../runtime/wording.ts";
import { editCheckingLater } from "../checking/deferred-check.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { usePackStatus } from "../document/pack-loading.ts";
import { useGraph } from "../document/store.ts";
import { setInCharacter } from "../edits/character.ts";
import { type CharacterProps, isPercent, ranksById, sheetOf, statTitle } from "./sheet.ts";

function StatList({ sheet }: CharacterProps) {
  const { mockSetup } = useSymbolTable();
  const values = useMemo(() => {
    if (mockSetup === null) return null;
    const { statValues } = createWorld(mockSetup.rulebook, mockSetup.scenario, 1).player;
    return new Map(mockSetup.rulebook.stats.map(({ name }, index) => [name, statValues[index] ?? 0]));
  }, [mockSetup]);
  if (values === null)
    return <p className="empty">The pack or the scenario has a mistake. The problems list leads to it.</p>;
  const shown = sheet.stats.filter(({ name }) => values.get(name));
  return groupBy(shown, ({ group }) => group).map(([group, list]) => (
    <section key={group} aria-label={group}>
      <h3 className="heading">{group}</h3>
      <dl>
        {list.map((stat) => {
          const value = values.get(stat.name) ?? 0;
          return (
            <div key={stat.name} className="row" title={stat.help}>
              <dt className="ellipsis grow">{statTitle(stat)}</dt>
              <dd className="tabular" data-testid={`final ${stat.name}`}>
                {isPercent(stat) ? `${rounded(value)}%` : grouped(value)}
              </dd>
            </div>
          );
        })}
      </dl>
    </section>
  ));
}

function NotModelled({ sheet: { talents }, character }: CharacterProps) {
  const ranks = ranksById(talents, character.talents);
  const ofTalents = talents.filter(({ id, notModelled }) => notModelled && ranks.get(id)).map(({ name }) => name);
  const listed = [...new Set(character.notModelled)];
  const remove = (name: string) =>
    editCheckingLater((graph) =>
      setInCharacter(
        graph,
        ["notModelled"],
        listed.filter((other) => other !== name),
      ),
    );
  return (
    <section aria-label="Not modelled">
      <h3 className="heading">Not modelled</h3>
      <p className="field-help">
        {ofTalents.length + listed.length === 0
          ? "Nothing that this character has is known to be left out."
          : "The character has these, and results leave them out."}
      </p>
      <ul>
        {ofTalents.map((name) => (
          <li key={name}>{name}, a talent</li>
        ))}
        {listed.map((name) => (
          <li key={name} className="row">
            <span className="grow">{name}</span>
            <CloseButton label={`Take ${name} off the list`} onClick={() => remove(name)} />
          </li>
        ))}
      </ul>
    </section>
  );
}

/** Stands beside the Character panel, so that the effect of each change can be seen. */
export default function FinalStats() {
  const { pack } = useGraph();
  const sheet = usePackStatus() === "ready" ? sheetOf(pack) : null;
  const character = sheet?.character;
  return (
    <section className="panel" aria-label="Final stats">
      <div className="row panel-bar">
        <h2 className="breadcrumbs">Final stats</h2>
        <span className="muted ellipsis">at the pull, with talents and buffs</span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
      <div className="scroll stack form-panel grow final-stats" tabIndex={0}>
        {sheet && character ? (
          <>
            <StatList sheet={sheet} character={character} />
            <NotModelled sheet={sheet} character={character} />
          </>
        ) : (
          <p className="empty">Choose a class to see its stats here.</p>
        )}
      </div>
      <p className="field-help credit">
        The Classic classes follow the numbers of{" "}
        <a href="https://github.com/wowsims/classic" target="_blank" rel="noreferrer">
          wowsims/classic
        </a>
        .
      </p>
    </section>
  );
}
