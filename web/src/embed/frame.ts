// The entry of embed.html: one figure, described by the address.
import { decodeFragment, LinkError } from "../link/link.js";
import { readTheme } from "./attributes.js";
import "./figure.js";
import type { FigureSettings } from "./figure.js";

const query = new URLSearchParams(location.search);
const theme = readTheme(query.get("theme"));

function message(textContent: string): HTMLElement {
  return Object.assign(document.createElement("p"), { role: "alert", textContent });
}

function content(): HTMLElement {
  try {
    const original = decodeFragment(location.hash);
    if (!original) return message("This figure has no program. Its address should end in “#v1=…” or “#src=…”.");
    const playground = new URL("index.html", location.href).href;
    const settings: FigureSettings = { original, theme, readonly: query.has("readonly"), playground };
    return Object.assign(document.createElement("anf-figure"), settings);
  } catch (error) {
    if (error instanceof LinkError) return message(error.message);
    throw error;
  }
}

const show = () => document.body.replaceChildren(content());

document.documentElement.dataset.theme = theme;
addEventListener("hashchange", show);
show();
