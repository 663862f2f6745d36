// The entry of embed.html: one figure, described by the address.
import { browserProblem } from "../browsers.js";
import { alertOf } from "../components/ui/alert.js";
import { fingerprint } from "../exercise/questions/question.js";
import { decodeFragment, LinkError, splitFragment } from "../link/link.js";
import "../page/app.js";
import { readTheme } from "../figure/attributes.js";
import "../figure/figure.js";
import type { FigureSettings } from "../figure/figure.js";
import { HostedAttemptStore } from "./splice.js";

const query = new URLSearchParams(location.search);
const playground = new URL("index.html", document.baseURI).href;

/** A tab that inherits the frame's sandbox cannot load index.html's modules, so this script holds the page too. */
const sandboxedPlayground = location.href.replace(/[?#].*|$/s, "?page");

let hosted: HostedAttemptStore | undefined;

function figure(): HTMLElement {
  hosted?.close();
  const { options } = splitFragment(location.hash);
  const theme = readTheme(options.get("theme") ?? query.get("theme"));
  const readonly = options.has("readonly") || query.has("readonly");
  document.documentElement.dataset.theme = theme;
  try {
    const original = decodeFragment(location.hash);
    if (!original) return alertOf("This figure has no program. Its address should end in “#v1=…” or “#src=…”.");
    const settings: FigureSettings = { original, theme, readonly, playground };
    const { exercise } = original;
    hosted = exercise && parent !== window ? new HostedAttemptStore(fingerprint({ ...original, exercise })) : undefined;
    const figure = Object.assign(document.createElement("anf-figure"), settings, { sandboxedPlayground });
    if (hosted) figure.attemptStore = hosted;
    return figure;
  } catch (error) {
    if (error instanceof LinkError) return alertOf(error.message);
    throw error;
  }
}

/** Course systems listen for this message, and make the frame as high as it asks. */
function askForHeight(): void {
  const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
  if (height > 0) parent.postMessage({ subject: "lti.frameResize", height }, "*");
}

const show = (content: HTMLElement) => document.body.replaceChildren(content);
const problem = browserProblem();

if (problem) show(alertOf(problem));
else if (!query.has("page")) {
  show(figure());
  addEventListener("hashchange", () => show(figure()));
  if (parent !== window) new ResizeObserver(askForHeight).observe(document.documentElement);
} else if (origin === "null") {
  document.title = "ANF Playground";
  show(document.createElement("anf-app"));
} else location.replace(playground + location.hash);
