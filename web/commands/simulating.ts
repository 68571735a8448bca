import { useLive } from "../live/store.ts";
import { type Tool, useResults } from "../results/store.ts";
import { notify } from "../shell/notices.ts";
import { showDock } from "../shell/workspace-state.ts";
import type { Command } from "./command.ts";

const needsMock = () =>
  useLive.getState().isLive ? "Many fights are played in the mock. Switch to Mock first." : undefined;
const cannotLoad = () =>
  notify({ tone: "error", text: "That part of the editor could not be loaded. Reload the page." });

function tool(name: Tool, label: string): Command {
  return {
    label,
    blocked: needsMock,
    run() {
      useResults.setState({ tool: name });
      showDock("results");
      import("../results/tasks.ts").then(({ startWork }) => startWork(name), cannotLoad);
    },
  };
}

export const simulating = {
  fights: { ...tool("fights", "Simulate many fights"), keys: ["S"] },
  pin: {
    label: "Pin this graph as the baseline",
    run: () => import("../results/tasks.ts").then(({ pin }) => pin(), cannotLoad),
  },
  rows: tool("rows", "What is each row worth?"),
  sweep: tool("sweep", "Sweep a number"),
  suggest: tool("suggest", "Suggest a better graph"),
} satisfies Record<string, Command>;
