import { editDraft, useGraph } from "../document/store.ts";
import { setOrClear } from "../edits/change.ts";
import { fileStem } from "../storage/download.ts";
import { openGraph } from "../storage/open-graph.ts";
import { useStorage } from "../storage/state.ts";
import { CloseButton, LinkButton } from "../ui/Button.tsx";
import { Picker } from "../ui/Picker.tsx";
import { useLibraries } from "./state.ts";

export function LibraryList() {
  const { libraries = [] } = useGraph();
  const { graphs, currentId } = useStorage();
  const libraryMap = useLibraries((state) => state.libraryMap);
  const change = (names: string[]) => editDraft((draft) => setOrClear(draft, "libraries", names));
  const choices = graphs
    .filter(({ id, name }) => id !== currentId && !libraries.includes(fileStem(name)))
    .map(({ id, name }) => ({ id, label: name, choose: () => change([...libraries, fileStem(name)]) }));
  return (
    <>
      <p className="field-help">
        Other graphs, whose trees then show under Trees, and whose named expressions can be used here. An export bundles
        what is used.
      </p>
      {libraries.map((name) => {
        const id = graphs.findLast((graph) => fileStem(graph.name) === fileStem(name))?.id;
        const expressions = Object.keys(libraryMap.get(name)?.expressions ?? {});
        return (
          <div key={name} className="field">
            <div className="row">
              <code className="grow ellipsis">{name}</code>
              {id && <LinkButton onClick={() => openGraph(id)}>Open</LinkButton>}
              <CloseButton
                label={`Stop using ${name}`}
                onClick={() => change(libraries.filter((other) => other !== name))}
              />
            </div>
            {expressions.length > 0 && <p className="field-help">Its expressions: {expressions.join(", ")}</p>}
          </div>
        );
      })}
      {choices.length > 0 ? (
        <Picker label="Use a graph as a library" noun="graph" text="Use a graph as a library…" link choices={choices} />
      ) : (
        <p className="field-help">Open or make another graph to use it.</p>
      )}
    </>
  );
}
