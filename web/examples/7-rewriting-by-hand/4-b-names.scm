;; title: B2 names it instead
;; note: The B rules lead to monadic form, and B2 gives a conditional a name where A2 would copy (example from Bowman). The same term now keeps its one `LARGE`.
;; rules: B
;; graph: yes
;; split: 0.36
;; expect-normal-form: (let ([x (let ([t1 (ifz 0 0 1)]) (let ([t2 (ifz t1 0 1)]) (ifz t2 0 1)))]) LARGE)
;; expect-sight: term

(let ([x (ifz (ifz (ifz 0 0 1) 0 1)
              0
              1)])
  LARGE)
