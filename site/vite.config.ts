import { defineConfig } from "vite";
import { fromRoot } from "./tools/files.ts";
import { preparedFiles } from "./tools/plugin.ts";

/** A service worker serves only its own folder, so it must lie beside the page. */
function workerFileName({ name }: { name: string }): string {
  return name.endsWith(".service") ? "[name].js" : "assets/[name]-[hash].js";
}

export default defineConfig(({ isPreview }) => ({
  base: "./",
  appType: "mpa",
  plugins: isPreview ? [] : [preparedFiles()],
  worker: { format: "es", rolldownOptions: { output: { entryFileNames: workerFileName } } },
  build: {
    outDir: fromRoot("dist/site"),
    emptyOutDir: true,
    target: "es2022",
    reportCompressedSize: false,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  preview: { host: "127.0.0.1", port: 8731 },
}));
