import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

export function canUseApt() {
  const onDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  return onDebian && process.getuid?.() === 0;
}

/**
 * Returns its exit code.
 * @param {string} command
 */
export function runInstaller(command) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, { stdio: "inherit", shell: true, env }).status ?? 1;
}
