// The entry of index.html.
import { browserProblem } from "../browsers.js";
import { alertOf } from "../components/ui/alert.js";
import "./app.js";

const problem = browserProblem();
document.body.replaceChildren(problem ? alertOf(problem) : document.createElement("anf-app"));
