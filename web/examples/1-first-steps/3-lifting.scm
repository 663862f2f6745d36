;; title: Lifting a let
;; note: ANF lifts the inner `let` out of the addition, while monadic form leaves it where it stood (example from Padget). Nothing defines `f`, so the machines stop there: compare what is left on their stacks.
;; panes: anf, monadic
;; columns: ck core, ck monadic, anf-ck anf
;; position: 2
;; expect-verdict: All three are stuck
;; expect-text: (let ([t1 (+ 2 2)]) (let ([x 1]) (let ([t2 (f x)]) (+ t1 t2))))
;; expect-sight: pane 1, pane 2, stacks

(+ (+ 2 2)
   (let (x 1) (f x)))
