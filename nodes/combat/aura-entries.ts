import { entriesOn } from "../../runtime/expression/entry.ts";
import type { AuraInfo } from "../../runtime/game/catalog.ts";
import type { Aura, Unit } from "../../runtime/game/frame.ts";
import { exactly, secondsUntil } from "../../runtime/time.ts";

const unit = entriesOn("unit", "units");
const PARAMS = [
  { name: "aura", type: "aura" },
  { name: "source", type: "unit", optional: true },
] as const;

/** What an aura that never runs out has left. */
const ENDLESS = 9999;
/** A refresh adds what is left, up to this share of the duration. */
const REFRESH_WINDOW = 0.3;

const remainsOf = (aura: Aura | null, now: number) =>
  aura === null ? 0 : aura.endsAt === null ? ENDLESS : secondsUntil(aura.endsAt, now);

/** Of several from different sources, the one that lasts longest. */
function findAura(self: Unit, { id }: AuraInfo, source: Unit | undefined): Aura | null {
  let found: Aura | null = null;
  for (const aura of self.auras) {
    if (aura.id !== id || (source !== undefined && aura.sourceId !== source.id)) continue;
    if (found === null || (aura.endsAt ?? Number.POSITIVE_INFINITY) > (found.endsAt ?? Number.POSITIVE_INFINITY))
      found = aura;
  }
  return found;
}

function family(kind: AuraInfo["kind"], short: string, on: string, aura: string, seconds: number) {
  const find = (self: Unit, info: AuraInfo, source: Unit | undefined) =>
    info.kind === kind ? findAura(self, info, source) : null;
  const example = (suffix: string, outcome: string) => `${on}.${kind}${suffix}('${aura}')${outcome}`;
  const number = { params: PARAMS, returns: "number", missing: 0 } as const;
  return [
    unit({
      name: kind,
      params: PARAMS,
      returns: "boolean",
      help: `Whether it has the ${kind}, from anyone or from that source.`,
      example: example("", ""),
      read: (self, info, source) => find(self, info, source) !== null,
    }),
    unit({
      ...number,
      name: `${kind}Remains`,
      aliases: [`${short}r`],
      help: `Seconds left of the ${kind}: 0 without it, and ${ENDLESS} if it never runs out.`,
      example: example("Remains", ` == ${seconds}`),
      read: (self, info, source, { run }) => remainsOf(find(self, info, source), run.time),
    }),
    unit({
      ...number,
      name: `${kind}Stacks`,
      aliases: [`${short}s`],
      help: `The stacks of the ${kind}, or 0.`,
      example: example("Stacks", " == 1"),
      read: (self, info, source) => find(self, info, source)?.stacks ?? 0,
    }),
    unit({
      ...number,
      name: `${kind}Uptime`,
      help: `Seconds since it gained the ${kind}, or 0. A refresh does not restart the count.`,
      example: example("Uptime", " == 0"),
      read: (self, info, source, { run }) => exactly(run.time - (find(self, info, source)?.appliedAt ?? run.time)),
    }),
  ];
}

export const auraEntries = [
  ...family("buff", "b", "player", "Icy Veins", 20),
  ...family("debuff", "db", "target", "Frost Bomb", 12),
  unit({
    name: "refreshable",
    params: [{ name: "aura", type: "aura" }],
    returns: "boolean",
    help: "Whether the player's aura on it is absent, or has at most 30% of its duration left.",
    example: "target.refreshable('Chilled') && !target.refreshable('Frost Bomb')",
    read(self, info, { run }) {
      const remains = remainsOf(findAura(self, info, run.game.frame.player), run.time);
      return remains <= exactly(REFRESH_WINDOW * (info.duration ?? 0));
    },
  }),
];
