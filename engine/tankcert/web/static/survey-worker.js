"use strict";
// Opens a survey page from the device when the server cannot be reached. The server's answer always comes first.
const CACHE = "tankcert-surveys";

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const { request } = event, path = new URL(request.url).pathname;
  const isSurvey = (address) => new URL(address, location).pathname.startsWith("/survey/");
  if (request.method === "POST" && ["/sign-in", "/sign-out"].includes(path)) {
    event.waitUntil(caches.delete(CACHE)); // The next person must not find the pages of the last.
  } else if (request.method === "GET" && (isSurvey(path) || (path.startsWith("/static/") && isSurvey(request.referrer)))) {
    event.respondWith(fromServerOrDevice(request, path));
  }
});

async function fromServerOrDevice(request, path) {
  const cache = await caches.open(CACHE);
  try {
    const answer = await fetch(request);
    // A page with a query may hold a form that was given back, which must not come again.
    if (answer.ok && !answer.redirected && !new URL(request.url).search) await cache.put(path, answer.clone()).catch(() => {});
    return answer;
  } catch {
    return (await cache.match(path, { ignoreVary: true })) ?? Response.error();
  }
}
