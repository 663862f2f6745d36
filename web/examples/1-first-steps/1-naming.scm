;; title: Naming every step
;; note: A-normal form (ANF) gives every intermediate result a name, like `t1` for `(zero? n)`, so the order of work is written in the code. Press Play: on the source, a machine spends administrative steps searching for its next operation (in yellow); on the normal forms it just reads the next line.
;; position: 15
;; expect-verdict: All three answer 55
;; expect-sight: pane 1, redexes, spent

(define (total n)
  (if (zero? n)
      0
      (+ (* n n)
         (total (- n 1)))))

(total 5)
