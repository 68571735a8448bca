export type Option = string | readonly [value: string, text: string];

interface Props {
  label: string;
  value: string;
  options: readonly Option[];
  onChange(value: string): void;
  /** As high as a text field. By default it has the height of a toolbar's controls. */
  large?: boolean;
  className?: string;
}

export function Select({ label, value, options, onChange, large, className = "" }: Props) {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  // A value that is not on offer is shown as it is, not passed off as the first option.
  if (!pairs.some(([known]) => known === value)) pairs.unshift([value, value]);
  return (
    <select
      className={`input ${large ? "" : "small"} ${className}`}
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      {pairs.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}
