// Keeps every file of the editor, so that it opens without a network. The build fills in the list of them.
declare const BUILD: { id: string; files: string[] };

interface Task extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(answer: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (task: Task) => void): void;
};

const { scope } = worker.registration;
/** Other copies of the editor may be in other folders of the same server. */
const STEM = `bough ${scope} `;
const CACHE = STEM + BUILD.id;
const KNOWN = new Set(BUILD.files.map((file) => scope + file));

const kept = async (address: string) => (await caches.open(CACHE)).match(address, { ignoreVary: true });

worker.addEventListener("install", (task) => {
  const requests = [scope, ...KNOWN].map((address) => new Request(address, { cache: "no-cache" }));
  task.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

// A new version takes over only when the last tab of the old one has closed, since that may still ask for old scripts.
worker.addEventListener("activate", (task) => {
  const tidy = async () => {
    for (const name of await caches.keys()) if (name.startsWith(STEM) && name !== CACHE) await caches.delete(name);
    await worker.clients.claim();
  };
  task.waitUntil(tidy());
});

worker.addEventListener("fetch", (task) => {
  const { request } = task;
  const [address = ""] = request.url.split(/[?#]/);
  // The page comes from the server if that answers, so that an update shows at once. The rest is named by its content.
  if (request.mode === "navigate" && (address === scope || address === `${scope}index.html`))
    task.respondWith(fetch(request).catch(async () => (await kept(scope)) ?? Response.error()));
  else if (KNOWN.has(address)) task.respondWith(kept(address).then((copy) => copy ?? fetch(request)));
});

export {};
