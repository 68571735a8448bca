/** So long after the page has opened, its other files are fetched for use without a network. */
const DELAY_MS = 1000;

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  // This script's address tells the worker which version the tab runs.
  const announceVersion = () => serviceWorker.controller?.postMessage(import.meta.url);
  serviceWorker.addEventListener("controllerchange", announceVersion);
  announceVersion();
  await serviceWorker.register("./service-worker.js");
}

/** Browsers allow it over HTTPS and on this machine. Elsewhere, or if storage is refused, the editor needs its server. */
export function registerServiceWorker(): void {
  if (import.meta.env.PROD) setTimeout(() => register().catch(() => {}), DELAY_MS);
}
