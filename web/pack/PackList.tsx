import { Plus } from "lucide-react";
import { useState } from "react";
import type { Path } from "../../runtime/problem.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { listAt } from "../edits/pack-and-scenario.ts";
import { baseOf, mergedPath, packOf } from "../edits/pack-base.ts";
import { showFormAt } from "../shell/workspace-state.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { ListItem } from "../ui/ListItem.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { SearchBox } from "../ui/TextInput.tsx";
import { addPart, originOf, PARTS, pageOf, type Section } from "./parts.ts";

export function addAndShow(section: Section, copied?: Record<string, unknown>): void {
  const index = listAt(packOf(present().graph), [section]).length;
  if (edit((graph) => addPart(graph, section, copied))) showFormAt(["pack", section, index]);
}

/** Every page of the pack, by section. `current` is the path of the open one. */
export function PackList({ current }: { current: Path }) {
  const graph = useGraph();
  const [query, setQuery] = useState("");
  const wanted = query.trim().toLowerCase();
  const problems = useDiagnostics().problems.filter(({ path }) => path[0] === "pack" && path[1] !== "character");
  const pages = problems.map(({ path }) => pageOf(graph, mergedPath(graph, path)).join());
  // `mark` says how the entry differs from the base pack's.
  const row = (path: Path, name: string, mark?: string) => (
    <ListItem key={path.join()} isCurrent={path.join() === current.join()} onClick={() => showFormAt(path)}>
      <span className="ellipsis grow">{name}</span>
      {mark && <span className="heading">{mark}</span>}
      <SeverityIcon problems={problems.filter((_, index) => pages[index] === path.join())} />
    </ListItem>
  );
  const rowsOf = (section: Section) => {
    const found = listAt(packOf(graph), [section])
      .map(({ name = "No name" }, index) => ({ name: String(name), index }))
      .filter(({ name }) => name.toLowerCase().includes(wanted));
    // The order of stats and of talents has a meaning. In the rest, it only tells which base each came from.
    if (baseOf(graph) && section !== "stats" && section !== "talents")
      found.sort((a, b) => a.name.localeCompare(b.name));
    return found.map(({ name, index }) => {
      const mark =
        baseOf(graph) && { inherited: undefined, changed: "changed", own: "yours" }[originOf(graph, section, index)];
      return row(["pack", section, index], name, mark);
    });
  };
  return (
    <nav className="pack-list" aria-label="Parts of the pack">
      <SearchBox label="Search the pack" value={query} onChange={setQuery} />
      <div className="scroll">
        <ul>
          {row(["pack"], "Player and rules")}
          {row(["pack", "formulas"], "Formulas")}
        </ul>
        {Object.entries(PARTS).map(([key, { title, noun }]) => {
          const rows = rowsOf(key as Section);
          return (
            <section key={key} aria-label={title} hidden={wanted !== "" && rows.length === 0}>
              <div className="row section-bar">
                <h2 className="heading grow">{title}</h2>
                <IconButton
                  small
                  icon={Plus}
                  command={{ label: `New ${noun}`, run: () => addAndShow(key as Section) }}
                />
              </div>
              <ul>{rows}</ul>
            </section>
          );
        })}
      </div>
    </nav>
  );
}
