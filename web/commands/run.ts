import type { Breakpoint } from "../../debugger/breakpoints.ts";
import type { Ending } from "../../runtime/engine/halt-outcome.ts";
import { keyOf } from "../../runtime/engine/keys.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { currentCallKey } from "../document/calls.ts";
import { present } from "../document/store.ts";
import { setLive, startLive, stopLive } from "../live/entry-points.ts";
import { useLive } from "../live/store.ts";
import { command, configure, saveLog, saveRecording, stopRun } from "../run/connection.ts";
import { startRun } from "../run/start.ts";
import { useRun } from "../run/store.ts";
import type { Command } from "./command.ts";
import { needsOneNode, selectedNode } from "./edit.ts";

const view = () => useRun.getState().playback?.view;
const isLive = () => useLive.getState().isLive;
const start = () => (isLive() ? startLive() : startRun());
const needsRun = () => (view() ? undefined : "Press Run first.");

function needsFuture(): string | undefined {
  const now = view();
  if (now === undefined || now.canStep || now.moment.tick < now.range.lastTick) return undefined;
  return now.outcome.fault && now.live
    ? "The run has stopped at an error. Mend it to go on."
    : "This is the end of the run.";
}

/** What the main button does now. */
export function playAction(): "Run" | "Pause" | "Resume" {
  const now = view();
  if (now === undefined) return "Run";
  return now.activity !== "paused" ? "Pause" : needsFuture() ? "Run" : "Resume";
}

function step(label: string, key: string, by: "tick" | "node" | "action", direction: 1 | -1): Command {
  const blocked = () =>
    (direction < 0 || isLive() ? needsRun() : undefined) ??
    (direction < 0 || by === "node" ? undefined : needsFuture());
  return {
    label,
    keys: [key],
    blocked,
    run: () => (view() ? command({ type: "step", by, direction }) : startRun({ paused: true })),
  };
}

export const selectedKey = () => keyOf(currentCallKey(), selectedNode()?.node.id ?? "");

function firing(label: string, key: string, direction: 1 | -1): Command {
  const run = () => command({ type: "seekFiring", key: selectedKey(), direction });
  return { label, keys: [key], blocked: () => needsRun() ?? needsOneNode(), run };
}

export function setBreakpoint(nodeId: string, breakpoint: Breakpoint | null): void {
  const others = useRun.getState().settings.breakpoints.filter((other) => other.nodeId !== nodeId);
  configure({ breakpoints: breakpoint ? [...others, breakpoint] : others });
}

export function setForce(nodeId: string, status: Ending | null): void {
  const others = useRun.getState().settings.forces.filter(([id]) => id !== nodeId);
  configure({ forces: status ? [...others, [nodeId, status]] : others });
}

export const runCommands = {
  play: {
    label: "Run, pause or resume",
    keys: ["Space"],
    run: () => (playAction() === "Run" ? start() : command({ type: playAction() === "Pause" ? "pause" : "resume" })),
  },
  restart: { label: "Start over", keys: ["Mod+Enter"], anywhere: true, run: () => start() },
  stop: {
    label: "Stop",
    keys: ["Shift+Space"],
    blocked: () => (useRun.getState().starting || isLive() ? undefined : needsRun()),
    run: () => (isLive() ? stopLive() : stopRun()),
  },
  previousAction: step("Previous action", "[", "action", -1),
  previousTick: step("Previous tick", ",", "tick", -1),
  previousNode: step("Previous node in the tick", "<", "node", -1),
  nextNode: step("Next node in the tick", ">", "node", 1),
  nextTick: step("Next tick", ".", "tick", 1),
  nextAction: step("Next action", "]", "action", 1),
  latest: {
    label: "Go to the latest tick",
    keys: ["End"],
    blocked: needsRun,
    run: () => command({ type: "seek", to: "latest" }),
  },
  previousFiring: firing("Previous firing", "{", -1),
  nextFiring: firing("Next firing", "}", 1),
  breakpoint: {
    label: "Set or clear a breakpoint",
    keys: ["B"],
    blocked: needsOneNode,
    run() {
      const { node } = selectedNode() as NodeLocation;
      const isSet = useRun.getState().settings.breakpoints.some(({ nodeId }) => nodeId === node.id);
      setBreakpoint(node.id, isSet ? null : { nodeId: node.id, on: ["start"] });
    },
  },
  force: {
    label: "Force to succeed, to fail, or not at all",
    keys: ["X"],
    blocked: needsOneNode,
    run() {
      const { node } = selectedNode() as NodeLocation;
      const forced = useRun.getState().settings.forces.find(([id]) => id === node.id)?.[1];
      setForce(node.id, forced === undefined ? "success" : forced === "success" ? "failure" : null);
    },
  },
  clearDebugging: {
    label: "Clear all breakpoints and forced nodes",
    run: () => configure({ breakpoints: [], forces: [] }),
  },
  replay: {
    label: "Replay with my edit",
    keys: ["R"],
    blocked: () =>
      needsRun() ??
      (view()?.remote
        ? "A live game cannot be replayed."
        : view()?.live
          ? undefined
          : "A recording from a file cannot be replayed."),
    run: () => command({ type: "replay", graph: present().graph }),
  },
  game: { label: "Switch between the mock and a live game", run: () => setLive(!isLive()) },
  saveLog: { label: "Save the log", blocked: needsRun, run: saveLog },
  saveRecording: { label: "Save the recording", blocked: needsRun, run: saveRecording },
} satisfies Record<string, Command>;
