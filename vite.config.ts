import { statSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig, mergeConfig, type Plugin, type UserConfig } from "vite";
import { licenseComment, licenseFile, noteBundledPackages } from "./scripts/licenses.ts";
import {
  classicScript,
  cleanedAddresses,
  singleFile,
  trimmedText,
  trustedWorker,
  unstartedNotice,
  watchCrate,
} from "./scripts/vite-plugins.ts";
import { OLDEST } from "./web/src/browsers.ts";

const web = (file: string) => resolve(import.meta.dirname, "web", file);
const outDir = resolve(import.meta.dirname, process.env.ANF_SITE ?? "dist");

/** The page and the element, as modules that share their chunks and fetch the engine. */
const site: UserConfig = {
  plugins: [watchCrate(), cleanedAddresses(), licenseFile()],
  build: {
    outDir,
    emptyOutDir: true,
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
function originless(page: string, plugins: Plugin[]): UserConfig {
  return {
    plugins: [licenseComment(), ...plugins],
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
  embed: originless("embed.html", [classicScript(), cleanedAddresses()]),
  standalone: originless("index.html", [singleFile()]),
};

const common: UserConfig = {
  root: web("."),
  base: "./",
  define: { ENGINE_BYTES: statSync(resolve(import.meta.dirname, "build/wasm/anf_bg.wasm")).size },
  plugins: [trimmedText(), trustedWorker(), unstartedNotice(), noteBundledPackages()],
  worker: { plugins: () => [noteBundledPackages()] },
  build: { target: Object.entries(OLDEST).map(([name, version]) => name.toLowerCase() + version) },
};

export default defineConfig(({ mode }) => mergeConfig(common, modes[mode] ?? site));
