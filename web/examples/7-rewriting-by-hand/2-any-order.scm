;; title: Any order, one result
;; note: Several rules apply at once here, and you may pick them in any order. The graph shows every path: they part, and all meet again in one normal form.
;; rules: A
;; graph: yes
;; expect-normal-form: (let ([t1 (- 5 1)]) (let ([t2 (* 2 t1)]) (let ([x (f 1)]) (let ([t3 (g x)]) (+ t2 t3)))))

(+ (* 2 (- 5 1))
   (let ([x (f 1)]) (g x)))
