import { Picker } from "./Picker.tsx";
import { Select } from "./Select.tsx";

const MAX_NATIVE_OPTIONS = 100;

interface Props {
  label: string;
  value: string;
  options: readonly (readonly [value: string, text: string])[];
  onChange(value: string): void;
}

/** For options that a run supplies in any number. A long list becomes a picker, which is searchable and virtualized. */
export function LongSelect(props: Props) {
  const { label, value, options, onChange } = props;
  if (options.length <= MAX_NATIVE_OPTIONS) return <Select {...props} />;
  const choices = options.map(([id, text]) => ({ id, label: text, choose: () => onChange(id) }));
  return (
    <Picker link label={label} noun="option" text={choices.find(({ id }) => id === value)?.label} choices={choices} />
  );
}
