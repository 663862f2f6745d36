;; title: Naming even the values
;; note: Bowman's translations name every operand, constants too, which makes them shorter to state and their output longer. Compare the first form with the other two; the option is in each pane's menu.
;; panes: anf, anf all-named, monadic all-named
;; columns: ck core, anf-ck anf
;; position: 3
;; pace: step
;; expect-verdict: Both are stuck
;; expect-sight: pane 1, pane 2, pane 3

(+ (let ([x (apply f 5)]) 0) 6)
