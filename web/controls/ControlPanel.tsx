import type { Graph } from "../../runtime/graph/graph.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import { LongSelect } from "../ui/LongSelect.tsx";
import "./controls.css";
import { BUTTONS } from "../../nodes/events/button.ts";
import { storedTable } from "../../runtime/engine/memory.ts";
import type { GraphControl } from "../../runtime/graph/controls.ts";
import { own } from "../../runtime/names.ts";
import { perform } from "../commands/command.ts";
import { usePlayback, useRun } from "../run/store.ts";
import { Select } from "../ui/Select.tsx";
import { buttonsIn, isInProgress, isPast, press, setControl, settingOf } from "./inputs.ts";

const PAST = "This is the past. Go to the latest tick to change it.";

function ControlInput({ control }: { control: GraphControl }) {
  const value = useRun((state) => settingOf(control, state));
  const disabled = useRun(isPast);
  const label = control.label || control.name;
  const key = control.hotkey && <kbd>{control.hold ? `hold ${control.hotkey}` : control.hotkey}</kbd>;
  return (
    <fieldset disabled={disabled} title={disabled ? PAST : `settings.${control.name}`}>
      {control.type === "choice" ? (
        <span className="row">
          {label}
          <Select
            label={label}
            value={String(value)}
            options={control.options}
            onChange={(next) => setControl(control, next)}
          />
          {key}
        </span>
      ) : control.type === "toggle" ? (
        <Checkbox label={label} checked={value === true} onChange={(checked) => setControl(control, checked)}>
          {label}
          {key}
        </Checkbox>
      ) : (
        <label className="row">
          {label}
          <input
            type="range"
            aria-label={label}
            min={control.min}
            max={control.max}
            step={control.step}
            value={Number(value)}
            onChange={({ target }) => setControl(control, Number(target.value))}
          />
          <output className="tabular">{value}</output>
          {key}
        </label>
      )}
    </fieldset>
  );
}

function QueuedButton({ name, hotkey }: { name: string; hotkey: unknown }) {
  const playback = usePlayback();
  const reason = useRun((state) => (isPast(state) ? PAST : isInProgress(state) ? undefined : "Press Run first."));
  const { queued = null, readyAt = 0 } =
    (playback && own(storedTable(playback.view.moment.record.memory, BUTTONS), name)) ?? {};
  const left = (time: number) => Math.ceil(time - (playback?.time ?? 0));
  const state = queued ? "queued" : readyAt > 0 ? "cooldown" : "ready";
  const blocked = reason ?? (readyAt > 0 ? "One of its spells is on cooldown." : undefined);
  return (
    <Button
      small
      className="queued-button tabular"
      data-state={state}
      aria-disabled={blocked !== undefined && !queued}
      title={blocked}
      onClick={() => perform({ label: name, blocked: () => blocked, run: () => press(name) })}
    >
      {name}
      <kbd>{{ queued: "queued", cooldown: `${left(readyAt)} s`, ready: String(hotkey ?? "") }[state]}</kbd>
    </Button>
  );
}

function PressOn() {
  const unitId = useRun((state) => state.pressOn);
  const units =
    usePlayback()?.view.moment.record.frame.units.filter(({ id, health }) => health > 0 || id === unitId) ?? [];
  const options = units.map(({ id, name }) => [id, `on ${name}`] as const);
  const choose = (id: string) => useRun.setState({ pressOn: id || null });
  return (
    <LongSelect
      label="Press on"
      value={unitId ?? ""}
      options={[["", "on its usual unit"], ...options]}
      onChange={choose}
    />
  );
}

/** The graph's toggles, sliders, choices and queued buttons. */
export function ControlPanel({ graph }: { graph: Graph }) {
  const [controls, buttons] = [graph.controls ?? [], buttonsIn(graph)];
  return (
    <section className="row toolbar keycaps control-panel" aria-label="Control panel">
      {controls.map((control) => (
        <ControlInput key={control.name} control={control} />
      ))}
      {buttons.length > 0 && (
        <div className="row wrap">
          {buttons.map(({ name, node }) => (
            <QueuedButton key={name} name={name} hotkey={node.params?.hotkey} />
          ))}
          <PressOn />
        </div>
      )}
    </section>
  );
}
