;; title: let is not let*
;; note: The bindings of one `let` cannot see each other, so `y` is the outer `x`; the published normalizer nests them and answers 2. Point at each `x` to see which one it became.
;; panes: core, anf
;; columns: ck core, anf-cek anf
;; position: 1
;; expect-verdict: Both answer 1

(let ([x 1])
  (let ([x 2]
        [y x])
    y))
