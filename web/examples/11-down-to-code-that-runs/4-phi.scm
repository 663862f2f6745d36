;; title: A φ is a join point’s parameter
;; note: The join point `j1` has the parameter `t2`, and one branch passes `a`, the other `b`; SSA writes the same at the receiving end, as a φ with one value for each way in. They are one idea (after Kelsey, “A Correspondence between Continuation Passing Style and Static Single Assignment Form”, and Appel, “SSA is Functional Programming”).
;; panes: anf-join, ssa phi graph wide
;; columns: none
;; expect-text: t2 = φ(then1: a, else1: b)
;; expect-sight: pane 1, pane 2

(define (f a b)
  (+ 1 (if (< a b) a b)))
