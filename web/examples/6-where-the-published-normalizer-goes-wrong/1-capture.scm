;; title: A lifted let captures
;; note: Lifting the inner `let` as it stands would put the last `x` under the wrong binder, and Might’s published normalizer answers 4. Here the inner `x` is renamed first, and the answer stays 3.
;; panes: core, anf
;; columns: ck core, anf-cek anf
;; position: 1
;; expect-verdict: Both answer 3
;; expect-sight: pane 1, pane 2

(let ([x 1])
  (+ (let ([x 2]) x)
     x))
