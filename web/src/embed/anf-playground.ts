// The entry of anf-playground.js. It stays small: the rest is loaded when a figure comes into view.
import { AnfPlayground } from "./element.js";
import { watchFencedBlocks } from "./fenced-blocks.js";

export { AnfPlayground };

AnfPlayground.defaultPlayground = import.meta.url.replace(/[^/]*$/, "index.html");
// A page may load the script more than once, under different addresses.
if (!customElements.get("anf-playground")) customElements.define("anf-playground", AnfPlayground);

// An `async` script may run while a block is half parsed.
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", watchFencedBlocks);
else watchFencedBlocks();
