import { FORMS, MACHINES, RULE_SETS } from "../api/generated.js";
import { named } from "../state/catalog.js";
import { column, defaultView, type Pipeline, pane, type View } from "../state/view.js";

export interface Example {
  name: string;
  group: string;
  title: string;
  note: string;
  view: View;
  /** Every `;; key: value` line of the file's head. */
  fields: Map<string, string>;
}

/** A form, then perhaps `via FORM`, then perhaps `all-named`. */
function pipeline(words: string[]): Pipeline {
  return {
    form: named(words[0], FORMS, "form").name,
    via: words[1] === "via" ? named(words[2], FORMS, "form").name : "monadic",
    names: words.includes("all-named") ? "all" : "needed",
  };
}

/** Reads `examples/1-group/01-name.scm`: lines of `;; key: value`, an empty line, and the program. */
export function readExample(path: string, text: string): Example {
  const [, folder = "", name = ""] = /\d+-([^/]+)\/\d+-([^/]+)\.scm$/.exec(path) ?? [];
  const [head = "", ...body] = text.split(/\r?\n\r?\n/);
  const fields = new Map([...head.matchAll(/^;; ([\w-]+): (.*)$/gm)].map(([, key = "", value = ""]) => [key, value]));
  const entries = (key: string) =>
    fields
      .get(key)
      ?.split(", ")
      .filter((entry) => entry !== "none")
      .map((entry) => entry.split(" "));
  const view = defaultView(body.join("\n\n").trimEnd());
  const rules = fields.get("rules");
  return {
    name,
    group: folder.charAt(0).toUpperCase() + folder.slice(1).replaceAll("-", " "),
    title: fields.get("title") ?? name,
    note: fields.get("note") ?? "",
    fields,
    view: {
      ...view,
      example: name,
      input: fields.get("input") ?? "",
      panes:
        entries("panes")?.map((words) =>
          pane("core", {
            ...pipeline(words),
            weight: words.includes("wide") ? 1.3 : 1,
            ...(words.includes("phi") && { phi: true }),
            ...(words.includes("graph") && { show: "graph" }),
          }),
        ) ?? view.panes,
      columns:
        entries("columns")?.map(([machine, ...rest]) =>
          column(named(machine, MACHINES, "machine").name, "core", {
            ...pipeline(rest),
            ...(rest.includes("memory") && { show: "memory" }),
          }),
        ) ?? view.columns,
      pace: fields.get("pace") === "step" ? "step" : "event",
      position: Number(fields.get("position") ?? 0),
      mode: rules ? "rewrite" : "run",
      rules: rules ? named(rules, RULE_SETS, "rule set").name : view.rules,
      graph: fields.has("graph"),
      ...(fields.has("split") && { split: Number(fields.get("split")) }),
    },
  };
}
