import "anf-playground/element";
import { use } from "./use.js";

const show = (id, text) => document.getElementById(id).append(text);

new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) => show("worker", data);
use().then((result) => show("page", result));
