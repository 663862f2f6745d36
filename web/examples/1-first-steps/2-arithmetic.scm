;; title: One line of arithmetic
;; note: In the source, `+` has to wait for its operands, and waiting takes a frame on the stack. In ANF every operand is already a value, so step through and see that its stack stays empty.
;; panes: anf, asm
;; columns: ck core, anf-ck anf
;; position: 2
;; expect-verdict: Both answer 26
;; expect-peaks: 2, 0
;; expect-sight: pane 1, stacks, charts

(+ (* 2 3)
   (* 4 (- 7 2)))
