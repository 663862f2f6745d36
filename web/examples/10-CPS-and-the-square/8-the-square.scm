;; title: The square: why ANF exists
;; note: To CPS, simplify, and back takes three passes, and Flanagan, Sabry, Duba and Felleisen saw that the A rules reach the same term directly: that is how ANF was found (“Forms” draws both ways). Type any program you like, and the line under “Back from CPS” says whether the two corners are equal.
;; panes: cps-dup, uncps, anf-dup
;; columns: none
;; expect-text: (let ([t1 (p x)]) (if t1
;; expect-sight: pane 1, pane 2, pane 3, square

(+ 1 (if (p x)
         (f (g x))
         0))
