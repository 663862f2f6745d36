;; title: A continuation is the stack
;; note: `call/cc` has saved the stack as `k`, and the machines are about to call it. Take one step, and the multiplication that was waiting is gone.
;; panes: anf, abnf
;; columns: ck core, anf-cek anf, imp-cek abnf
;; position: 2
;; expect-verdict: All three answer 3
;; expect-sight: stacks

(+ 1
   (call/cc
    (lambda (k)
      (* 10 (k 2)))))
