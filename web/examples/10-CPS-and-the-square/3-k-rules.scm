;; title: Simplifying by hand
;; note: Each label marks an administrative λ that already has its argument, so a K rule can make that call now: pick one. In whatever order you go, only one is left besides `halt`: the continuation of `f`, whose argument only the run can supply.
;; rules: K
;; split: 0.62
;; expect-normal-form: (define halt (lambda (v) v)) (f (lambda (t1) (halt (add1 t1))) 2)
;; expect-sight: term

(add1 (f 2))
