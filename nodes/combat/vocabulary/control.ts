import {
  CONTROL_KINDS,
  covers,
  diminishedShare,
  IMMUNITIES,
  isControlKind,
  type Timed,
} from "../../../game/control.ts";
import type { Unit } from "../../../game/frame.ts";
import { secondsUntil } from "../../../runtime/time.ts";
import { flag, secondsLeft, unit } from "./shorthand.ts";

const KIND = { name: "kind", type: "text", options: CONTROL_KINDS } as const;
const ANY_KIND = [{ ...KIND, optional: true }] as const;
const IMMUNITY = [{ name: "to", type: "text", options: IMMUNITIES }] as const;
const SECONDS = { returns: "number", missing: 0 } as const;

const controlsOf = ({ controls }: Unit, kind: string | undefined) =>
  controls.filter((control) => (kind === undefined ? control.kind !== "slow" : control.kind === kind));

const longest = (all: readonly Timed<string>[], now: number) =>
  Math.max(0, ...all.map(({ endsAt }) => secondsLeft(endsAt, now)));

function diminishingLeft({ diminishing }: Unit, kind: string, now: number): number {
  return secondsUntil(diminishing.find((one) => one.kind === kind)?.resetsAt ?? 0, now);
}

function immunityLeft(self: Unit, to: (typeof IMMUNITIES)[number], now: number): number {
  const isSpent = isControlKind(to) && diminishedShare(self.diminishing, to, now) === 0;
  const shields = self.immunities.filter(({ kind }) => covers(kind, to));
  return Math.max(longest(shields, now), isSpent ? diminishingLeft(self, to, now) : 0);
}

export const controlEntries = [
  unit({
    name: "cc",
    aliases: ["controlled"],
    params: ANY_KIND,
    returns: "boolean",
    help: `Whether it is under crowd control of a kind: ${CONTROL_KINDS.join(", ")}. Any but a slow if none is given.`,
    example: "unit('Imp').cc && unit('Imp').cc('incapacitate') && !unit('Imp').cc('stun')",
    read: (self, kind) => self.controls.length > 0 && controlsOf(self, kind).length > 0,
  }),
  unit({
    ...SECONDS,
    name: "ccRemains",
    params: ANY_KIND,
    help: "Seconds until that crowd control is over, or 0.",
    example: "unit('Imp').ccRemains == 5.5 && target.ccRemains == 0",
    read: (self, kind, { run }) => longest(controlsOf(self, kind), run.time),
  }),
  flag(
    "breakableCC",
    "Whether it is under crowd control that damage would end.",
    "unit('Imp').breakableCC && !target.breakableCC",
    ({ controls }) => controls.some(({ breaks }) => breaks),
    { aliases: ["bcc"] },
  ),
  unit({
    name: "immune",
    params: IMMUNITY,
    returns: "boolean",
    help: "Whether an aura or diminishing returns keep something off it: a kind of crowd control, or control, interrupt, physical, magic or damage.",
    example: "focus.immune('physical') && !focus.immune('magic')",
    read: (self, to, { run }) => immunityLeft(self, to, run.time) > 0,
  }),
  unit({
    ...SECONDS,
    name: "immuneRemains",
    params: IMMUNITY,
    help: "Seconds until that immunity is over, or 0.",
    example: "focus.immuneRemains('physical') == 6.55",
    read: (self, to, { run }) => immunityLeft(self, to, run.time),
  }),
  unit({
    name: "dr",
    scale: "share",
    params: [KIND],
    returns: "number",
    help: "Diminishing returns: the share of its duration that the next control of a kind would have. 1, 0.5, 0.25 or 0.",
    example: "unit('Imp').dr('incapacitate') == 0.5 && unit('Imp').dr('stun') == 1",
    read: (self, kind, { run }) => diminishedShare(self.diminishing, kind, run.time),
  }),
  unit({
    ...SECONDS,
    name: "drRemains",
    params: [KIND],
    help: "Seconds until that kind lasts in full again, or 0.",
    example: "unit('Imp').drRemains('incapacitate') == 23.5",
    read: (self, kind, { run }) => diminishingLeft(self, kind, run.time),
  }),
];
