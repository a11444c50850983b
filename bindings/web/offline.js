// Keeps a copy of the site, so that it works offline. A new build takes over once the old one's tabs are closed.

/** `build` writes the site's files here, and a hash of them, by which a browser knows a new build. */
const [FILES, HASH] = ["@FILES@".split(" "), "@HASH@"];

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** One host may have several copies of the site. */
const PREFIX = `infomod ${worker.registration.scope} `;
const cacheName = PREFIX + HASH;

worker.addEventListener("install", (event) => {
  const requests = ["./", ...FILES].map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
});

worker.addEventListener("activate", (event) => {
  const dropOld = (/** @type {string[]} */ names) =>
    Promise.all(
      names.filter((name) => name.startsWith(PREFIX) && name !== cacheName).map((name) => caches.delete(name)),
    );
  event.waitUntil(
    caches
      .keys()
      .then(dropOld)
      .then(() => worker.clients.claim()),
  );
});

worker.addEventListener("fetch", (event) => {
  const kept = caches.match(event.request, { cacheName, ignoreSearch: true });
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
});
