;; title: An assigned variable needs a box
;; note: A closure holds copies of what it captured, so `get` would miss the `set!` and answer 1. An assigned `n` therefore moves into a box, which the closure and the call of `f` share.
;; panes: closures wide
;; columns: cek core memory, anf-cek closures memory
;; position: 2
;; split: 0.4
;; expect-verdict: Both answer 10
;; expect-text: (box n)
;; expect-sight: pane 1, picture

(define (f n)
  (let ([get (lambda () n)])
    (set! n 10)
    (get)))

(f 1)
