;; title: A continuation keeps its calls
;; note: `scale` has returned, but the continuation in `saved` still holds its waiting multiplication, and with it `n`. Step on, and calling `saved` puts that frame back on the stack.
;; panes: anf
;; columns: cek core, cek core memory
;; position: 5
;; split: 0.4
;; expect-verdict: Both answer 51
;; expect-sight: picture

(define saved #f)
(define (scale n)
  (* (call/cc (lambda (k) (set! saved k) 2)) n))
(+ 1 (scale 10))
(saved 5)
