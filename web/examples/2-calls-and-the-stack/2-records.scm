;; title: A record for each pending call
;; note: The textbook CEK machine makes a frame for every subterm, even a constant, and the ANF machine only for a call that must return (example from Padget). Watch ten records pile up on the right, each keeping the `n` that it will need.
;; panes: anf
;; columns: cek core, anf-cek anf
;; position: 16
;; split: 0.38
;; expect-verdict: Both answer 3628800
;; expect-sight: top frames, charts

(let g (fix f
         (lambda (n)
           (if (zero? n)
               1
               (* n (f (- n 1))))))
  (g 10))
