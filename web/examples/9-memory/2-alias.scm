;; title: An alias and a copy
;; note: `v` and `alias` are two names for one vector, while `copy` is another vector that looked the same. The `99` was stored through `v`, so it shows under the alias and not in the copy.
;; panes: anf
;; columns: anf-cek anf, anf-cek anf memory
;; position: 4
;; split: 0.36
;; expect-verdict: Both answer 100
;; expect-sight: picture, bindings

(define v (vector 1 2 3))
(define alias v)
(define copy (vector 1 2 3))
(vector-set! v 0 99)
(+ (vector-ref alias 0) (vector-ref copy 0))
