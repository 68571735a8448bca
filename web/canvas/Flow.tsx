import {
  Background,
  type CoordinateExtent,
  type OnNodesChange,
  ReactFlow,
  SelectionMode,
  type Viewport,
} from "@xyflow/react";
import { Maximize, Minus, Plus } from "lucide-react";
import { type MouseEvent, useMemo, useRef, useState } from "react";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { viewCommands } from "../commands/view.ts";
import { present, select, useGraph, useSelection, useTreeName } from "../document/store.ts";
import { indexOf, treeIn } from "../edits/change.ts";
import { deferred } from "../ui/deferred.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import type { Size } from "../ui/use-size.ts";
import { Card } from "./Card.tsx";
import { Connector } from "./Connector.tsx";
import { MAX_ZOOM, MIN_CARD_ZOOM, minZoomFor, visibleRect } from "./camera.ts";
import { DropMark } from "./DragGhost.tsx";
import { elementsIn, type FlowNode } from "./elements.ts";
import { type Layout, layOut } from "./layout.ts";
import { Minimap } from "./Minimap.tsx";
import { NoteCard } from "./NoteCard.tsx";
import { initialViewport, saveViewport, useCamera } from "./use-camera.ts";
import { onConnectEnd } from "./wiring.ts";

const Overview = deferred(async () => (await import("./Overview.tsx")).Overview);

const NODE_TYPES = { card: Card, note: NoteCard };
const EDGE_TYPES = { branch: Connector };
/** The cards handed to React Flow change only when the view crosses a line of this grid. */
const TILE = 300;

function useLayout(): Layout {
  const graph = useGraph();
  const tree = useTreeName();
  const selection = useSelection();
  const { title } = useSymbolTable();
  // Folded nodes above the selection are held open, with no edit, so that a search or a problem can lead inside.
  const foldedAbove: string[] = [];
  for (let above = indexOf(graph).byId.get(selection[0] ?? "")?.parent; above; above = above.parent) {
    if (above.node.folded) foldedAbove.push(above.node.id);
  }
  const opened = JSON.stringify(foldedAbove);
  return useMemo(() => layOut(treeIn(graph, tree), title, new Set(JSON.parse(opened))), [graph, tree, title, opened]);
}

/** None in an overview. */
function tilesOf(viewport: Viewport, size: Size): string | null {
  if (viewport.zoom < MIN_CARD_ZOOM) return null;
  const { x, y, width, height } = visibleRect(viewport, size);
  return [x, y, x + width, y + height].map((edge) => Math.floor(edge / TILE)).join();
}

function choose({ shiftKey, ctrlKey, metaKey }: MouseEvent, { id }: FlowNode): void {
  const { selection } = present();
  if (!shiftKey && !ctrlKey && !metaKey) select([id]);
  else select(selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
}

export function Flow({ place, size }: { place: string; size: Size }) {
  const layout = useLayout();
  const selection = useSelection();
  const element = useRef<HTMLDivElement>(null);
  const isBoxSelecting = useRef(false);
  const [opening] = useState(() => initialViewport(place, layout, size));
  const [settled, setSettled] = useState(opening);
  useCamera(layout, size, element);

  const tiles = tilesOf(settled, size);
  const { nodes, edges } = useMemo(() => {
    if (tiles === null) return { nodes: [], edges: [] };
    const [left = 0, top = 0, right = 0, bottom = 0] = tiles.split(",").map((tile) => Number(tile) * TILE);
    return elementsIn(
      layout,
      { x: left - TILE, y: top - TILE, width: right - left + 3 * TILE, height: bottom - top + 3 * TILE },
      selection,
    );
  }, [layout, tiles, selection]);

  // An overview is as wide as the view wherever that is, so the view stays over the tree, for when the cards are back.
  const extent = useMemo((): CoordinateExtent => {
    const { x, width } = layout.bounds;
    const [left, right] = tiles === null ? [x, x + width] : [-Infinity, Infinity];
    return [
      [left, -Infinity],
      [right, Infinity],
    ];
  }, [layout, tiles]);

  const onViewportChange = (viewport: Viewport) => {
    saveViewport(place, viewport);
    if (tilesOf(viewport, size) !== tiles) setSettled(viewport);
  };
  // Clicks are handled by `choose`, since React Flow does not know of selected cards that are out of view.
  const onNodesChange: OnNodesChange<FlowNode> = (changes) => {
    if (!isBoxSelecting.current) return;
    const chosen = new Set(present().selection);
    for (const change of changes) {
      if (change.type === "select") chosen[change.selected ? "add" : "delete"](change.id);
    }
    select([...chosen]);
  };
  const setBoxSelecting = (on: boolean) => () => {
    isBoxSelecting.current = on;
    if (on) select([]);
  };
  return (
    <ReactFlow<FlowNode>
      ref={element}
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      defaultViewport={opening}
      minZoom={minZoomFor(layout.bounds, size)}
      translateExtent={extent}
      maxZoom={MAX_ZOOM}
      panOnScroll
      panOnScrollSpeed={1}
      zoomOnDoubleClick={false}
      panActivationKeyCode={null}
      deleteKeyCode={null}
      selectionMode={SelectionMode.Partial}
      nodesDraggable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      connectOnClick={false}
      elevateNodesOnSelect={false}
      disableKeyboardA11y
      attributionPosition="bottom-right"
      onViewportChange={onViewportChange}
      onNodesChange={onNodesChange}
      onSelectionStart={setBoxSelecting(true)}
      onSelectionEnd={setBoxSelecting(false)}
      onNodeClick={choose}
      onPaneClick={() => select([])}
      onConnectEnd={onConnectEnd}
    >
      {tiles === null ? (
        <Overview layout={layout} size={size} flowElement={element} />
      ) : (
        <Background gap={20} size={1.2} color="var(--line-strong)" />
      )}
      <DropMark />
      <div className="canvas-tools nopan">
        {tiles !== null && <Minimap layout={layout} size={size} />}
        <div className="row">
          <IconButton small icon={Minus} command={viewCommands.zoomOut} />
          <IconButton small icon={Maximize} command={viewCommands.fit} />
          <IconButton small icon={Plus} command={viewCommands.zoomIn} />
        </div>
      </div>
    </ReactFlow>
  );
}
