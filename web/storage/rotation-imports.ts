import { builtInOf, CLASS_PACKS } from "../../adapters/mock/built-in-packs.ts";
import { decodeText, refuseOversized } from "../../runtime/input/decode.ts";
import { readJson } from "../../runtime/input/json.ts";
import { messageOf, refuse } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import type { Finding } from "../../tools/formats/converting/report.ts";
import { stemOf } from "../../tools/formats/foreign.ts";
import { type ImportedLogic, mayBeWowsims, TOOLS } from "../../tools/formats/logic.ts";
import { layoutOf } from "../../tools/formats/wowsims/layout.ts";
import { importGraph } from "../../tools/sharing/import-graph.ts";
import { showReport } from "../binding/ReportView.tsx";
import { useBinding } from "../binding/store.ts";
import { fetchPackOf, unfetchedPack } from "../document/pack-loading.ts";
import { edit, present } from "../document/store.ts";
import { closeDialog } from "../shell/dialogs.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";
import { showCanvas, showCharacter, useWorkspace } from "../shell/workspace-state.ts";
import { askForCharacter, askForGear } from "../wowsims/dialogs.tsx";
import { loadDatabase, storeDatabase } from "../wowsims/item-database.ts";
import { UNTITLED } from "./export.ts";
import { chooseFiles } from "./file-chooser.ts";
import { addGraph } from "./open-graph.ts";
import { useStorage } from "./state.ts";

interface Source {
  text: string;
  /** Empty for pasted text. */
  fileName: string;
}

/** The import that has asked for db.json. */
let waiting: Source | null = null;

const asksForDatabase = ({ grade, text }: Finding) => grade === "needs you" && text.includes("db.json");

function report({ text, fileName }: Source, { tool, findings }: ImportedLogic): void {
  const made = { source: fileName || "The pasted text", tool: TOOLS[tool], findings, lines: text.split(/\r\n?|\n/) };
  useBinding.setState(({ reports }) => ({ reports: { ...reports, [useStorage.getState().currentId]: made } }));
  showCanvas();
  showReport(made);
}

/** Whether it is a wowsims rotation with no character, which the open graph's could play. */
function suitsOpenGraph({ text }: Source, { tool, graph }: ImportedLogic): boolean {
  const open = builtInOf(present().graph.pack) ?? "";
  const isOfItsClass = graph.pack === undefined || builtInOf(graph.pack) === open;
  return tool === "wowsims" && CLASS_PACKS.includes(open) && isOfItsClass && !layoutOf(readJson(text))?.player;
}

async function pasteOntoCharacter(source: Source): Promise<void> {
  const imported = await importGraph(source.text, "", { database: await loadDatabase(), onto: present().graph });
  if (imported && edit(() => ({ graph: imported.graph, select: [] }))) report(source, imported);
}

/** A pasted text has no name, so its graph is called after its class. */
function named({ graph }: ImportedLogic, { fileName }: Source) {
  const className = builtInOf(graph.pack)?.match(/^classic-(.*)/)?.[1];
  return fileName === "" && className ? { ...graph, name: `Imported ${className}` } : graph;
}

function chooseDatabase(): void {
  const take = async ([file]: File[]) => {
    if (file === undefined) return;
    try {
      refuseOversized(file.size);
      await openDatabase(decodeText(new Uint8Array(await file.arrayBuffer())));
    } catch (thrown) {
      notifyError(`${file.name} could not be read. ${messageOf(thrown).split("\n")[0]}`);
    }
  };
  chooseFiles(take, { multiple: false });
}

async function openAsNew(source: Source, imported: ImportedLogic, hasDatabase: boolean): Promise<void> {
  const lacksGear = !hasDatabase && imported.findings.some(asksForDatabase);
  if (lacksGear) {
    const question = askForGear(chooseDatabase);
    waiting = source;
    const answer = await question;
    if (waiting === source) waiting = null;
    if (answer === null) return;
  }
  if (!(await addGraph(named(imported, source)))) return;
  report(source, imported);
  if (!lacksGear) return;
  useWorkspace.setState({ characterPage: "gear" });
  showCharacter();
}

/** Opens another tool's rotation or tree. Returns false if the text is none. */
export async function importRotationOrTree(source: Source): Promise<boolean> {
  const isWowsims = mayBeWowsims(source.text);
  const fetched = isWowsims ? await Promise.all(CLASS_PACKS.map((pack) => fetchPackOf({ pack }))) : [];
  if (fetched.includes(false))
    refuse(`${unfetchedPack({ pack: CLASS_PACKS[fetched.indexOf(false)] })} Then reload the page.`);
  const database = isWowsims ? await loadDatabase() : undefined;
  const imported = await importGraph(source.text, stemOf(source.fileName), { database });
  if (imported === null) return false;
  const player = suitsOpenGraph(source, imported) ? await askForCharacter(present().graph.name || UNTITLED) : "default";
  if (player === "present") await pasteOntoCharacter(source);
  else if (player === "default") await openAsNew(source, imported, database !== undefined);
  return true;
}

/** Takes wowsims' db.json, and goes on with an import that was waiting for it. */
export async function openDatabase(text: string): Promise<void> {
  const { database, isStored } = await storeDatabase(text);
  const source = waiting;
  if (source) {
    closeDialog();
    await importRotationOrTree(source);
  }
  const read = `Read wowsims' database, with ${counted(database.itemNames.size, "item")}.`;
  const kept = isStored
    ? "This browser remembers it for your imports."
    : "The browser could not store it, so it lasts until this tab is closed.";
  notifyInfo(`${read} ${kept}`);
}
