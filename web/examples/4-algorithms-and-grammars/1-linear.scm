;; title: One pass or many
;; note: Padget's simple rule wraps an operand in a `let` and then analyses the new term again, while the algorithm of Flanagan and others visits each node once. The results are the same, so compare the nodes visited, under each pane.
;; panes: anf-naive, anf
;; columns: anf-cek anf-naive, anf-cek anf
;; position: 5
;; expect-verdict: Both answer 190
;; expect-sight: pane 1, pane 2, work

(+ (* 1 2)
   (+ (* 3 4)
      (+ (* 5 6)
         (+ (* 7 8)
            (* 9 10)))))
