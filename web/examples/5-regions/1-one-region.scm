;; title: A region fills and is freed
;; note: `(letregion r e)` makes a region that lives while `e` runs, and `(@ r v)` stores a value in it. Step through and watch the box `r1` fill and go, while the answer survives in `r0`.
;; panes: anf, abnf
;; columns: csk core, imp-cesk abnf
;; pace: step
;; position: 4
;; split: 0.34
;; expect-verdict: Both answer 42
;; expect-sight: regions

(letregion r1
  (@ r0 (+ (@ r1 20)
           (@ r1 22))))
