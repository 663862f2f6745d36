;; title: Copying blows up
;; note: Strict ANF may not name a conditional, so it copies what follows into both branches, and three conditionals make eight copies of `LARGE` (example from Bowman). Join points share it through local functions, and AB-normal form needs neither copies nor functions.
;; panes: anf-dup, anf-join, abnf
;; columns: none
;; expect-text: (ifz 1 (ifz 0 (let ([x 0]) LARGE) (let ([x 1]) LARGE)) (ifz 1 (let ([x 0]) LARGE) (let ([x 1]) LARGE))))

(let ([x (ifz (ifz (ifz 0 0 1) 0 1)
              0
              1)])
  LARGE)
