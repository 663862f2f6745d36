;; title: Two compilers, one program
;; note: These are the two pipelines of Bowman's paper, with every operand named as it is there. Through ANF each conditional costs a closure and a jump; through monadic form it is a plain branch with an assignment.
;; panes: imperative via anf-join all-named, abnf all-named
;; columns: none
;; expect-text: (begin (set! t1 0) (ifz t1 (set! t2 0) (set! t2 1)) (ifz t2 (set! x 0) (set! x 1)) LARGE)
;; expect-sight: pane 1, pane 2

(let ([x (ifz (ifz 0 0 1) 0 1)])
  LARGE)
