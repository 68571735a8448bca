import type { ComponentProps, ReactNode } from "react";

type Props = ComponentProps<"button"> & { isCurrent?: boolean; after?: ReactNode };

/** A clickable row of a navigation list. `after` is placed beside its button. */
export function ListItem({ isCurrent, after, className = "", ...button }: Props) {
  return (
    <li className="row list-item" data-current={isCurrent}>
      <button type="button" className={`row grow ${className}`} aria-current={isCurrent} {...button} />
      {after}
    </li>
  );
}
