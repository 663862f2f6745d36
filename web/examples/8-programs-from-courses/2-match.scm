;; title: What match becomes
;; note: Sugar is gone before any pass runs: each pattern is a few tests, and each of its variables a `let`. Point at a pattern to find its tests in the core.
;; panes: core, anf
;; columns: ck core, anf-cek anf
;; position: 1
;; expect-verdict: Both answer 6

(define (sum xs)
  (match xs
    ['() 0]
    [(cons x rest) (+ x (sum rest))]))

(sum '())
(sum '(1 2 3))
