;; title: Copying blows up
;; note: Strict ANF may not name a conditional, so it copies what follows into both branches, and three conditionals make eight copies of `LARGE` (example from Bowman). Join points share it through local functions, and AB-normal form needs neither copies nor functions.
;; panes: anf-dup, anf-join, abnf
;; columns: anf-ck anf-dup, anf-ck anf-join, imp-cek abnf
;; position: 2
;; expect-verdict: All three are stuck

(let ([x (ifz (ifz (ifz 0 0 1) 0 1)
              0
              1)])
  LARGE)
