;; title: A4 stretches a region
;; note: Pick an A4 and see the `letregion` swallow its context: that is where ANF makes a region live longer (example from Bowman). Then choose the B rules, whose B4 names the region and leaves its extent alone.
;; rules: A
;; graph: yes
;; expect-normal-form: (letregion r2 (letregion r1 (let ([t1 (@ r1 1)]) (let ([t2 (@ r1 2)]) (let ([t3 (@ r2 (* t1 t2))]) (letregion r3 (let ([t4 (@ r3 3)]) (let ([t5 (@ r3 4)]) (let ([t6 (@ r2 (* t4 t5))]) (@ r0 (* t3 t6)))))))))))
;; expect-sight: term

(letregion r2
  (@ r0 (* (letregion r1
             (@ r2 (* (@ r1 1)
                      (@ r1 2))))
           (letregion r3
             (@ r2 (* (@ r3 3)
                      (@ r3 4)))))))
