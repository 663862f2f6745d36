;; title: ANF holds memory too long
;; note: Through ANF (left) each region is lifted over all that follows and dies late, so the machine peaks at 3 frames, 7 values and 4 regions (the main result of Bowman's paper). Through monadic form (middle) they are freed on time, and AB-normal form (right) needs no stack either: 0, 4 and 3.
;; panes: imperative via anf, imperative, abnf
;; columns: imp-cesk imperative via anf, imp-cesk imperative, imp-cesk abnf
;; position: 3
;; split: 0.4
;; expect-verdict: All three answer 24
;; expect-peaks: 3/7/4, 3/4/3, 0/4/3
;; expect-sight: redexes, regions, charts

(letregion r2
  (@ r0 (* (letregion r1
             (@ r2 (* (@ r1 1)
                      (@ r1 2))))
           (letregion r3
             (@ r2 (* (@ r3 3)
                      (@ r3 4)))))))
