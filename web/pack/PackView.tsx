import "./pack.css";
import { Braces, CircleAlert, Copy, Plus, Trash2 } from "lucide-react";
import { isError, type Path } from "../../runtime/problem.ts";
import { useFindings } from "../checking/findings.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { listAt, packOf } from "../edits/stage.ts";
import { put } from "../forms/form.ts";
import { SchemaForm } from "../forms/SchemaForm.tsx";
import { itemOf } from "../forms/shape.ts";
import { confirmFirst } from "../shell/dialogs.ts";
import { showJson, showPlace, useWorkspace } from "../shell/workspace-state.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { addPart, EMPTY_PACK, isSection, PACK_RULES, PACK_SHAPE, PARTS, removePart, type Section } from "./parts.ts";

function add(section: Section, copied?: Record<string, unknown>): void {
  const index = listAt(packOf(present().graph), [section]).length;
  if (edit((graph) => addPart(graph, section, copied))) showPlace(["pack", section, index]);
}

async function startEmpty(): Promise<void> {
  const text =
    "Every spell, aura, item and unit of this graph's pack is removed, and one plain hero is left. Undo brings them back.";
  if (await confirmFirst({ title: "Start with an empty pack?", text, verb: "Start empty" })) put(["pack"], EMPTY_PACK);
}

function showText(path: Path): void {
  const { graph } = present();
  if (typeof graph.pack !== "object") put(["pack"], packOf(graph));
  showJson(path);
}

function Row({ path, name, current }: { path: Path; name: string; current: boolean }) {
  const isWithin = ([top, section, index]: Path) =>
    top === "pack" && (isSection(section) ? section === path[1] && index === path[2] : path.length === 1);
  const isWrong = useFindings().problems.some((problem) => isError(problem) && isWithin(problem.path));
  return (
    <li className="shelf-item" data-current={current}>
      <button type="button" className="row grow" aria-current={current} onClick={() => showPlace(path)}>
        <span className="ellipsis grow">{name}</span>
        {isWrong && <CircleAlert size={13} color="var(--danger)" aria-label="It has a mistake" />}
      </button>
    </li>
  );
}

export default function PackView() {
  const graph = useGraph();
  const pack = packOf(graph);
  const [, wanted = "spells", at = 0] = useWorkspace((state) => state.places.pack) ?? [];
  const isTop = useWorkspace((state) => state.places.pack?.length === 1);
  const part = isSection(wanted) && !isTop ? listAt(pack, [wanted])[Number(at)] : undefined;
  const section = part && (wanted as Section);
  const path = section ? ["pack", section, Number(at)] : ["pack"];
  const shape = section ? itemOf(PACK_SHAPE.properties?.[section] ?? {}) : PACK_SHAPE;
  return (
    <div className="pack">
      <nav className="scroll pack-list" aria-label="Parts of the pack">
        <ul>
          <Row path={["pack"]} name="Player and rules" current={!section} />
        </ul>
        {Object.entries(PARTS).map(([key, { title, noun }]) => (
          <section key={key} aria-label={title}>
            <div className="row shelf-bar">
              <h2 className="heading grow">{title}</h2>
              <IconButton small icon={Plus} command={{ label: `New ${noun}`, run: () => add(key as Section) }} />
            </div>
            <ul>
              {listAt(pack, [key]).map(({ name }, index) => {
                const place = ["pack", key, index];
                return (
                  <Row
                    key={place.join()}
                    path={place}
                    name={String(name ?? "No name")}
                    current={section === key && index === at}
                  />
                );
              })}
            </ul>
          </section>
        ))}
      </nav>
      <section className="scroll pack-page" aria-label="Form">
        <div className="row">
          <h2 className="ellipsis">{String(part ? (part.name ?? "No name") : "Player and rules")}</h2>
          <span className="muted grow">{section && PARTS[section].noun}</span>
          <IconButton icon={Braces} command={{ label: "Edit as JSON", run: () => showText(path) }} />
          {section && <IconButton icon={Copy} command={{ label: "Duplicate", run: () => add(section, part) }} />}
          {section && (
            <IconButton
              icon={Trash2}
              command={{
                label: `Delete this ${PARTS[section].noun}`,
                run: () => edit((current) => removePart(current, section, Number(at))),
              }}
            />
          )}
        </div>
        {typeof graph.pack !== "object" && (
          <p className="field-help">
            This is the built-in pack. Your first change copies it into the graph, which then carries it.
          </p>
        )}
        <SchemaForm key={path.join()} shape={shape} path={path} label="Pack" rules={PACK_RULES} />
        {!section && (
          <button type="button" className="button" onClick={startEmpty}>
            Start with an empty pack…
          </button>
        )}
      </section>
    </div>
  );
}
