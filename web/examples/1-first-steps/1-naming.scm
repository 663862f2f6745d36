;; title: Naming every step
;; note: A-normal form (ANF) names every intermediate result, like `t1` for `(zero? n)`, so the order of work is written in the code. Press Play: the CK machine must push frames to find its next operation in the source, while the other two just read the next line.
;; position: 21
;; expect-verdict: All three answer 41

(define (total n)
  (if (zero? n)
      0
      (+ (if (odd? n) (* n n) n)
         (total (- n 1)))))

(total 5)
