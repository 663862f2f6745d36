;; title: CPS, naively
;; note: The simplest conversion turns every subterm, even `2`, into a function that waits for its continuation `k`: point at `2` to find it. Those with a bar are administrative λs, which you never wrote, and most only pass a value along: calling them now, before the program runs, leaves the last line on the right.
;; panes: cps-naive wide, cps-dup
;; columns: none
;; expect-text: ((lambda (k4) (k4 2))
;; expect-sight: pane 1, pane 2, sizes

(add1 (f 2))
