;; title: let is not let*
;; note: The bindings of one `let` cannot see each other, so `y` is the outer `x`; the published normalizer nests them and answers 2. Here the inner `x` is renamed first, and the answer stays 1.
;; panes: core, anf
;; columns: ck core, anf-cek anf
;; position: 2
;; pace: step
;; expect-verdict: Both answer 1
;; expect-sight: pane 1, pane 2

(let ([x 1])
  (let ([x 2]
        [y x])
    y))
