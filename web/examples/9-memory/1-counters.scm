;; title: Two counters
;; note: Both counters run the same code, but each closure captured the `n` of its own call of `make-counter`. Two calls of `a` have changed only the first; step on, and `b` changes the second.
;; panes: anf
;; columns: cek core, cek core memory
;; position: 7
;; split: 0.4
;; expect-verdict: Both answer (1 2 1)
;; expect-sight: picture

(define (make-counter n)
  (lambda () (set! n (+ n 1)) n))
(define a (make-counter 0))
(define b (make-counter 0))
(list (a) (a) (b))
