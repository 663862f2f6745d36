// Runs the examples of the pages on the engine.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import * as anf from "anf-playground";
import { checkCase } from "./check.mjs";

const page = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");
const blocks = (name, language) =>
  [...page(name).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)\\n\`\`\`$`, "gm"))].map(([, code]) => code);
const tableRows = (name, first) => page(name).match(new RegExp(`^\\| ${first}.*`, "gm"));
const codeSpans = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
const fields = (text = "") => new Function(`return { ${text} };`)();
const names = (catalog) => catalog.map(({ name }) => name);

/** `;; answer: …`, `;; stuck: …`, `;; error: …`, `;; MACHINE, OPTIONS => FIGURES`, or `;; FORM, OPTIONS` above a text. */
function checkResult(source, heading, text) {
  const [, word, value] = heading.match(/^(answer|stuck|error): (.*)/) ?? [];
  const [, name, options, figures] = heading.match(/^([^ ,]+)(?:, (.*?))?(?: => (.*))?$/) ?? [];
  if (word === "answer") checkCase({ call: "program", source, expect: { answer: value } });
  else if (word === "stuck") checkCase({ call: "run", source, expect: { error: { message: value } } });
  else if (word === "error") checkCase({ call: "parse", source, expect: { throws: { code: value } } });
  else if (figures) {
    checkCase({ call: "run", source, options: { machine: name, ...fields(options) }, expect: fields(figures) });
  } else assert.equal(anf.show(source, { form: name, ...fields(options) }).listing.text, text);
}

/** `;; RULE` above the term that it gives. */
function checkDerivation(source, rules, steps) {
  const term = anf.rewrite(source, { rules });
  for (const { heading, text } of steps) {
    term.step(term.redexes().findIndex(({ rule }) => rule === heading));
    assert.equal(term.text, text);
  }
  term.free();
}

for (const name of ["language", "forms", "machines", "cps", "lowering"]) {
  describe(`${name}.md`, () => {
    for (const block of blocks(name, "scheme")) {
      const [source, ...sections] = block.split("\n;; ").map((section) => section.split("\n"));
      const results = sections.map(([heading, ...lines]) => ({ heading, text: lines.join("\n") }));
      test(source[0], () => {
        const ruleSet = anf.RULE_SETS.find(({ rules }) => names(rules).includes(results[0].heading));
        if (ruleSet) checkDerivation(source.join("\n"), ruleSet.name, results);
        else for (const { heading, text } of results) checkResult(source.join("\n"), heading, text);
      });
    }
  });
}

describe("api.md", () => {
  const AsyncFunction = (async () => {}).constructor;
  for (const block of blocks("api", "js")) {
    test(block.split("\n")[0], () => {
      const code = block
        .replace(/^import (\{.*\}) from "anf-playground";/, "const $1 = anf;")
        .replace(/^(.*); \/\/ => (.*)$/gm, "gives($1, $2);");
      const checks = [];
      return new AsyncFunction("anf", "gives", code)(anf, (...pair) => checks.push(pair)).then(() => {
        assert.equal(checks.length, block.split("// =>").length - 1);
        for (const [actual, expected] of checks) assert.deepEqual(actual, expected);
      });
    });
  }

  test("names every export", () => {
    for (const name of Object.keys(anf)) assert.match(page("api"), new RegExp(`\`${name}[\`(]`));
  });
});

test("no form that the language's page lists is taken for a call or refused", () => {
  const listed = tableRows("language", "(Core|Binding|Functions|Choice|Loops|Data|Matching|Control) \\|");
  assert.equal(listed.length, 8);
  for (const word of codeSpans(listed.join())) {
    try {
      assert.deepEqual(anf.parse(`(${word})`).notes, [], word);
    } catch (error) {
      assert.equal(error.code, "syntax", word);
    }
  }
});

test("the programs that the published normalizer gets wrong have the answers given", () => {
  const rows = tableRows("forms", "`[^`]*` \\| \\d \\| \\d");
  assert.equal(rows.length, 4);
  for (const row of rows) {
    checkCase({ call: "program", source: codeSpans(row)[0], expect: { answer: row.split(" | ")[1] } });
  }
});

test("the rules are as their table gives them", () => {
  for (const { name, from, to } of anf.RULE_SETS.flatMap(({ rules }) => rules)) {
    const cells = codeSpans(tableRows("forms", `(\`\\w+\`, )?\`${name}\``)[0]);
    assert.ok(cells.includes(from) && cells.includes(to), name);
  }
});
