import { zlibSync } from "fflate";
import type { Fields } from "./ids.ts";
import { lengthDelimitedField, messageBytes } from "./wire.ts";

const SITE = "https://wowsims.github.io/classic/";
/** Has the site load the rotation, and keep the rest of its settings. */
const ROTATION_ONLY = "?i=r";
/** The fields that lead from wowsims' IndividualSimSettings to the rotation. */
const [PLAYER, ROTATION] = [3, 13];

/** The address of a spec's page on wowsims' site, with a rotation. `unknown` is what had to be left out. */
export function writeLink(spec: string, rotation: Fields): { link: string; unknown: string[] } {
  const unknown = new Set<string>();
  const player = lengthDelimitedField(ROTATION, messageBytes("APLRotation", rotation, unknown));
  const settings = lengthDelimitedField(PLAYER, player);
  const packed = zlibSync(Uint8Array.from(settings), { level: 9 });
  const data = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  const page = spec.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return { link: `${SITE}${page}/${ROTATION_ONLY}#${data}`, unknown: [...unknown] };
}
