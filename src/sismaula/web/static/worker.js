// The service worker: it keeps the form's files, so that the form opens without signal.
// form_site.py puts BUILD and FILES before this line. A new build is used only once all its files have arrived,
// and records are elsewhere (IndexedDB), where no update touches them.

const HOME = new URL("./", self.location).pathname;
// One host may hold several forms, each in its folder.
const PREFIX = HOME === "/" ? "sismaula-" : `sismaula ${HOME} `;
const CACHE = PREFIX + BUILD;

/** The query gets past a host's cache of an older build. A redirected answer could not open a page. */
async function keep(cache, path) {
  const response = await fetch(`${path}?build=${BUILD}`, { cache: "reload" });
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  await cache.put(path, new Response(await response.blob(), { headers: response.headers }));
}

async function install() {
  const cache = await caches.open(CACHE);
  await Promise.all(FILES.map((path) => keep(cache, path)));
  await self.skipWaiting();
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The coordinator's page shares files with the form, and must not mix an older build's with its own. */
async function answer({ request, clientId }, path) {
  const client = request.mode !== "navigate" && (await self.clients.get(clientId));
  const forOffice = client && new URL(client.url).pathname === `${HOME}office`;
  return (!forOffice && (await caches.match(path, { cacheName: CACHE }))) || fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (origin !== self.location.origin || !pathname.startsWith(HOME)) return;
  const path = pathname.slice(HOME.length) || "index.html";
  if (FILES.includes(path)) event.respondWith(answer(event, path));
});
