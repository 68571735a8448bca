import {
  AlarmClockCheck,
  ArrowLeftRight,
  Bookmark,
  CircleCheck,
  CircleQuestionMark,
  CircleX,
  ClockArrowDown,
  Compass,
  Crosshair,
  Dices,
  Equal,
  FolderTree,
  Footprints,
  Gauge,
  GitCompareArrows,
  Hourglass,
  Infinity as InfinityIcon,
  ListChecks,
  ListEnd,
  ListOrdered,
  ListRestart,
  type LucideIcon,
  MessageSquareText,
  Plug,
  PlugZap,
  Puzzle,
  RefreshCw,
  Repeat,
  Repeat1,
  RotateCcw,
  Shield,
  Signpost,
  Sparkles,
  Split,
  TimerOff,
  TimerReset,
  Variable,
} from "lucide-react";
import { library } from "../../nodes/index.ts";

/** Listed by name, so that the bundle holds only these. */
export const NODE_ICONS: Record<string, LucideIcon> = {
  "alarm-clock-check": AlarmClockCheck,
  "arrow-left-right": ArrowLeftRight,
  bookmark: Bookmark,
  "circle-check": CircleCheck,
  "circle-question-mark": CircleQuestionMark,
  "circle-x": CircleX,
  "clock-arrow-down": ClockArrowDown,
  compass: Compass,
  crosshair: Crosshair,
  dices: Dices,
  equal: Equal,
  "folder-tree": FolderTree,
  footprints: Footprints,
  gauge: Gauge,
  "git-compare-arrows": GitCompareArrows,
  hourglass: Hourglass,
  infinity: InfinityIcon,
  "list-checks": ListChecks,
  "list-end": ListEnd,
  "list-ordered": ListOrdered,
  "list-restart": ListRestart,
  "message-square-text": MessageSquareText,
  plug: Plug,
  "plug-zap": PlugZap,
  "refresh-cw": RefreshCw,
  repeat: Repeat,
  "repeat-1": Repeat1,
  "rotate-ccw": RotateCcw,
  shield: Shield,
  signpost: Signpost,
  sparkles: Sparkles,
  split: Split,
  "timer-off": TimerOff,
  "timer-reset": TimerReset,
  variable: Variable,
};

export function categoryOf(type: string): string {
  return library.nodes.get(type)?.category ?? "unknown";
}

export function NodeIcon({ type }: { type: string }) {
  const Icon = NODE_ICONS[library.nodes.get(type)?.icon ?? ""] ?? Puzzle;
  return (
    <span className="node-icon" data-category={categoryOf(type)}>
      <Icon size={13} strokeWidth={2.2} />
    </span>
  );
}
