/** What survives a reload. Storage may be full or forbidden, and the page works without it. */

export type Key = "language" | "input" | "code" | "source-language" | "given";

export function recall(key: Key): string | null {
  try {
    return localStorage.getItem(`signalcab.${key}`);
  } catch {
    return null;
  }
}

/** Returns whether it was kept. */
export function keep(key: Key, value: string): boolean {
  try {
    localStorage.setItem(`signalcab.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
