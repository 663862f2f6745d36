;; title: Copying blows up
;; note: Strict ANF may not name a conditional, so it copies what follows into both branches: three conditionals make eight copies of `(LARGE …)`, and about three times the nodes (example from Bowman). Join points share it through local functions, and AB-normal form needs neither copies nor functions.
;; panes: anf-dup wide, anf-join, abnf
;; columns: none
;; expect-text: (ifz 1 (ifz 0 (let ([x 0]) (LARGE x a b c d e f g h i j)) (let ([x 1]) (LARGE x a b c d e f g h i j))) (ifz 1 (let ([x 0]) (LARGE x a b c d e f g h i j)) (let ([x 1]) (LARGE x a b c d e f g h i j)))))
;; expect-sight: pane 1, pane 2, pane 3, sizes

(let ([x (ifz (ifz (ifz 0 0 1) 0 1)
              0
              1)])
  (LARGE x a b c d e f g h i j))
