;; title: Almost assembly
;; note: Each `let` of the A-normal form does one operation on values, which is just what one instruction does (example from Might). Point at a line of the assembly to find the subterm that it came from.
;; panes: anf, abnf, asm
;; columns: ck core, imp-cek abnf, vm asm
;; position: 2
;; split: 0.48
;; expect-verdict: All three answer 340/9
;; expect-text: div t1, 5, 9
;; expect-sight: pane 1, pane 3

(define (celsius F)
  (* (/ 5 9) (- F 32)))

(celsius 100)
