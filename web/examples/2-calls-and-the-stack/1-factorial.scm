;; title: Factorial
;; note: The recursive call is bound by a `let`, because a multiplication still waits for it (example from Might). That is the one frame which no normal form can remove: all three charts climb with `n`.
;; position: 16
;; expect-verdict: All three answer 2432902008176640000
;; expect-sight: pane 1, charts

(define (f n)
  (if (= n 0)
      1
      (* n (f (- n 1)))))

(f 20)
