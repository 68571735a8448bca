import { release } from "./release.ts";
import { resurrect } from "./resurrect.ts";

export { deathEntries } from "./entries.ts";

export const deathNodes = [release, resurrect];
