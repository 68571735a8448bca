/** So long after the page has opened, its other files are fetched for use without a network. */
const DELAY_MS = 1000;

/** Browsers allow it over HTTPS and on this machine. Elsewhere, or if storage is refused, the editor needs its server. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  const register = async () => navigator.serviceWorker?.register("./service-worker.js");
  setTimeout(() => register().catch(() => {}), DELAY_MS);
}
