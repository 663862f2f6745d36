;; title: Effects keep their order
;; note: Naming each step must not change the order in which things are printed. Step through, and see all three machines print each piece at the same event.
;; position: 7
;; expect-verdict: All three answer 7
;; expect-sight: output

(define (say x)
  (display x)
  (display " ")
  x)

(+ (say 1) (* (say 2) (say 3)))
