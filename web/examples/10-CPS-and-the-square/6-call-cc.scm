;; title: call/cc is an ordinary function
;; note: `call/cc` hands a program its own continuation, here as `out`, and in CPS that is already a value, so `call/cc/k` needs no help from the machine. Step forward: `out` is that function's inner `lambda`, which ignores its own continuation `k2`, the one that would multiply by 10, and gives 5 to the saved `k1`.
;; panes: cps wide
;; columns: anf-cek anf, cps-ce cps
;; position: 2
;; expect-verdict: Both answer 6
;; expect-text: (lambda (k1 f) (f k1 (lambda (k2 v) (k1 v))))
;; expect-sight: pane 1, stacks

(+ 1 (call/cc
      (lambda (out)
        (* 10 (out 5)))))
