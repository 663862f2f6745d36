;; title: A read moves past a write
;; note: The published normalizer treats `x` as a value and leaves it in place, so it is read after the `set!` and the answer is 4. A variable that is assigned is no value: here its read gets a name of its own, before the write.
;; panes: core, anf
;; columns: ck core, anf-cek anf
;; position: 1
;; expect-verdict: Both answer 3
;; expect-sight: pane 1, pane 2

(let ([x 1])
  (+ x
     (let ([u (set! x 2)])
       x)))
