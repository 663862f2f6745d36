;; title: Pushing assignments inward
;; note: The AB rules work on imperative code: they push a `set!` into the branches of a conditional, or to the end of a `begin` (example from Bowman). Only the assignment is ever copied, whichever path you take.
;; rules: AB
;; graph: yes
;; split: 0.5
;; expect-normal-form: (begin (ifz 0 (set! x1 0) (set! x1 1)) (ifz x1 (set! x2 0) (set! x2 1)) (ifz x2 (set! x 0) (set! x 1)) LARGE)
;; expect-sight: term

(begin
  (set! x
    (begin
      (set! x1 (ifz 0 0 1))
      (begin
        (set! x2 (ifz x1 0 1))
        (ifz x2 0 1))))
  LARGE)
