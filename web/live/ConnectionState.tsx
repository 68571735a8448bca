import { Popover } from "radix-ui";
import { ConnectionPanel } from "./ConnectionPanel.tsx";
import { type LiveState, useLive } from "./store.ts";

const LABELS = {
  "no host": "No host",
  "no token": "Needs the token",
  connecting: "Connecting…",
  lost: "The host is gone",
};

function describeConnection({ connection, status }: LiveState): { text: string; tone: "good" | "waiting" | "bad" } {
  if (connection !== "open") return { text: LABELS[connection], tone: connection === "lost" ? "bad" : "waiting" };
  if (!status?.game) return { text: "Waiting for a game", tone: "waiting" };
  const { isSilent, latency } = status.game;
  return isSilent
    ? { text: "The game is silent", tone: "bad" }
    : { text: `Connected, ${Math.round(1000 * latency)} ms`, tone: "good" };
}

export function ConnectionState() {
  const { text, tone } = describeConnection(useLive());
  return (
    <Popover.Root>
      <Popover.Trigger className="button quiet connection tabular" data-state={tone} data-testid="connection">
        {text}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating connection-page"
          aria-label="The live game"
          sideOffset={6}
          collisionPadding={8}
        >
          <ConnectionPanel />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
