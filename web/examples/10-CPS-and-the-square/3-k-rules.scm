;; title: Simplifying by hand
;; note: Each label marks an administrative λ that already has its argument, so you can make that call now by picking it. In whatever order you go, one administrative λ is left: the continuation of `f`, whose argument only the run can supply.
;; rules: K
;; split: 0.62
;; expect-normal-form: (define halt (lambda (v) v)) (f (lambda (t1) (halt (add1 t1))) 2)
;; expect-sight: term

(add1 (f 2))
