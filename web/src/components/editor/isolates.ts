import { Decoration, Direction, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { runsLeftward, TOKEN } from "../../text/direction.js";

const isolate = Decoration.mark({ attributes: { dir: "ltr" }, bidiIsolate: Direction.LTR });
const matcher = new MatchDecorator({
  regexp: new RegExp(TOKEN),
  decoration: ([token]) => (runsLeftward(token) ? isolate : null),
});

/** Keeps tokens in their order whatever their script, for the eye and for the cursor keys. */
export const isolates = ViewPlugin.define(
  (view) => ({
    found: matcher.createDeco(view),
    update(update: ViewUpdate) {
      this.found = matcher.updateDeco(update, this.found);
    },
  }),
  {
    provide(plugin) {
      const found = (view: EditorView) => view.plugin(plugin)?.found ?? Decoration.none;
      return [EditorView.outerDecorations.of(found), EditorView.bidiIsolatedRanges.of(found)];
    },
  },
);
