import type { Host } from "../game/host/host.ts";
import type { GameRun } from "../game/run.ts";
import type { Engine } from "../runtime/engine/engine.ts";
import { actorKey } from "../runtime/engine/keys.ts";
import type { Slot } from "../runtime/engine/program.ts";
import type { Value } from "../runtime/expression/value.ts";
import { calledTree } from "../runtime/graph/graph.ts";
import type { Pending, RecordedActor, StoredVariable, TickRecord } from "./recording/record.ts";
import { storeValue } from "./recording/stored-values.ts";

// What the trees of a run hold between two ticks, for its recording.

function store(slots: readonly Slot[] | undefined, values: Value[] | null | undefined, call: string | null) {
  return (slots ?? []).map(({ name, type, index }) => ({
    name,
    call,
    value: storeValue(values?.[index] as Value, type),
  }));
}

function localsOf({ program, run, scope, callers }: Engine<GameRun>, tree: string): StoredVariable[] {
  return [
    ...store(program.trees.get(tree)?.slots, scope.locals, run.key),
    ...callers.flatMap(({ compiled, inner, key }) =>
      store(program.trees.get(calledTree(compiled.source) ?? "")?.slots, inner?.locals, key),
    ),
  ];
}

const tracedIn = ({ actorSystem }: Host) =>
  [...actorSystem.actors.values()].filter(({ engine }) => engine.run.inspect !== null);

export function variablesOf(host: Host): StoredVariable[] {
  const { program, run } = host.engine;
  const stored = [...store(program.variables, run.variables, null), ...localsOf(host.engine, program.main)];
  const ownedBy = (...owners: Slot["owner"][]) => program.variables.filter(({ owner }) => owners.includes(owner));
  const squads = new Set<string>();
  for (const { key, spec, engine } of tracedIn(host)) {
    const { agentVariables, groupVariables } = engine.run;
    if (spec.squadId !== null && !squads.has(spec.squadId))
      stored.push(...store(ownedBy("group"), groupVariables, actorKey(spec.squadId)));
    if (spec.squadId !== null) squads.add(spec.squadId);
    stored.push(...store(groupVariables ? ownedBy("agent") : ownedBy("agent", "group"), agentVariables, key));
    stored.push(...localsOf(engine, spec.tree));
  }
  return stored;
}

/** Who runs a tree, and which triggers wait. A key is left out where there is nothing to list. */
export function actorsOf(host: Host): Pick<TickRecord, "actors" | "pending"> {
  const { actors: playing, stopped } = host.actorSystem;
  const actors: RecordedActor[] = [
    ...stopped
      .filter(({ spec }) => !playing.has(spec.id))
      .map(({ key, spec: { name, tree } }) => ({ key, name, tree, traced: true, gone: true as const })),
    ...Array.from(playing.values(), ({ key, spec: { name, tree }, engine }) => ({
      key,
      name,
      tree,
      traced: engine.run.inspect !== null,
    })),
  ];
  const pending = [host, ...tracedIn(host)].flatMap(({ engine }) =>
    engine.listeners.flatMap((node): Pending[] => {
      const waiting = node.compiled.behaviour.pending?.(node);
      return waiting ? [{ key: node.key, ...waiting }] : [];
    }),
  );
  return { ...(actors.length > 0 && { actors }), ...(pending.length > 0 && { pending }) };
}
