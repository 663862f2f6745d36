import type { Binding } from "../../api/generated.js";

/**
 * The mark to show beside a value. Data always has its own. A closure needs one only if it captured something, or if
 * another binding in sight reads the same.
 */
export function markOf(binding: Binding, others: readonly Binding[]): string {
  const { mark = "", value, captured } = binding;
  const isPlain = captured.length === 0 && others.every((other) => other === binding || other.value !== value);
  return mark.startsWith("λ") && isPlain ? "" : mark;
}

/** What a closure captured, as in `n = 1, f = λ2`. */
export function capturedBy({ captured }: Binding): string {
  const shown = ({ mark, value }: Binding) => (mark?.startsWith("λ") ? mark : [mark, value].join(" ").trim());
  return captured.map((variable) => `${variable.name} = ${shown(variable)}`).join(", ");
}

/** A binding on one line. */
export function spelled(binding: Binding, others: readonly Binding[]): string {
  const captured = capturedBy(binding);
  const parts = [binding.name, "=", markOf(binding, others), binding.value, captured && `with ${captured}`];
  return parts.filter(Boolean).join(" ");
}
