import type { Unbound } from "../../runtime/expression/environment.ts";
import { findNamed, type Named } from "../../runtime/named.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import { capitalised } from "../../runtime/wording.ts";
import type { Castable, Catalog } from "../catalog.ts";
import { describeUnbound, type ForeignList, type ForeignNames } from "../graph/foreign.ts";

/** What a run does with a name of each kind until it is bound. */
export const STAND_IN_BEHAVIOUR: Record<Unbound["kind"], string> = {
  spells: "it is never ready",
  buffs: "nobody has it",
  debuffs: "nobody has it",
  items: "the player has none",
  powers: "it is 0",
  talents: "nobody has it",
  units: "it is missing",
  actions: "it succeeds at once",
  conditions: "it is false",
  operands: "it is 0, or false",
  nodes: "it runs its children in order, and fails if it has none",
};

export function unboundWarning(unbound: Unbound): Problem {
  const message = `The ${describeUnbound(unbound)} is not bound. Until it is, ${STAND_IN_BEHAVIOUR[unbound.kind]}.`;
  return { ...warningAt(unbound.path, message), nodeId: unbound.nodeId };
}

const CASTABLE: Castable = {
  school: "physical",
  target: "enemy",
  range: 0,
  gcd: true,
  channel: false,
  whileCasting: false,
  whileMoving: false,
  whileControlled: false,
  outOfCombat: false,
};
const help = "From an import, and not bound yet.";
/** No frame has a state at this index. */
const NOWHERE = { index: -1, help };
const SPELL = { ...CASTABLE, ...NOWHERE, cost: null, finisher: null, cooldown: 0, classes: null, leaves: [] };
const ITEM = { ...NOWHERE, quality: "common", value: 0, stack: 1, quest: false, slot: null, use: null } as const;

/** "glacial_spike" reads as Glacial Spike, which names the same thing. */
export const readableName = (name: string) => name.split("_").map(capitalised).join(" ").trim() || name;

/** The game's names, and a stand-in for each foreign one that it lacks. */
export function withStandIns(catalog: Catalog, foreign: ForeignNames | undefined): Catalog {
  if (foreign === undefined) return catalog;
  const lacking = (kind: ForeignList, has: (name: string) => unknown) =>
    (foreign[kind] ?? []).flatMap((name, index) =>
      has(name) ? [] : [{ kind, name, path: ["foreign", kind, index] } satisfies Unbound],
    );
  const named = (kind: ForeignList, known: readonly Named[]) =>
    lacking(kind, (name) => findNamed(known, name)).map((unbound) => ({
      id: unbound.name,
      name: readableName(unbound.name),
      unbound,
    }));
  const declared = (kind: "actions" | "conditions") => {
    const known = new Set(catalog[kind].map(({ name }) => name));
    return lacking(kind, (name) => known.has(name)).map((unbound) => ({
      name: unbound.name,
      help,
      params: [],
      unbound,
    }));
  };
  const auras = (["buff", "debuff"] as const).flatMap((kind) =>
    named(`${kind}s`, catalog.auras).map((one) => ({ ...one, help, kind, duration: null })),
  );
  const spells = named("spells", catalog.spells).map((one) => ({
    ...SPELL,
    interrupt: false,
    defensive: false,
    ...one,
  }));
  return {
    ...catalog,
    spells: [...catalog.spells, ...spells],
    auras: [...catalog.auras, ...auras],
    items: [...catalog.items, ...named("items", catalog.items).map((one) => ({ ...ITEM, ...one }))],
    powers: [...catalog.powers, ...named("powers", catalog.powers)],
    talents: [...catalog.talents, ...named("talents", catalog.talents)],
    // With none listed, any name will do.
    unitNames: catalog.unitNames.length === 0 ? [] : [...catalog.unitNames, ...named("units", catalog.unitNames)],
    actions: [...catalog.actions, ...declared("actions")],
    conditions: [...catalog.conditions, ...declared("conditions")],
  };
}
