// Keeps every file of the editor, so that it opens without a network.
import { clientsClaim } from "workbox-core";
import { PrecacheController, type PrecacheEntry, PrecacheFallbackPlugin } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import { NetworkOnly } from "workbox-strategies";

// TypeScript cannot load its types for service workers beside those for pages.
interface WorkerEvent extends MessageEvent<string> {
  waitUntil(work: Promise<unknown>): void;
}
declare const self: {
  /** The list of built files, which the build fills in. */
  __WB_MANIFEST: PrecacheEntry[];
  registration: ServiceWorkerRegistration;
  clients: { matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "message", listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const precacheController = new PrecacheController();
precacheController.addToCacheList(self.__WB_MANIFEST);

// The page comes from the server if that answers, so a new version must take over as soon as it has its files.
self.addEventListener("install", (event) => void precacheController.install(event));
void self.skipWaiting();
clientsClaim();

registerRoute(
  ({ request, url }) =>
    request.mode === "navigate" && [scope, `${scope}index.html`].includes(url.origin + url.pathname),
  new NetworkOnly({ plugins: [new PrecacheFallbackPlugin({ fallbackURL: "index.html", precacheController })] }),
);

// These are named by their content, so a copy in any cache is right, for a tab of any version.
registerRoute(
  ({ url }) => url.href.startsWith(`${scope}assets/`),
  async ({ request }) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request),
);

/** An open tab of another version may still ask for its scripts, so they stay until a tab of this one is alone. */
async function deleteOtherVersions(event: WorkerEvent): Promise<void> {
  const isThisVersion = precacheController.getCacheKeyForURL(event.data) !== undefined;
  const tabs = await self.clients.matchAll();
  if (!isThisVersion || tabs.length > 1 || self.registration.installing) return;
  await precacheController.activate(event);
  // Release 0.1.0 named its caches so. Copies of the editor in other folders have another scope.
  for (const name of await caches.keys()) if (name.startsWith(`bough ${scope} `)) await caches.delete(name);
}

self.addEventListener("message", (event) => event.waitUntil(deleteOtherVersions(event)));
