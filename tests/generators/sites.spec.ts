// Each site is made by the guide's own recipe. `just test-generators` installs the generators.
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { serve } from "../../bin/serve.js";
import { SITE, test } from "../browser/embed/hosts.js";
import { expectLectureWorks, lecture, recipe, snippet } from "../browser/embed/lecture.js";

const TOOLS = process.env.ANF_GENERATORS;
const env = { ...process.env, PATH: `${TOOLS}/bin:${TOOLS}/node_modules/.bin:${process.env.PATH}` };
const NEXT = "# Next\n\nKeys that escape a figure lead here.\n";

const mkdocs = (theme, more = "") => ({
  copy: "docs/anf",
  files: (text) => ({
    "mkdocs.yml": `site_name: Course\ntheme: ${theme}\n${recipe("MkDocs with Material")}${more}`,
    "docs/index.md": "# Home",
    "docs/lecture.md": text,
    "docs/next.md": NEXT,
  }),
  build: "mkdocs build --strict",
  output: "site",
  path: "lecture/",
});

const MATERIAL = "{ name: material, font: false, features: [navigation.footer, content.code.copy] }";

const SITES = {
  "MkDocs with Material": mkdocs(MATERIAL),
  "MkDocs with Material and line numbers": mkdocs(MATERIAL, "  - pymdownx.highlight: { linenums: true }\n"),
  "MkDocs with its own theme": mkdocs("{ name: mkdocs, highlightjs: false }"),
  "Sphinx with MyST": {
    copy: "_static/anf",
    hostedAt: "/_static/anf/",
    files: (text) => ({
      "conf.py": `${recipe("Sphinx with MyST")}html_theme_options = {"navigation_with_keys": True}\n`,
      "index.md": "# Home\n\n```{toctree}\nlecture\nnext\n```\n",
      "lecture.md": text,
      "next.md": NEXT,
    }),
    build: "sphinx-build --fail-on-warning . _build",
    output: "_build",
    path: "lecture.html",
  },
  Pandoc: {
    copy: "anf",
    files: (text) => ({ "lecture.md": text }),
    build: `PATH=$(python -c 'import pypandoc; print(pypandoc.__path__[0])')/files:$PATH\n${recipe("Pandoc")}`,
    output: ".",
    path: "lecture.html",
  },
  Eleventy: {
    copy: "anf",
    files: (text) => ({
      "eleventy.config.mjs": recipe("Eleventy"),
      "_includes/page.liquid":
        '<!doctype html><script type="module" src="/anf/anf-playground.js"></script>{{ content }}',
      "lecture.md": `---\nlayout: page.liquid\n---\n${text}`,
    }),
    build: "eleventy",
    output: "_site",
    path: "lecture/",
  },
};

for (const [name, { copy, hostedAt = "/anf/", files, build, output, path }] of Object.entries(SITES)) {
  test(`a lecture works in ${name}`, async ({ page }) => {
    const cwd = test.info().outputPath("course");
    cpSync(SITE, join(cwd, copy), { recursive: true });
    for (const [file, text] of Object.entries(files(lecture(await snippet(page, hostedAt))))) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), text);
    }
    execSync(build, { cwd, env, stdio: "pipe" });
    const server = await serve(join(cwd, output), 0);
    try {
      await expectLectureWorks(page, `http://127.0.0.1:${server.address().port}/${path}`);
      await page.screenshot({ path: test.info().outputPath("lecture.png"), fullPage: true });
    } finally {
      server.close().closeAllConnections();
    }
  });
}
