;; title: ANF holds memory too long
;; note: ANF (left) lifts each `letregion` over all that follows, so its regions die late: it peaks at 3 frames, 7 values and 4 regions (the main result of Bowman's paper). Monadic form (middle) frees them on time, and its AB-normal form (right) needs no stack either: 0, 4 and 3.
;; panes: anf, monadic, abnf
;; columns: imp-cesk imperative via anf, imp-cesk imperative, imp-cesk abnf
;; position: 3
;; expect-verdict: All three answer 24
;; expect-peaks: 3/7/4, 3/4/3, 0/4/3

(letregion r2
  (@ r0 (* (letregion r1
             (@ r2 (* (@ r1 1)
                      (@ r1 2))))
           (letregion r3
             (@ r2 (* (@ r3 3)
                      (@ r3 4)))))))
