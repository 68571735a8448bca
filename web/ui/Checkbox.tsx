import type { ComponentProps } from "react";

interface Props extends Omit<ComponentProps<"label">, "onChange"> {
  /** The accessible name, if the children do not give it. */
  label?: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, checked, onChange, children, className = "", ...rest }: Props) {
  return (
    <label className={`row ${className}`} {...rest}>
      <input type="checkbox" aria-label={label} checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {children}
    </label>
  );
}
