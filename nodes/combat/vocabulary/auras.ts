import type { AuraInfo } from "../../../game/catalog.ts";
import { gameEntriesOn } from "../../../game/define.ts";
import type { Aura, Unit } from "../../../game/frame.ts";
import { findNamed } from "../../../runtime/named.ts";
import { roundTime } from "../../../runtime/time.ts";
import { ENDLESS, secondsLeft, unit } from "./shorthand.ts";

const global = gameEntriesOn(undefined, "units");
const SOURCE = { name: "source", type: "unit", optional: true } as const;

/** A refresh adds what is left, up to this share of the duration. */
const REFRESH_WINDOW = 0.3;

const remainsOf = (aura: Aura | null, now: number) => (aura === null ? 0 : secondsLeft(aura.endsAt, now));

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

function family(kind: AuraInfo["kind"], short: string, on: string, aura: string, seconds: number, uptime: number) {
  const find = (self: Unit, info: AuraInfo, source: Unit | undefined) =>
    info.kind === kind ? findAura(self, info, source) : null;
  const example = (suffix: string, outcome: string) => `${on}.${kind}${suffix}('${aura}')${outcome}`;
  const warning = (info: AuraInfo) =>
    info.kind === kind || info.unbound
      ? undefined
      : `${info.name} is a ${info.kind} in this game, so it is never found as a ${kind}.`;
  const warningForAll = (list: AuraInfo[]) => (list.every(warning) ? list.map(warning)[0] : undefined);
  const params = [{ name: "aura", type: "aura", warning }, SOURCE] as const;
  const listParams = [{ name: "auras", type: "aura[]", warning: warningForAll }, SOURCE] as const;
  const number = { params, returns: "number", missing: 0 } as const;
  return [
    unit({
      name: kind,
      drift: 0,
      params,
      returns: "boolean",
      help: `Whether it has the ${kind}, from anyone or from that source.`,
      example: example("", ""),
      read: (self, info, source) => find(self, info, source) !== null,
    }),
    unit({
      ...number,
      name: `${kind}Remains`,
      drift: 1,
      scale: "amount",
      aliases: [`${short}r`],
      help: `Seconds left of the ${kind}: 0 without it, and ${ENDLESS} if it never runs out.`,
      example: example("Remains", ` == ${seconds}`),
      read: (self, info, source, { run }) => remainsOf(find(self, info, source), run.time),
    }),
    unit({
      ...number,
      name: `${kind}Stacks`,
      drift: 0,
      scale: "count",
      aliases: [`${short}s`],
      help: `The stacks of the ${kind}, or 0.`,
      example: example("Stacks", " == 1"),
      read: (self, info, source) => find(self, info, source)?.stacks ?? 0,
    }),
    unit({
      ...number,
      name: `${kind}Uptime`,
      drift: 1,
      help: `Seconds since it gained the ${kind}, or 0. A refresh does not restart the count.`,
      example: example("Uptime", ` == ${uptime}`),
      read: (self, info, source, { run }) => roundTime(run.time - (find(self, info, source)?.appliedAt ?? run.time)),
    }),
    unit({
      name: `${kind}From`,
      drift: 0,
      params: listParams,
      returns: "boolean",
      help: `Whether it has any ${kind} of a list.`,
      example: `${on}.${kind}From(['Chilled', '${aura}']) && !${on}.${kind}From(['Chilled'])`,
      read: (self, list, source) => list.some((info) => find(self, info, source) !== null),
    }),
    unit({
      ...number,
      name: `${kind}sFrom`,
      drift: 0,
      scale: "count",
      params: listParams,
      help: `How many ${kind}s of a list it has.`,
      example: `${on}.${kind}sFrom(['Chilled', 'Icy Veins', 'Frost Bomb']) == 1`,
      read: (self, list, source) => new Set(list.filter((info) => find(self, info, source) !== null)).size,
    }),
  ];
}

export const auraEntries = [
  ...family("buff", "b", "player", "Icy Veins", 16.5, 3.5),
  ...family("debuff", "db", "target", "Frost Bomb", 9.7, 2.3),
  global({
    name: "auraDuration",
    params: [{ name: "aura", type: "aura" }],
    returns: "number",
    help: "The seconds that an aura lasts when it is put on, or 0 if it never runs out.",
    example: "auraDuration('Icy Veins') == 20",
    read: ({ duration }) => duration ?? 0,
  }),
  unit({
    name: "taggedAuraRemains",
    params: [{ name: "tag", type: "text" }],
    returns: "number",
    missing: 0,
    help: "Seconds left of its longest aura that has a tag, such as fireTotem, or 0.",
    example: "player.taggedAuraRemains('fireTotem') == 0",
    read(self, tag, { run }) {
      const tagged = self.auras.filter(({ id }) => findNamed(run.game.catalog.auras, id)?.tags?.includes(tag));
      return Math.max(0, ...tagged.map((aura) => remainsOf(aura, run.time)));
    },
  }),
  unit({
    name: "refreshable",
    params: [{ name: "aura", type: "aura" }],
    returns: "boolean",
    help: "Whether the player's aura on it is absent, or has at most 30% of its duration left.",
    example: "target.refreshable('Chilled') && !target.refreshable('Frost Bomb')",
    read(self, info, { run }) {
      const remains = remainsOf(findAura(self, info, run.game.frame.player), run.time);
      return remains <= roundTime(REFRESH_WINDOW * (info.duration ?? 0));
    },
  }),
];
