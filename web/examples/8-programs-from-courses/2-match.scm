;; title: What match becomes
;; note: Sugar is gone before any pass runs: each pattern is a few tests, and each of its variables a `let`. Point at a pattern to find its tests in the core.
;; panes: core wide, anf
;; columns: ck core, anf-cek anf
;; position: 4
;; split: 0.49
;; expect-verdict: Both answer 6
;; expect-sight: pane 1

(define (sum xs)
  (match xs
    ['() 0]
    [(cons x rest) (+ x (sum rest))]))

(sum '(1 2 3))
