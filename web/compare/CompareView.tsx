import { notifyInfo } from "../shell/notices.ts";
import { Button } from "../ui/Button.tsx";
import "./compare.css";
import { Dialog } from "radix-ui";
import { useEffect, useMemo, useRef, useState } from "react";
import { isPackLoaded } from "../../adapters/mock/built-in-packs.ts";
import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { messageOf } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { type Change, diffGraphs } from "../../tools/sharing/diff.ts";
import { layOut } from "../canvas/layout.ts";
import { fetchPackOf } from "../document/pack-loading.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { TreeImage } from "../share/TreeImage.tsx";
import { closeDialog, showDialog } from "../shell/dialogs.ts";
import { listGraphs } from "../storage/database.ts";
import { useStorage } from "../storage/state.ts";
import { listVersions, saveVersion } from "../storage/versions.ts";
import { Select } from "../ui/Select.tsx";
import { ChangeList } from "./ChangeList.tsx";
import { cardIdOf, marksOf, mergedTree } from "./merged.ts";

interface Other {
  title: string;
  text: string;
  isVersion: boolean;
}

function Differences({ older, newer }: { older: Graph; newer: Graph }) {
  const difference = useMemo(() => diffGraphs(older, newer), [older, newer]);
  const { changes } = difference;
  const [chosen, setChosen] = useState<Pick<Change, "kind" | "tree" | "nodeId"> | undefined>(
    changes.find(({ tree }) => tree !== undefined),
  );
  const tree = chosen?.tree ?? newer.main;
  const picture = useMemo(() => {
    const titles = new Map<string, string>();
    const layout = layOut(mergedTree(difference, tree, titles), ({ id }) => titles.get(id) ?? "");
    return <TreeImage layout={layout} title={`The changes in ${tree}`} marks={marksOf(difference.changes)} />;
  }, [difference, tree]);
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    if (chosen)
      frame.current
        ?.querySelector(`[data-picture="${CSS.escape(cardIdOf(chosen))}"]`)
        ?.scrollIntoView({ block: "center", inline: "nearest" });
  }, [chosen]);
  if (changes.length === 0) return <p className="empty">The two are the same.</p>;
  return (
    <div className="differences">
      <div className="differences-list">
        <h3 className="heading">{counted(changes.length, "change")}, from that to the open graph</h3>
        <ChangeList changes={changes} onChoose={(change) => change.tree !== undefined && setChosen({ ...change })} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else that takes the focus */}
      <section ref={frame} className="scroll differences-picture" aria-label={`The tree ${tree}`} tabIndex={0}>
        <h3 className="heading">{tree}</h3>
        {picture}
      </section>
    </div>
  );
}

function restore(version: Graph): void {
  saveVersion(useStorage.getState().currentId, present().graph).catch(() => {});
  closeDialog();
  if (edit(() => ({ graph: version, select: [] }))) notifyInfo("That version is back. Undo brings back the later one.");
}

function CompareView({ others }: { others: Other[] }) {
  const graph = useGraph();
  const [index, setIndex] = useState(0);
  const other = others[index];
  const older = useMemo(() => {
    try {
      return other && parseGraph(other.text);
    } catch (thrown) {
      return messageOf(thrown);
    }
  }, [other]);
  // Without its pack the comparison still holds, and shows ids for the names of spells.
  const [fetched, setFetched] = useState<Graph>();
  const hasWaited = typeof older !== "object" || isPackLoaded(older) || fetched === older;
  useEffect(() => {
    if (!hasWaited) void fetchPackOf(older).then(() => setFetched(older));
  }, [older, hasWaited]);
  return (
    <div className="stack dialog-form compare">
      <div className="row">
        <Dialog.Title>Compare with</Dialog.Title>
        {other && (
          <Select
            large
            label="Compare with"
            value={String(index)}
            options={others.map(({ title }, place) => [String(place), title] as const)}
            onChange={(value) => setIndex(Number(value))}
          />
        )}
        <span className="grow" />
        {other?.isVersion && typeof older === "object" && (
          <Button onClick={() => restore(older)}>Restore that version</Button>
        )}
        <Dialog.Close className="button">Close</Dialog.Close>
      </div>
      {!hasWaited ? (
        <p className="empty">Loading its pack…</p>
      ) : typeof older === "object" ? (
        <Differences key={index} older={older} newer={graph} />
      ) : (
        <p className="empty">
          {older ??
            "There is nothing to compare with yet. A version is kept when you start editing, every ten minutes, and at Ctrl+S. Any other graph that you open shows here too."}
        </p>
      )}
    </div>
  );
}

export async function showComparison(): Promise<void> {
  const { currentId } = useStorage.getState();
  const now = serializeGraph(present().graph);
  const [versions, graphs] = await Promise.all([listVersions(currentId).catch(() => []), listGraphs().catch(() => [])]);
  const when = (time: number) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
  const others = [
    ...versions
      .filter(({ text }) => text !== now)
      .map(({ savedAt, text }) => ({ title: `This graph at ${when(savedAt)}`, text, isVersion: true })),
    ...graphs
      .filter(({ id }) => id !== currentId)
      .map(({ name, text }) => ({ title: `“${name}”`, text, isVersion: false })),
  ];
  showDialog({ kind: "own", title: "Compare", size: "full", body: <CompareView others={others} /> });
}
