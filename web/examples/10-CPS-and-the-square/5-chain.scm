;; title: The continuations are the stack
;; note: The CPS machine has no stack, but each continuation holds the next one as its `k1`, down to `halt`. Step through, and that chain matches the ANF machine's stack card for card: CPS only spells out the stack that ANF leaves to the machine.
;; panes: anf-dup, cps-dup wide
;; columns: anf-cek anf-dup, cps-ce cps-dup
;; split: 0.42
;; position: 10
;; expect-verdict: Both answer 6
;; expect-peaks: 3, 3
;; expect-sight: pane 2, stacks

(define (fact n)
  (if (zero? n)
      1
      (* n (fact (- n 1)))))

(fact 3)
