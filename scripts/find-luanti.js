import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Debian's own names on PATH are wrappers, which pass a configuration of their own. */
const UNWRAPPED = ["/usr/lib/luanti/luantiserver", "/usr/lib/minetest/minetestserver"];
const NAMES = ["luantiserver", "minetestserver", "luantiserver.exe"];

/** The server that `LUANTI_SERVER` names, or else one that is installed. */
export function findLuanti() {
  const { LUANTI_SERVER, PATH = "" } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return (LUANTI_SERVER ? [LUANTI_SERVER] : [...UNWRAPPED, ...onPath]).find((candidate) => existsSync(candidate));
}
