;; title: A local becomes a global
;; note: At top level, lifted `let`s become definitions, so the published normalizer redefines `x` and answers 2. Here the local `x` has a name of its own by then, and the answer stays 1.
;; panes: core, anf
;; columns: ck core, anf-cek anf
;; position: 2
;; pace: step
;; expect-verdict: Both answer 1
;; expect-sight: pane 1, pane 2

(define x 1)
(define y (let ([x 2]) x))
x
