/** The modules that tools/plugin.ts makes. */

declare module "virtual:prepared" {
  type Solved = import("./workers/protocol.ts").Answer & import("./workers/protocol.ts").Route;
  export const kits: Record<"python" | "compiler", import("./workers/downloads.ts").Kit>;
  export const sample: { text: string; en: Solved; zh: Solved };
}

declare module "virtual:lesson/*" {
  const html: string;
  export default html;
}
