/** Like Lit's `customElement`, but harmless when a course page loads the playground twice. */
export function define(name: string): (element: CustomElementConstructor) => void {
  return (element) => {
    if (!customElements.get(name)) customElements.define(name, element);
  };
}

/** For a property whose object changes within: setting it always updates the element. */
export const mutable = { attribute: false, hasChanged: () => true };
