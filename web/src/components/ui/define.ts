/** Like Lit's `customElement`, but harmless when a course page loads the playground twice. */
export function define(name: string): (element: CustomElementConstructor) => void {
  return (element) => {
    if (!customElements.get(name)) customElements.define(name, element);
  };
}

/** For a property whose object changes within: setting it always updates the element. */
export const mutable = { attribute: false, hasChanged: () => true };

/** For a function that is only called, and then read afresh: a new one is no reason to draw the element again. */
export const callback = { attribute: false, hasChanged: (now: unknown, before: unknown) => !now !== !before };
