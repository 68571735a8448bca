import { defineGameNode } from "../../game/define.ts";
import { POSTURES } from "../../game/sides.ts";
import { ARMY_COMMAND, tickCommands, unitsParam } from "./commands.ts";
import { placeLabel } from "./spawn.ts";
import { unitsOf } from "./zones.ts";

const side = (label: string, fallback: string) => ({ kind: "name", of: "side", label, default: fallback }) as const;

export const changeSide = defineGameNode({
  ...ARMY_COMMAND,
  type: "changeSide",
  title: "Change Side",
  icon: "flag",
  help: "Puts units or squads on another side, and succeeds. A man who goes over alone leaves his squad. Fails if there is nobody but the player, who keeps its side.",
  params: { units: unitsParam("target"), side: side("To the side", "friend") },
  sentence: ({ units, side: to }) => `Put ${placeLabel(units)} on the side ${to}`,
  tick: (node) =>
    tickCommands(node, () => {
      const { params, run, scope } = node;
      return unitsOf(run, params.units(scope)).map(({ id }) => ({ type: "changeSide", unitId: id, side: params.side }));
    }),
});

export const setPosture = defineGameNode({
  ...ARMY_COMMAND,
  type: "setPosture",
  title: "Set Posture",
  icon: "handshake",
  help: "Makes two sides friendly, neutral or hostile to each other, and succeeds. Fails if they are the same side.",
  params: {
    side: side("Side", "enemy"),
    toward: side("Toward", "friend"),
    posture: { kind: "choice", label: "Posture", options: POSTURES, default: "hostile" },
  },
  sentence: ({ side: one, toward, posture }) => `Make ${one} ${posture} to ${toward}`,
  tick: (node) => tickCommands(node, () => [{ type: "setPosture", ...node.params }]),
});
