;; title: A closure, made explicit
;; note: The inner `lambda` uses `n` after `adder` has returned, so something must keep it. Closure conversion moves the code to the top level, `make-closure` pairs it with the value of `n`, and the code gets that pair as `self` and reads `n` back with `closure-ref`.
;; panes: anf, closures wide
;; columns: cek core memory, anf-cek closures memory
;; position: 3
;; expect-verdict: Both answer 7
;; expect-text: (make-closure lambda1 n)
;; expect-sight: pane 2, picture

(define (adder n)
  (lambda (x) (+ x n)))

(define add3 (adder 3))
(add3 4)
