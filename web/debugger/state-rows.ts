import type { Intervention } from "../../debugger/debug-target.ts";
import { pastGame } from "../../debugger/recording/past-game.ts";
import type { RunSetup, TickRecord } from "../../debugger/recording/record.ts";
import { restoreValue } from "../../debugger/recording/stored-values.ts";
import { type Catalog, nameIn } from "../../game/catalog.ts";
import { diminishedShare } from "../../game/control.ts";
import type { Unit } from "../../game/frame.ts";
import { edgeDistance } from "../../game/geometry.ts";
import type { ItemCount } from "../../game/inventory.ts";
import { sideNameOf } from "../../game/sides.ts";
import type { Snapshot } from "../../game/snapshot.ts";
import { actorKey, actorKeyOf, idsOf } from "../../runtime/engine/keys.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { grouped, rounded } from "../../runtime/wording.ts";
import { secondsLeft } from "../world/aura-time.ts";
import { cooldownsOf } from "../world/cooldowns.ts";
import { navigationRows } from "./navigation-rows.ts";
import { squadRows } from "./squad-rows.ts";
import { threatRows } from "./threat-rows.ts";

export interface StateRow {
  id: string;
  name: string;
  value: string;
  /** What counts as a change, where the value runs down with the clock. */
  changeKey?: string;
  children?: StateRow[];
  /** Makes the change that gives it another number. */
  setTo?: { current: number; change(value: number): Intervention };
  remove?: Intervention;
  /** It lists this unit's auras. */
  aurasOf?: string;
}

const stackText = ({ itemId, count }: ItemCount, { items }: Catalog) =>
  `${nameIn(items, itemId)}${count > 1 ? ` ×${count}` : ""}`;

function bagRow({ inventory }: Snapshot, catalog: Catalog): StateRow {
  const { stacks, worn, slots, money } = inventory;
  const rows = (lots: readonly ItemCount[], value: string) =>
    lots.map((lot, index) => ({
      id: `${value} ${index}`,
      name: stackText(lot, catalog),
      value,
      changeKey: stackText(lot, catalog),
    }));
  const children = [
    { id: "money", name: "money", value: grouped(money) },
    ...rows(stacks, "in the bags"),
    ...rows(worn, "worn"),
  ];
  return { id: "bags", name: "Bags", value: `${stacks.length} of ${slots}`, children };
}

/** More auras that never run out, such as a raid's buffs, are folded away. */
const MAX_LASTING = 4;

function unitRow(unit: Unit, { frame }: TickRecord, { catalog }: RunSetup): StateRow {
  const unitId = unit.id;
  const other = (id: string | null) => frame.units.find((candidate) => candidate.id === id);
  const row = (name: string, value: string, more: Partial<StateRow> = {}): StateRow => ({
    id: `${unitId} ${name}`,
    name,
    value,
    ...more,
  });
  const left = (moment: number) => `${(moment - frame.time).toFixed(1)} s`;
  const isLasting = (endsAt: number | null) => secondsLeft(endsAt, frame.time) === null;
  const { cast, health, healthMax, position } = unit;

  const auras = unit.auras.map(({ id, sourceId, stacks, endsAt }) =>
    row(
      nameIn(catalog.auras, id),
      `${stacks > 1 ? `×${stacks}, ` : ""}${endsAt === null || isLasting(endsAt) ? "lasting" : left(endsAt)}`,
      {
        id: `${unitId} aura ${id} ${sourceId}`,
        changeKey: `${stacks} ${endsAt}`,
        remove: { type: "removeAura", unitId, auraId: id },
      },
    ),
  );
  const lasting = auras.filter((_, index) => isLasting(unit.auras[index]?.endsAt ?? null));
  const auraRows =
    lasting.length > MAX_LASTING
      ? [
          ...auras.filter((one) => !lasting.includes(one)),
          row("lasting auras", String(lasting.length), { children: lasting }),
        ]
      : auras;
  return row(
    other(frame.playerId)?.targetId === unitId ? `${unit.name} (target)` : unit.name,
    health > 0 ? `${rounded((100 * health) / healthMax, 1)}%` : unit.ghost ? "ghost" : "dead",
    {
      id: unitId,
      children: [
        row("health", `${grouped(health)} of ${grouped(healthMax)}`, {
          setTo: { current: health, change: (value) => ({ type: "health", unitId, value }) },
        }),
        ...unit.powers.map(({ kind, value: current, max }) =>
          row(kind, `${grouped(current)} of ${grouped(max)}`, {
            setTo: { current, change: (value) => ({ type: "power", unitId, kind, value }) },
          }),
        ),
        row("auras", String(auras.length), { children: auraRows, aurasOf: unitId }),
        row("casting", cast ? `${cast.name}, ${left(cast.endsAt)}` : "no", { changeKey: String(cast?.startedAt) }),
        ...unit.swings.map(({ hand, nextAt }) =>
          row(`${hand} swing`, nextAt > frame.time ? left(nextAt) : "ready", { changeKey: String(nextAt) }),
        ),
        ...unit.diminishing
          .filter(({ resetsAt }) => resetsAt > frame.time)
          .map(({ kind, resetsAt }) =>
            row(`next ${kind}`, `${100 * diminishedShare(unit.diminishing, kind, frame.time)}% for ${left(resetsAt)}`, {
              changeKey: String(resetsAt),
            }),
          ),
        ...(unit.hasLoot
          ? [row("loot", unit.loot?.map((lot) => stackText(lot, catalog)).join(", ") ?? "not opened")]
          : []),
        row("target", other(unit.targetId)?.name ?? "none"),
        ...threatRows(unit, frame),
        row("distance", `${rounded(edgeDistance(unit, other(frame.playerId) ?? unit), 1)} yd`),
        ...(["x", "y", "z"] as const).map((axis) =>
          row(axis, rounded(position[axis]), {
            setTo: {
              current: position[axis],
              change: (value) => ({ type: "move", unitId, to: { ...position, [axis]: value } }),
            },
          }),
        ),
        row("heading", `${rounded(unit.heading, 0)}°`),
        ...Object.entries(unit.fields ?? {}).map(([name, value]) =>
          row(name, showValue(value), { id: `${unitId} field ${name}` }),
        ),
        row("side", sideNameOf(unit)),
        row("combat", String(unit.combat)),
      ],
    },
  );
}

/** The state at one tick, as a tree. */
export function stateRows(record: TickRecord, setup: RunSetup): StateRow[] {
  const { frame } = record;
  const game = pastGame(setup, frame);
  const cooldowns = cooldownsOf({ catalog: setup.catalog, frame }).map(({ id, name, spell, left }) => {
    const wait = spell.charges < spell.maxCharges ? `${left.toFixed(1)} s` : "ready";
    const value = spell.maxCharges > 1 ? `${spell.charges} of ${spell.maxCharges}, ${wait}` : wait;
    return { id: `cooldown ${id}`, name, value, changeKey: String(spell.charges) };
  });
  const gcd = {
    id: "gcd",
    name: "Global cooldown",
    value: frame.gcdEndsAt > frame.time ? `${(frame.gcdEndsAt - frame.time).toFixed(1)} s` : "ready",
    changeKey: String(frame.gcdEndsAt),
  };
  const ownersOf = (call: string) => {
    const actor = [
      ...(record.actors ?? []),
      ...(frame.features ?? []).map(({ id, name }) => ({ key: actorKey(id), name })),
    ].find(({ key }) => key === actorKeyOf(call));
    return [...(actor ? [actor.name] : []), ...idsOf(call).filter(Boolean)];
  };
  const variables = record.variables.map(({ name, call, value }, index) => ({
    id: `variable ${index}`,
    name: call ? `${name} (${ownersOf(call).join(" › ")})` : name,
    value: showValue(restoreValue(value, game)),
  }));
  return [
    ...squadRows(frame),
    ...frame.units.map((unit) => unitRow(unit, record, setup)),
    ...frame.things.map(({ id, name, position }) => ({ id, name, value: showValue(position) })),
    ...(setup.catalog.items.length > 0 ? [bagRow(frame, setup.catalog)] : []),
    ...navigationRows(record),
    ...setup.catalog.conditions.map(({ name }) => ({
      id: `game ${name}`,
      name: `game.${name}`,
      value: String(frame.conditions?.includes(name) ?? false),
    })),
    { id: "cooldowns", name: "Cooldowns", value: "", children: [gcd, ...cooldowns] },
    { id: "variables", name: "Variables", value: variables.length === 0 ? "none" : "", children: variables },
  ];
}

/** The rows that match, with those above and below them. */
export function searchRows(rows: readonly StateRow[], query: string): StateRow[] {
  return rows.flatMap((row) => {
    if (row.name.toLowerCase().includes(query)) return [row];
    const children = searchRows(row.children ?? [], query);
    return children.length > 0 ? [{ ...row, children }] : [];
  });
}

/** What each row held, to tell changes by. */
export function changeKeys(rows: readonly StateRow[], into = new Map<string, string>()): Map<string, string> {
  for (const { id, value, changeKey, children = [] } of rows) changeKeys(children, into.set(id, changeKey ?? value));
  return into;
}
