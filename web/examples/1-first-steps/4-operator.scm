;; title: The operator is named too
;; note: A call may compute its operator as well as its operands, and ANF names them from left to right (example from Might). Point at `(f g)` to see its name; the `3` needs none, since it is a value.
;; panes: anf, monadic
;; columns: ck core, anf-cek anf
;; position: 1
;; expect-verdict: Both answer 15
;; expect-sight: pane 1

(define (f k) (lambda (a b) (k a b)))
(define g *)
(define (h n) (+ n 1))
(define x 4)

((f g) (h x) 3)
