;; title: A tail call makes no record
;; note: With an accumulator, the recursive call ends up in the body of the last `let`, where nothing waits for it (example from Padget). The ANF machine never makes a record: its chart is flat, like that of a loop.
;; panes: anf
;; columns: cek core, anf-cek anf
;; position: 15
;; expect-verdict: Both answer 3628800
;; expect-sight: pane 1, charts

(let g (fix f
         (lambda (n a)
           (if (zero? n)
               a
               (f (- n 1) (* n a)))))
  (g 10 1))
