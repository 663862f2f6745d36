import { type Form, normalize } from "anf-playground";
import "anf-playground/element";

const form: Form = "anf-join";
export const size: number = normalize("1", { form }).size;
export const element: import("anf-playground/element").AnfPlayground = document.createElement("anf-playground");

// @ts-expect-error There is no such form.
normalize("1", { form: "nonesuch" });
