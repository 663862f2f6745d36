import { resolve } from "node:path";
import { defineConfig, type UserConfig } from "vite";
import { classicScript, singleFile, watchCrate } from "./scripts/vite-plugins.ts";

const web = (file: string) => resolve(import.meta.dirname, "web", file);
const outDir = resolve(import.meta.dirname, process.env.ANF_SITE ?? "dist");

/** The page and the element, as modules that share their chunks and fetch the engine. */
const site: UserConfig = {
  plugins: [watchCrate()],
  build: {
    outDir,
    emptyOutDir: true,
    license: { fileName: "licenses.md" },
    // Preloading from a script would add <link> elements to a host's page.
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_file, dependencies, { hostType }) => (hostType === "html" ? dependencies : []),
    },
    rolldownOptions: {
      input: { index: web("index.html"), element: web("src/embed/anf-playground.ts") },
      preserveEntrySignatures: "allow-extension",
      output: { entryFileNames: ({ name }) => (name === "element" ? "anf-playground.js" : "assets/[name]-[hash].js") },
    },
  },
};

/** A page without an origin (sandboxed, or on a disk) can load neither modules nor wasm, so one script holds it all. */
function originless(page: string, plugin: typeof classicScript): UserConfig {
  return {
    plugins: [plugin()],
    // Only Vite's preloader reads it, and here that has nothing to load.
    define: { "import.meta": "{}" },
    build: {
      outDir,
      emptyOutDir: false,
      assetsInlineLimit: () => true,
      cssCodeSplit: false,
      modulePreload: false,
      chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
      rolldownOptions: { input: web(page), output: { format: "iife" } },
    },
  };
}

const modes: Record<string, UserConfig> = {
  embed: originless("embed.html", classicScript),
  standalone: originless("index.html", singleFile),
};

export default defineConfig(({ mode }) => ({ root: web("."), base: "./", ...(modes[mode] ?? site) }));
