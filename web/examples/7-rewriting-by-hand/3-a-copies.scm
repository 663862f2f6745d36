;; title: A2 copies its context
;; note: Each A2 step copies the context into both branches of a conditional (example from Bowman). Take a few steps and watch the term grow, then go to the normal form and count the copies of `LARGE`.
;; rules: A
;; graph: yes
;; expect-normal-form: (ifz 0 (ifz 0 (ifz 0 (let ([x 0]) LARGE) (let ([x 1]) LARGE)) (ifz 1 (let ([x 0]) LARGE) (let ([x 1]) LARGE))) (ifz 1 (ifz 0 (let ([x 0]) LARGE) (let ([x 1]) LARGE)) (ifz 1 (let ([x 0]) LARGE) (let ([x 1]) LARGE))))
;; expect-sight: term

(let ([x (ifz (ifz (ifz 0 0 1) 0 1)
              0
              1)])
  LARGE)
