// The entry of anf-playground.js. It stays small: the rest is loaded when a figure comes into view.
import { AnfPlayground } from "./element.js";

export { AnfPlayground };

AnfPlayground.defaultPlayground = import.meta.url.replace(/[^/]*$/, "index.html");
// A page may load the script more than once, under different addresses.
if (!customElements.get("anf-playground")) customElements.define("anf-playground", AnfPlayground);
