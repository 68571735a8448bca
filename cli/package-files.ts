import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const ROOT = dirname(createRequire(import.meta.url).resolve("bough/package.json"));

/** The path of a file of this package, wherever it is installed. */
export const inPackage = (file: string) => join(ROOT, file);
