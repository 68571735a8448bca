import { X } from "lucide-react";
import type { ComponentProps } from "react";

type Props = ComponentProps<"button">;

export function Button({ small, primary, className, ...rest }: Props & { small?: boolean; primary?: boolean }) {
  const classes = ["button", small && "small", primary && "primary", className].filter(Boolean);
  return <button type="button" className={classes.join(" ")} {...rest} />;
}

/** A button that looks like a link. */
export const LinkButton = (props: Props) => <button type="button" className="link" {...props} />;

/** A cross that removes or dismisses something. */
export function CloseButton({ label, ...rest }: Props & { label: string }) {
  return (
    <button type="button" className="button quiet small icon" aria-label={label} {...rest}>
      <X size={13} />
    </button>
  );
}
