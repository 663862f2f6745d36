;; title: Allocating by hand
;; note: Imperative code stores a value with `alloc`, and a variable then holds its address (example from Bowman). Step through and see `y` and then `x` point at the one cell of `r0`.
;; panes: abnf, asm
;; columns: imp-cesk imperative, imp-cesk abnf
;; pace: step
;; position: 2
;; split: 0.34
;; expect-verdict: Both answer 5
;; expect-peaks: 1/1/1, 0/1/1
;; expect-sight: bindings, regions

(begin
  (set! x (begin
            (set! y (alloc r0 5))
            y))
  x)
