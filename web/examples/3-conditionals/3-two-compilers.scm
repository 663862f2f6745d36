;; title: Two compilers, one program
;; note: These are the two pipelines of Bowman's paper, with every operand named as it is there. Through ANF each conditional costs a closure and a jump; through monadic form it is a plain branch with an assignment.
;; panes: imperative via anf-join all-named, abnf all-named
;; columns: imp-cek imperative via anf-join all-named, imp-cek abnf all-named
;; position: 0
;; expect-verdict: Both answer 10

(let ([x (ifz (ifz (ifz 0 0 1) 0 1)
              0
              1)])
  (+ x 10))
