/**
 * The diagnosis calls a solution as a plain function, so its worker must block until the page
 * replies. Shared memory needs headers that a static host does not send. Newer browsers can
 * suspend WebAssembly instead. In the others the worker makes a synchronous request, which a
 * service worker holds until the page posts the reply.
 */

export const NO_MAILBOX = "no mailbox";

/** In the worker. The service worker answers 204 now and then, lest it be taken for stuck. */
export function awaitLetter(address: string): string {
  for (;;) {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    request.send();
    if (request.status === 200) return request.responseText;
    if (request.status !== 204) throw new Error(NO_MAILBOX);
  }
}

export async function postLetter(address: string, body: string): Promise<void> {
  await fetch(address, { method: "POST", body });
}

export function needsMailbox(): boolean {
  return !("Suspending" in WebAssembly);
}

/** Returns the start of each letter's address. Only a worker started after this can use it. */
export async function openMailbox(script: string): Promise<string> {
  const workers = navigator.serviceWorker;
  try {
    await workers.register(script);
  } catch {
    throw new Error(NO_MAILBOX);
  }
  const { active, scope } = await workers.ready;
  if (!workers.controller) {
    await new Promise((resolve) => {
      workers.addEventListener("controllerchange", resolve, { once: true });
      active?.postMessage("claim");
    });
  }
  return `${scope}mailbox/`;
}
