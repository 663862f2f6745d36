;; title: What comes next is a function
;; note: In ANF, a `let` says what happens after a call: here, add 1 to `t1`. Continuation-passing style (CPS) makes that a function, the continuation (the barred `lambda` in the last line), and passes it as the first argument: `square` does not return but calls its continuation `k1` with the result, and `halt` takes the final answer.
;; panes: anf, cps wide
;; columns: anf-cek anf, cps-ce cps
;; position: 2
;; expect-verdict: Both answer 10
;; expect-text: (square (lambda (t1) (halt (+ 1 t1))) 3)
;; expect-sight: pane 1, pane 2, stacks

(define (square n)
  (* n n))

(+ 1 (square 3))
