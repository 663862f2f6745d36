;; title: Imperative input
;; note: A program that assigns without defining is read as imperative code (example from Bowman). The `set!` of a `begin` needs a frame; AB-normal form moves the assignment inside, and needs none.
;; panes: imperative, abnf, asm
;; columns: imp-cek imperative, imp-cek abnf
;; pace: step
;; position: 1
;; expect-verdict: Both answer 5
;; expect-peaks: 1, 0
;; expect-sight: pane 1, pane 2, stacks

(begin
  (set! x (begin (set! y 5) y))
  x)
