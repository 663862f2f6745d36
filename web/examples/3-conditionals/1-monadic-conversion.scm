;; title: From bind to let
;; note: Kawa normalizes in three steps: make the order explicit with `bind`, read each `bind` as a `let`, and flatten the nested ones. Point at the conditional to follow it through; it stays whole and gets a name.
;; panes: bind, monadic, anf
;; columns: ck core, ck monadic, anf-ck anf
;; position: 3
;; expect-verdict: All three answer 10
;; expect-sight: pane 1, pane 2, pane 3

(define (f n) (* n n))
(define x 3)

(+ 1 (if (>= x 0) (f x) 0))
