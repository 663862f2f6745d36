;; title: Tests may stay in place
;; note: Siek's pass names the operands but leaves a conditional's test where it is, and monadic form names the test too. The program reads its input from the box under the editor.
;; panes: rco, monadic
;; columns: ck rco, ck monadic
;; input: -7
;; position: 2
;; expect-verdict: Both answer 8
;; expect-sight: pane 1, pane 2, input

(let ([n (read)])
  (+ 1 (if (< n 0) (- n) n)))
