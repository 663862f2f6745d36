;; title: Recursion without a definition
;; note: This factorial is handed itself as an argument, in the notation of Bowman's paper. The pace is by step here, so press Play and the machines race: the one on ANF finishes first.
;; panes: anf
;; columns: ck core, anf-ck anf
;; pace: step
;; position: 15
;; expect-verdict: Both answer 120
;; expect-sight: charts, totals

(let ([f (lambda (self n)
           (ifz n
                1
                (* n (apply self self (- n 1)))))])
  (apply f f 5))
