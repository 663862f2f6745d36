;; title: One step to ANF
;; note: ANF is what is left when no A rule applies, and here only one does (example from Bowman). Point at the label A1 to see the `let` and the context that it will be lifted over, then pick it.
;; rules: A
;; graph: yes
;; expect-normal-form: (let ([x (apply f 5)]) (+ 0 6))
;; expect-sight: term

(+ (let ([x (apply f 5)]) 0) 6)
