;; title: Back from CPS
;; note: Without `call/cc` the continuations are only a stack, so the machine can keep them: drop each `k` and `halt`, and read `(f (lambda (t) …) x)` as `(let ([t (f x)]) …)`. What comes back is not the source, since every step keeps the name that CPS gave it: it is ANF.
;; panes: cps-dup wide, uncps
;; columns: none
;; expect-text: (let ([t1 (square 3)]) (let ([t2 (square 4)]) (+ t1 t2)))
;; expect-sight: pane 1, pane 2, square

(define (square n)
  (* n n))

(+ (square 3) (square 4))
