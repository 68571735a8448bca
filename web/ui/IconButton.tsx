import type { LucideIcon } from "lucide-react";
import { type Command, perform, shortcutOf } from "../commands/command.ts";
import { useDocument } from "../document/store.ts";
import { useRun } from "../run/store.ts";
import { WithTooltip } from "./WithTooltip.tsx";

interface Props {
  icon: LucideIcon;
  command: Command;
  small?: boolean;
}

/** A command as an icon. When it does not apply it is dimmed but still answers, with the reason. */
export function IconButton({ icon: Icon, command, small }: Props) {
  // A command reads the stores itself, so it is asked again when either changes.
  useRun(() => command.blocked?.());
  const reason = useDocument(() => command.blocked?.());
  const tip = (
    <>
      {reason ? `${command.label}: ${reason}` : command.label}
      {shortcutOf(command) && <kbd>{shortcutOf(command)}</kbd>}
    </>
  );
  return (
    <WithTooltip text={tip}>
      <button
        type="button"
        className={`button quiet icon${small ? " small" : ""}`}
        aria-label={command.label}
        aria-disabled={reason !== undefined}
        onClick={() => perform(command)}
      >
        <Icon size={small ? 14 : 16} />
      </button>
    </WithTooltip>
  );
}
