import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Command } from "../commands/command.ts";
import { IconButton } from "../ui/IconButton.tsx";

export function SidebarSection({
  title,
  add,
  aside,
  children,
}: {
  title: string;
  add: Command;
  aside?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section className="column sidebar-section" aria-label={title}>
      <div className="row section-bar">
        <h2 className="heading grow">{title}</h2>
        {aside}
        <IconButton small icon={Plus} command={add} />
      </div>
      <ul className="scroll">{children}</ul>
    </section>
  );
}
