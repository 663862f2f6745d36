;; title: Monadic, but not ANF
;; note: Monadic form allows a `let` to be bound by another `let`, and ANF does not (example from Bowman). Point at a grey badge under the editor to see the subterm at fault, then edit the program until all three are green.
;; panes: monadic, anf
;; columns: ck monadic, ck anf
;; position: 2
;; pace: step
;; expect-verdict: Both are stuck
;; expect-sight: badges, pane 1, pane 2

(let ([y (let ([x (apply f 1)])
           (+ x 2))])
  y)
