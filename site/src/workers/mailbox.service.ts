/** The service worker of mailbox.ts. It leaves every other request alone. */

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const HOLD_MILLISECONDS = 10_000;
const scope = self as unknown as { registration: { scope: string }; clients: { claim(): void } };
const letters = new Map<string, { arrival: Promise<string>; deliver(text: string): void }>();

function letterAt(address: string) {
  let deliver = (_text: string) => {};
  const arrival = new Promise<string>((resolve) => {
    deliver = resolve;
  });
  const letter = letters.get(address) ?? { arrival, deliver };
  letters.set(address, letter);
  return letter;
}

async function answer(request: Request): Promise<Response> {
  const letter = letterAt(request.url);
  if (request.method === "POST") {
    letter.deliver(await request.text());
    return new Response(null, { status: 204 });
  }
  const patience = new Promise<null>((resolve) => setTimeout(resolve, HOLD_MILLISECONDS, null));
  const text = await Promise.race([letter.arrival, patience]);
  if (text !== null) letters.delete(request.url);
  return new Response(text, { status: text === null ? 204 : 200 });
}

self.addEventListener("message", () => scope.clients.claim());
self.addEventListener("fetch", (event) => {
  const { request } = event as FetchEvent;
  if (request.url.startsWith(`${scope.registration.scope}mailbox/`)) {
    (event as FetchEvent).respondWith(answer(request));
  }
});
