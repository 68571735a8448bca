import { randomBytes } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { UsageError } from "../usage-error.ts";

const TOKEN_PATTERN = /^[\w-]{16,200}$/;

const tokenFile = () => join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "bough", "token");

/** It is random, and kept in a file that only its user can read, so that a game gets in again after a restart. */
export async function loadToken(): Promise<string> {
  const given = process.env.BOUGH_TOKEN;
  if (given && !TOKEN_PATTERN.test(given))
    throw new UsageError("error: BOUGH_TOKEN must be 16 to 200 letters, digits, - or _.");
  if (given) return given;
  const [file, fresh] = [tokenFile(), randomBytes(18).toString("hex")];
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFile(file, `${fresh}\n`, { flag: "wx", mode: 0o600 });
  } catch {
    // It is there already. Or it cannot be written, and the fresh one serves until the process ends.
  }
  const kept = (await readFile(file, "utf8").catch(() => "")).trim();
  return TOKEN_PATTERN.test(kept) ? kept : fresh;
}
