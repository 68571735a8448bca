import { ChevronRight } from "lucide-react";
import { useMemo, useState } from "react";
import type { Intervention } from "../../debugger/debug-target.ts";
import type { Unit } from "../../game/frame.ts";
import { library } from "../../nodes/index.ts";
import { rounded } from "../../runtime/wording.ts";
import { sortByAvailability } from "../checking/availability.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { command } from "../run/connection.ts";
import type { Playback } from "../run/playback.ts";
import { CloseButton } from "../ui/Button.tsx";
import { NumberInput } from "../ui/CommitInput.tsx";
import { Select } from "../ui/Select.tsx";
import { SearchBox } from "../ui/TextInput.tsx";
import { PendingList } from "./PendingList.tsx";
import { changeKeys, type StateRow, searchRows, stateRows } from "./state-rows.ts";
import { WatchList } from "./WatchList.tsx";

const intervene = (change: Intervention) => command({ type: "intervene", change });
/** Yards before the player at which a new enemy appears. */
const SPAWN_DISTANCE = 15;
/** A change stays marked for this much game time during play. */
const MARK_SECONDS = 0.8;

interface TreeProps {
  rows: readonly StateRow[];
  depth: number;
  playback: Playback;
  changed(id: string): boolean;
  isOpen(row: StateRow): boolean;
  toggle(id: string): void;
}

function Rows({ rows, ...props }: TreeProps) {
  const { depth, playback, changed, isOpen, toggle } = props;
  const editable = playback.view.canIntervene;
  return (
    <ul>
      {rows.map((row) => {
        const { id, name, value, children, setTo, remove, aurasOf } = row;
        return (
          <li key={id}>
            <div
              className="row list-row state-row"
              data-testid={`state ${id}`}
              data-changed={changed(id)}
              style={{ paddingLeft: depth * 14 + (children ? 0 : 16) }}
            >
              {children ? (
                <button type="button" className="row grow" aria-expanded={isOpen(row)} onClick={() => toggle(id)}>
                  <ChevronRight size={12} />
                  <span className="ellipsis">{name}</span>
                </button>
              ) : (
                <span className="grow ellipsis muted">{name}</span>
              )}
              <span className="tabular state-value">{value}</span>
              {editable && setTo && (
                <NumberInput
                  className="small tabular"
                  label={`Set ${name}`}
                  value={rounded(setTo.current)}
                  onCommit={(next) => intervene(setTo.change(next))}
                />
              )}
              {editable && aurasOf && (
                <Select
                  label="Add an aura"
                  value=""
                  options={[
                    ["", "Add…"],
                    ...sortByAvailability(playback.setup.catalog.auras).map((aura) => [aura.id, aura.name] as const),
                  ]}
                  onChange={(auraId) => intervene({ type: "addAura", unitId: aurasOf, auraId })}
                />
              )}
              {editable && remove && (
                <CloseButton className="row muted" label={`Remove ${name}`} onClick={() => intervene(remove)} />
              )}
            </div>
            {children && isOpen(row) && <Rows {...props} rows={children} depth={depth + 1} />}
          </li>
        );
      })}
    </ul>
  );
}

/** Marks what differs from the previous moment. During play a mark lingers, so that it can be seen. */
function useChanges(rows: readonly StateRow[], { view, time }: Playback): (id: string) => boolean {
  const [seen, setSeen] = useState(() => ({
    tick: view.moment.tick,
    values: changeKeys(rows),
    marks: new Map<string, number>(),
  }));
  if (seen.tick !== view.moment.tick) {
    const values = changeKeys(rows);
    const marks = new Map(
      view.activity === "playing" ? [...seen.marks].filter(([, at]) => time - at < MARK_SECONDS) : [],
    );
    for (const [id, value] of values) if (seen.values.get(id) !== value) marks.set(id, time);
    setSeen({ tick: view.moment.tick, values, marks });
  }
  return (id) => seen.marks.has(id);
}

function Spawn({ playback: { view } }: { playback: Playback }) {
  const rulebook = useSymbolTable().mockSetup?.rulebook;
  if (!view.live || view.remote || view.outcome.result) return null;
  if (!view.canIntervene) {
    return (
      <button type="button" className="link ellipsis" onClick={() => command({ type: "seek", to: "latest" })}>
        Pause at the latest tick to change these
      </button>
    );
  }
  const { units, playerId } = view.moment.record.frame;
  const { position, heading } = units.find(({ id }) => id === playerId) as Unit;
  const ahead = (from: number, turn: (angle: number) => number) =>
    Math.round(from + SPAWN_DISTANCE * turn((heading * Math.PI) / 180));
  const at = { x: ahead(position.x, Math.cos), y: ahead(position.y, Math.sin), z: position.z };
  const names = rulebook?.units.filter((unit) => unit !== rulebook.player).map(({ name }) => name) ?? [];
  return (
    <Select
      className="spawn"
      label="Spawn an enemy"
      value=""
      options={[["", "Spawn an enemy…"], ...(names.length > 0 ? names : ["Enemy"])]}
      onChange={(name) => intervene({ type: "spawn", name, at })}
    />
  );
}

function StateTree({ playback }: { playback: Playback }) {
  const [query, setQuery] = useState("");
  const [toggled, setToggled] = useState<ReadonlySet<string>>(new Set());
  const { record } = playback.view.moment;
  const rows = useMemo(() => stateRows(record, playback.setup), [record, playback.setup]);
  const changed = useChanges(rows, playback);
  const wanted = query.trim().toLowerCase();
  const found = searchRows(rows, wanted);
  const isOpen = ({ id, aurasOf }: StateRow) =>
    wanted !== "" || toggled.has(id) !== (aurasOf !== undefined || id === "variables");
  const toggle = (id: string) =>
    setToggled(new Set(toggled.has(id) ? [...toggled].filter((other) => other !== id) : [...toggled, id]));
  return (
    <section className="column state-tree" aria-label="State">
      <div className="row">
        <SearchBox label="Search the state" value={query} onChange={setQuery} />
        <Spawn playback={playback} />
      </div>
      <div className="scroll">
        {found.length === 0 && (
          <p className="empty">Nothing matches. Search by the name of a unit, aura, spell or variable.</p>
        )}
        <Rows rows={found} depth={0} playback={playback} changed={changed} isOpen={isOpen} toggle={toggle} />
      </div>
    </section>
  );
}

export function StatePanel({ playback }: { playback: Playback }) {
  const hasTriggers = [...playback.describer.index.byId.values()].some(
    ({ node }) => library.nodes.get(node.type)?.pending,
  );
  return (
    <div className="state">
      <StateTree playback={playback} />
      {hasTriggers && <PendingList playback={playback} />}
      <WatchList watches={playback.view.watches} />
    </div>
  );
}
