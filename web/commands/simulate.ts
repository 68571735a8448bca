import { useLive } from "../live/store.ts";
import { type Tool, useResults } from "../results/store.ts";
import { showDock } from "../shell/workspace-state.ts";
import { type Command, lazyAction } from "./command.ts";

const needsMock = () =>
  useLive.getState().isLive ? "Many fights are played in the mock. Switch to Mock first." : undefined;

function tool(name: Tool, label: string): Command {
  return {
    label,
    blocked: needsMock,
    run() {
      useResults.setState({ tool: name });
      showDock("results");
      void lazyAction(async () => (await import("../results/tasks.ts")).startTask(name))();
    },
  };
}

export const simulateCommands = {
  fights: { ...tool("fights", "Simulate many fights"), keys: ["S"] },
  pin: {
    label: "Pin this graph as the baseline",
    run: lazyAction(async () => (await import("../results/tasks.ts")).pin()),
  },
  scenarios: tool("scenarios", "Compare over several scenarios"),
  weights: tool("weights", "Measure stat weights"),
  rows: tool("rows", "What is each row worth?"),
  sweep: tool("sweep", "Sweep a number"),
  suggest: tool("suggest", "Suggest a better graph"),
} satisfies Record<string, Command>;
