import { create } from "zustand";
import type { GameVocabulary } from "../../game/compile/compile.ts";
import type { Problem } from "../../runtime/problem.ts";
import { ConditionBuilder } from "../expression/ConditionBuilder.tsx";
import { ExpressionField } from "../expression/ExpressionField.tsx";
import { preferences } from "../storage/preferences.ts";
import { LinkButton } from "../ui/Button.tsx";
import { Field } from "../ui/Field.tsx";

const useMenus = create<{ shown: boolean }>(() => ({ shown: preferences.getItem("menus") !== "hidden" }));

function toggleMenus(): void {
  const shown = !useMenus.getState().shown;
  useMenus.setState({ shown });
  preferences.setItem("menus", shown ? "shown" : "hidden");
}

interface Props {
  label: string;
  value: string;
  names: GameVocabulary;
  placeholder?: string;
  problems?: readonly Problem[];
  /** `typed` is false for a change made with the menus, which is a step of its own. */
  onChange(text: string, typed: boolean): void;
}

/** A condition as text and as menus. */
export function ConditionField({ label, value, names, placeholder, problems, onChange }: Props) {
  const shown = useMenus((state) => state.shown);
  const toggle = <LinkButton onClick={toggleMenus}>{shown ? "Hide menus" : "Show menus"}</LinkButton>;
  return (
    <Field label={label} aside={toggle} problems={problems}>
      <ExpressionField
        label={label}
        value={value}
        names={names}
        wanted="boolean"
        placeholder={placeholder}
        onChange={(text) => onChange(text, true)}
      />
      {shown && <ConditionBuilder value={value} names={names} onChange={(text) => onChange(text, false)} />}
    </Field>
  );
}
