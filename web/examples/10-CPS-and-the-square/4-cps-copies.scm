;; title: A continuation, copied or named
;; note: Both branches of an `if` have the same continuation, so the K rules copy it into each, as strict ANF copies the context: here `(LARGE …)` appears eight times. The one-pass conversion on the right names it instead, like the join point `j1`, so it grows in step with the source, where the copies double with each `if`.
;; panes: cps-dup wide, cps wide
;; columns: none
;; expect-text: (let ([j1 (lambda
;; expect-sight: pane 1, pane 2, sizes

(LARGE (if a 1 2)
       (if b 3 4)
       (if c 5 6))
