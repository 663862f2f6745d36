// The rewriting view, less its graph, as one download.
import "./derivation.js";
import "./rewrite-bar.js";
import "./term-pane.js";
