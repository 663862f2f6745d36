;; title: Copying blows up
;; note: Strict ANF may not name a conditional, so it copies what follows into both branches: three conditionals make eight copies of `(LARGE …)`, and more than double the nodes (example from Bowman). Join points share it through local functions, and AB-normal form needs neither copies nor functions.
;; panes: anf-dup wide, anf-join wide, abnf
;; columns: none
;; expect-text: (ifz 1 (ifz 0 (let ([x 0]) (LARGE x 1 2 3 4 5 6 7)) (let ([x 1]) (LARGE x 1 2 3 4 5 6 7))) (ifz 1 (let ([x 0]) (LARGE x 1 2 3 4 5 6 7)) (let ([x 1]) (LARGE x 1 2 3 4 5 6 7)))))
;; expect-sight: pane 1, pane 2, pane 3, sizes

(let ([x (ifz (ifz (ifz 0 0 1)
                   0 1)
              0 1)])
  (LARGE x 1 2 3 4 5 6 7))
