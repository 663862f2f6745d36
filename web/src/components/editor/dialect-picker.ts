import { html, type TemplateResult } from "lit";
import { DIALECTS, type Dialect } from "../../api/generated.js";
import { picker } from "../ui/widgets.js";

const CHOICES = [{ name: "auto", title: "As its #lang line says" }, ...DIALECTS] as const;

/** Names the dialect in force. With `choose`, it is also the menu of dialects. */
export function dialectPicker(
  chosen: Dialect | undefined,
  inForce: Dialect | undefined,
  choose: ((dialect: Dialect | undefined) => void) | undefined,
): TemplateResult | undefined {
  const info = DIALECTS.find(({ name }) => name === (chosen ?? inForce) && name !== "none");
  const text = info ? `in ${info.title}` : "no dialect";
  if (!choose) return info && html`<span class="dialect" title=${info.explanation}>${text}</span>`;
  const pick = (name: Dialect | "auto") => choose(name === "auto" ? undefined : name);
  return picker(
    text,
    { label: "Dialect", choices: CHOICES, value: chosen ?? "auto", pick },
    info ? "dialect" : "dialect unset",
  );
}
