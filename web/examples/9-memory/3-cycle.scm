;; title: A list that bites its tail
;; note: `set-cdr!` has pointed the last pair back at the first, so three pairs make a list without end. Step back to see the arrow go, and forward to see `cdr` come round again.
;; panes: anf
;; columns: anf-cek anf, anf-cek anf memory
;; position: 4
;; split: 0.36
;; expect-verdict: Both answer a
;; expect-sight: picture

(define ring (list 'a 'b 'c))
(set-cdr! (cddr ring) ring)
(car (cdr (cddr ring)))
