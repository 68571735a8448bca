import type * as meshing from "./mesh.ts";

let loading: Promise<void> | undefined;
let loaded: typeof meshing | undefined;

/** Loads the code that builds navigation meshes, which is large, the first time that it is needed. A failed load is tried anew. */
export function loadMesher(): Promise<void> {
  loading ??= import("./mesh.ts")
    .then(async (module) => {
      await module.start();
      loaded = module;
    })
    .catch((thrown: unknown) => {
      loading = undefined;
      throw thrown;
    });
  return loading;
}

export function mesher(): typeof meshing {
  if (loaded === undefined) throw new Error("A path needs the navigation mesh, which has not been loaded.");
  return loaded;
}
