import type * as meshing from "./mesh.ts";

let loading: Promise<void> | undefined;
let loaded: typeof meshing | undefined;

/** Loads the code that builds navigation meshes, which is large, the first time that it is needed. */
export function loadMesher(): Promise<void> {
  loading ??= import("./mesh.ts").then(async (module) => {
    await module.start();
    loaded = module;
  });
  return loading;
}

export function mesher(): typeof meshing {
  if (loaded === undefined) throw new Error("A path needs the navigation mesh, which has not been loaded.");
  return loaded;
}
