/** The attributes that count by being there. */
export const FLAGS = ["graph", "readonly"];

/** All attributes of the element, which are also the options of a fenced block. */
export const ATTRIBUTES = [
  ...["src", "dialect", "input", "forms", "machines", "step", "event", "fuel", "rules", "path", "theme", "playground"],
  ...FLAGS,
  "exercise",
];
