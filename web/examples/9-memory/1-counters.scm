;; title: Two counters
;; note: Both counters run the same code, but each closure captured the `n` of its own call of `make-counter`. Step on, and watch only one of the two change.
;; panes: anf
;; columns: cek core, cek core memory
;; position: 8
;; expect-verdict: Both answer 3

(define (make-counter n)
  (lambda () (set! n (+ n 1)) n))
(define a (make-counter 0))
(define b (make-counter 0))
(a) (b) (a) (a)
