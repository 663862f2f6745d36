import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin, Rolldown } from "vite";
import { NEEDS } from "../web/src/browsers.ts";

function text(file: Rolldown.OutputAsset | Rolldown.OutputChunk): string {
  return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
}

/** Starts the inline worker through `TrustedWorker`. */
export function trustedWorker(): Plugin {
  const module = JSON.stringify(resolve(import.meta.dirname, "../web/src/worker/trusted-worker.ts"));
  return {
    name: "trusted-worker",
    enforce: "post",
    transform: {
      filter: { id: /\?worker&inline$/ },
      handler: (code) => ({ code: `import { TrustedWorker as Worker } from ${module};${code}`, map: null }),
    },
  };
}

/** Leaves out of the download what no minifier can see: the layout of `css` templates, and the examples' lines for tests. */
export function trimmedText(): Plugin {
  const tight = (styles: string) =>
    styles
      .replace(/\/\*.*?\*\//gs, "")
      .replace(/\s+/g, " ")
      .replace(/([{;:,]) /g, "$1")
      .replace(/(?<!\$) (?=[{}])/g, "");
  return {
    name: "trimmed-text",
    apply: "build",
    enforce: "pre",
    transform: {
      filter: { id: /\/web\/(src\/.*\.ts|examples\/.*\.scm\?raw)$/ },
      handler: (code, id) => ({
        // A template that holds another is left as it is.
        code: id.endsWith(".ts")
          ? code.replace(/\bcss`(?:[^`$]|\$\{[^`}]*\})*`/g, tight)
          : code.replace(/\\n;; expect-.*?(?=\\n)/g, ""),
        map: null,
      }),
    },
  };
}

/** Gives a page a notice for its script to take away. A script that is too new for the browser can say nothing. */
export function unstartedNotice(): Plugin {
  const children = `ANF Playground has not started yet. ${NEEDS}`;
  return {
    name: "unstarted-notice",
    transformIndexHtml: () => [{ tag: "p", attrs: { id: "unstarted" }, children, injectTo: "body" }],
  };
}

/**
 * A host that cleans addresses serves anf/index.html as `anf`, or anf/embed.html as `anf/embed/`, and relative addresses
 * then miss. The script that this inlines sees the failure, and tries once more from the folder that is meant.
 * Hosts have its hash in their policies, from docs/embedding.md, so it should not change.
 */
export function cleanedAddresses(): Plugin {
  const script = readFileSync(resolve(import.meta.dirname, "../web/cleaned-address.js"), "utf8");
  return {
    name: "cleaned-addresses",
    apply: "build",
    transformIndexHtml: {
      order: "post",
      handler: (html) => html.replace("<script ", (first) => `<script>${script}</script>${first}`),
    },
  };
}

/** Loads the page's script and styles in the ways that need no CORS headers. */
export function classicScript(): Plugin {
  return {
    name: "classic-script",
    transformIndexHtml: {
      order: "post",
      handler: (html) => html.replaceAll(' type="module"', " defer").replaceAll(" crossorigin", ""),
    },
  };
}

/** Replaces a page, its script and its styles with one file, standalone.html. */
export function singleFile(): Plugin {
  return {
    name: "single-file",
    enforce: "post",
    generateBundle(_options, bundle) {
      const take = (name: string) => {
        const file = bundle[name] ?? this.error(`${name} is not in the bundle`);
        delete bundle[name];
        return text(file);
      };
      // These two sequences would end the element early, or keep it from ending.
      const script = (name: string) => take(name).replace(/<(?=\/script|!--)/gi, "\\x3C");
      const source = take("index.html").replace(
        /<script [^>]*src="\.\/([^"]+)"><\/script>|<link rel="stylesheet"[^>]*href="\.\/([^"]+)">/g,
        (_tag, js: string | undefined, css: string) =>
          js ? `<script type="module">${script(js)}</script>` : `<style>${take(css)}</style>`,
      );
      const left = Object.keys(bundle);
      if (left.length > 0) this.error(`standalone.html would need ${left.join(", ")}`);
      this.emitFile({ type: "asset", fileName: "standalone.html", source });
    },
  };
}

/** Compiles the engine again when its Rust changes, and reloads the page. */
export function watchCrate(): Plugin {
  const sources = resolve(import.meta.dirname, "../crate/src");
  return {
    name: "watch-crate",
    configureServer({ watcher, ws, config: { logger } }) {
      let builds = Promise.resolve();
      const build = () =>
        new Promise<void>((done) => {
          logger.info("compiling the engine", { timestamp: true });
          execFile("bash", [resolve(import.meta.dirname, "build-wasm.sh")], (error) => {
            if (error) logger.error(error.message);
            else ws.send({ type: "full-reload" });
            done();
          });
        });
      watcher.add(sources).on("change", (file) => {
        if (file.startsWith(sources)) builds = builds.then(build);
      });
    },
  };
}
