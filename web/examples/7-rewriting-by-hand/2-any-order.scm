;; title: Any order, one result
;; note: A rule applies in each branch here, and you may pick either first. The graph shows every path: they part, and meet again in one normal form.
;; rules: A
;; graph: yes
;; expect-normal-form: (if c (let ([t1 (f 1)]) (+ t1 2)) (let ([t2 (g 3)]) (+ t2 4)))
;; expect-sight: term, graph

(if c
    (+ (f 1) 2)
    (+ (g 3) 4))
