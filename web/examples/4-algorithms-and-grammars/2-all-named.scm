;; title: Naming even the values
;; note: Bowman's translations name every operand, constants too, which makes them shorter to state and their output longer. Compare the first pane with the next two; the option is in each pane's menu.
;; panes: anf-join, anf-join all-named, monadic all-named
;; columns: ck core, anf-ck anf-join
;; position: 1
;; expect-verdict: Both are stuck

(+ (let ([x (apply f 5)]) 0) 6)
