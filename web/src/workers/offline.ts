/**
 * The service worker, which keeps the site for use offline.
 *
 * An asset never changes under its name, so a kept one is always good. Anything else is fetched
 * afresh if the host is working. A new build's worker takes over once the old one's tabs are shut.
 */
export {};

declare const self: ServiceWorkerGlobalScope;
declare const ASSETS: { folder: string; files: string[] };

const PATIENCE_MILLISECONDS = 3000;
const site = self.registration.scope;
const assets = `${site}${ASSETS.folder}/`;
const page = `${site}index.html`;

self.addEventListener("install", (event) => {
  const files = [new Request(page, { cache: "no-cache" }), ...ASSETS.files.map((f) => assets + f)];
  event.waitUntil(caches.open(assets).then((cache) => cache.addAll(files)));
});

self.addEventListener("activate", (event) => event.waitUntil(takeOver()));

self.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  if (method === "GET" && url.startsWith(site)) event.respondWith(answer(event.request));
});

async function takeOver() {
  for (const name of await caches.keys()) {
    if (name.startsWith(`${site}assets-`) && name !== assets) await caches.delete(name);
  }
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const cache = await caches.open(assets);
  const kept = await cache.match(address, { ignoreVary: true });
  if (kept && address.startsWith(assets)) return kept;
  const fresh = fetch(request).then((response) => {
    if (response.status === 200 && address.startsWith(`${site}manual/`)) {
      cache.put(address, response.clone());
    }
    return response;
  });
  if (!kept) return fresh;
  // A browser refuses a page that came by a redirect, and some hosts redirect index.html.
  const spare = new Response(kept.body, kept);
  const unlessFailing = (response: Response) => (response.status >= 500 ? spare : response);
  const late = new Promise<Response>((give) => setTimeout(give, PATIENCE_MILLISECONDS, spare));
  return Promise.race([fresh.then(unlessFailing, () => spare), late]);
}
