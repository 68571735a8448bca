import { CLASS_PACKS } from "../../adapters/mock/built-in-packs.ts";
import { capitalised } from "../../runtime/wording.ts";
import { fetchPackOf, unfetchedPack } from "../document/pack-loading.ts";
import { notifyError } from "../shell/notices.ts";

/** Each class pack's name, and what its class is called. */
export const CLASSES = CLASS_PACKS.map((pack) => [pack, capitalised(pack.replace("classic-", ""))] as const);

/** Does something once a class pack is here, or says that it could not be fetched. */
export async function withClassPack(pack: string, use: () => unknown): Promise<void> {
  if (await fetchPackOf({ pack })) use();
  else
    notifyError(unfetchedPack({ pack }), {
      sticky: true,
      action: { label: "Reload the page", run: () => location.reload() },
    });
}
