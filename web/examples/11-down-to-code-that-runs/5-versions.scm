;; title: Assignment becomes parameters
;; note: No closure captures `n` or `p`, so they need no box: each `set!` makes a new name, and the loop’s block takes the latest as parameters. The imperative loop has become a functional one; press “Live” and point at a line to see which names still need a register there.
;; panes: ssa graph wide
;; columns: none
;; expect-text: jump loop1(n_3, p_3)
;; expect-sight: pane 1

(define (factorial n)
  (let ([p 1])
    (while (> n 1)
      (set! p (* p n))
      (set! n (- n 1)))
    p))

(factorial 4)
