import { Button } from "../ui/Button.tsx";
import "./pack.css";
import { Braces, Copy, Trash2, Undo2 } from "lucide-react";
import { builtInOf } from "../../adapters/mock/built-in-packs.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { Path } from "../../runtime/problem.ts";
import { usePackStatus } from "../document/pack-loading.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { listAt, resolved, valueAt } from "../edits/pack-and-scenario.ts";
import { baseOf, packOf, withoutBase, writtenPath } from "../edits/pack-base.ts";
import { setValue } from "../forms/form.ts";
import { SchemaForm } from "../forms/SchemaForm.tsx";
import { PACK_SHAPE } from "../forms/schema-shapes.ts";
import { itemOf, type Shape } from "../forms/shape.ts";
import { askToConfirm } from "../shell/dialogs.ts";
import { showJson, useWorkspace } from "../shell/workspace-state.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { addAndShow, PackList } from "./PackList.tsx";
import {
  EMPTY_PACK,
  isSection,
  originOf,
  PACK_RULES,
  PARTS,
  pageOf,
  removePart,
  revertPart,
  type Section,
} from "./parts.ts";

const FORMULAS: Shape = { type: "object", additionalProperties: { type: "string", formula: "live" } };

async function startEmpty(): Promise<void> {
  const text =
    "Every spell, aura, item and unit of this graph's pack is removed, and one plain hero is left. Undo brings them back.";
  if (await askToConfirm({ title: "Start with an empty pack?", text, verb: "Start empty" }))
    setValue(["pack"], EMPTY_PACK);
}

/** The graph needs its own copy of what is to be edited as text. */
function showText(path: Path): void {
  const { graph } = present();
  const [, section, index] = path;
  if (isSection(section) && originOf(graph, section, Number(index)) === "inherited")
    setValue(path, structuredClone(valueAt(resolved(graph), path)));
  else if (typeof graph.pack !== "object") setValue(["pack"], withoutBase(graph, packOf(graph)));
  showJson(writtenPath(present().graph, path) ?? ["pack"]);
}

function originNote(graph: Graph, origin: ReturnType<typeof originOf> | undefined): string | undefined {
  if (baseOf(graph) === undefined)
    return typeof graph.pack === "object"
      ? undefined
      : "This is the built-in pack. Your first change copies it into the graph, which then carries it.";
  const base = `the built-in pack ${builtInOf(graph.pack)}`;
  if (origin === undefined) return `This graph builds on ${base}, and carries only what you change.`;
  return {
    inherited: `This comes from ${base}. Your first change copies it, and nothing else, into the graph.`,
    changed: `This is the graph's own copy. It takes the place of the one in ${base}.`,
    own: undefined,
  }[origin];
}

function MemberButtons({ section, index }: { section: Section; index: number }) {
  const graph = useGraph();
  const origin = originOf(graph, section, index);
  const copy = () => addAndShow(section, listAt(packOf(graph), [section])[index]);
  const revert = { label: "Go back to the built-in one", run: () => edit((now) => revertPart(now, section, index)) };
  const remove = {
    label: `Delete this ${PARTS[section].noun}`,
    run: () => edit((now) => removePart(now, section, index)),
  };
  return (
    <>
      <IconButton icon={Copy} command={{ label: "Duplicate", run: copy }} />
      {origin === "changed" && <IconButton icon={Undo2} command={revert} />}
      {origin === "own" && <IconButton icon={Trash2} command={remove} />}
    </>
  );
}

export default function PackView() {
  const graph = useGraph();
  const path = pageOf(graph, useWorkspace((state) => state.places.pack) ?? ["pack", "spells"]);
  if (usePackStatus() !== "ready") return <p className="empty">Waiting for the pack…</p>;
  const [, key, at] = path;
  const section = isSection(key) ? key : undefined;
  const index = Number(at);
  const [title, shape] = section
    ? [String(valueAt(resolved(graph), [...path, "name"]) ?? "No name"), itemOf(PACK_SHAPE.properties?.[section] ?? {})]
    : key === "formulas"
      ? ["Formulas", FORMULAS]
      : ["Player and rules", PACK_SHAPE];
  const note = originNote(graph, section && originOf(graph, section, index));
  return (
    <div className="fill pack">
      <PackList current={path} />
      <section key={path.join()} className="scroll stack pack-page" aria-label="Form">
        <div className="row">
          <h2 className="ellipsis">{title}</h2>
          <span className="muted grow">
            {section ? PARTS[section].noun : key && "that other formulas can use by name"}
          </span>
          <IconButton icon={Braces} command={{ label: "Edit as JSON", run: () => showText(path) }} />
          {section && <MemberButtons section={section} index={index} />}
        </div>
        {note && <p className="field-help">{note}</p>}
        <SchemaForm shape={shape} path={path} label={key === "formulas" ? title : "Pack"} rules={PACK_RULES} />
        {key === undefined && <Button onClick={startEmpty}>Start with an empty pack…</Button>}
      </section>
    </div>
  );
}
