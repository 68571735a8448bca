import { BREAK_EVENTS, type Breakpoint } from "../../debugger/breakpoints.ts";
import type { GameVocabulary } from "../../game/compile/compile.ts";
import { counted } from "../../runtime/wording.ts";
import { setBreakpoint, setForce } from "../commands/run.ts";
import { ExpressionField } from "../expression/ExpressionField.tsx";
import { Collapsible } from "../inspector/InspectorPanel.tsx";
import { useRun } from "../run/store.ts";
import { Checkbox } from "../ui/Checkbox.tsx";
import { NumberInput } from "../ui/CommitInput.tsx";
import { Field } from "../ui/Field.tsx";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";

const hitCountError = (text: string) =>
  /^[1-9]\d{0,8}$/.test(text) ? undefined : "This takes a whole number, 1 or more.";

/** A node's breakpoint and forced status. They belong to the debugger, and are not saved with the graph. */
export function DebugForm({ nodeId, names }: { nodeId: string; names: GameVocabulary }) {
  const breakpoint = useRun(({ settings }) => settings.breakpoints.find((other) => other.nodeId === nodeId));
  const forced = useRun(({ settings }) => settings.forces.find(([id]) => id === nodeId)?.[1]);
  const hits = useRun(({ playback }) => playback?.view.hits.find(([id]) => id === nodeId)?.[1] ?? 0);
  const on = breakpoint?.on ?? [];
  const change = (changes: Partial<Breakpoint>) =>
    setBreakpoint(nodeId, changes.on?.length === 0 ? null : { nodeId, on, ...breakpoint, ...changes });
  return (
    <Collapsible title="Breakpoint and forcing" used={breakpoint !== undefined || forced !== undefined}>
      <fieldset className="row wrap" aria-label="Pause on">
        <span className="field-label">Pause on</span>
        {BREAK_EVENTS.map((event) => (
          <Checkbox
            key={event}
            checked={on.includes(event)}
            onChange={(checked) => change({ on: checked ? [...on, event] : on.filter((other) => other !== event) })}
          >
            {event}
          </Checkbox>
        ))}
      </fieldset>
      {breakpoint && (
        <>
          <Field label="Only if">
            <ExpressionField
              label="Only if"
              value={breakpoint.condition ?? ""}
              names={names}
              wanted="boolean"
              placeholder="always"
              onChange={(condition) => change({ condition })}
            />
          </Field>
          <Field label="From hit number" help={`${counted(hits, "hit")} in this run so far.`}>
            <NumberInput
              label="From hit number"
              inputMode="numeric"
              value={breakpoint.fromHit ?? 1}
              validate={hitCountError}
              onCommit={(value) => change({ fromHit: value })}
            />
          </Field>
        </>
      )}
      <div className="row">
        <span className="field-label">Force</span>
        <SegmentedControl
          label="Force"
          value={forced ?? "none"}
          options={{ none: "No", success: "To succeed", failure: "To fail" }}
          onChange={(status) => setForce(nodeId, status === "none" ? null : status)}
        />
      </div>
    </Collapsible>
  );
}
