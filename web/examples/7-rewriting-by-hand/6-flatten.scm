;; title: Flattening nested lets
;; note: Kawa's last step turns monadic form into ANF with one rule: a `let` bound by a `let` moves out in front. Pick it, and compare the two lines of the derivation.
;; rules: flatten
;; graph: yes
;; expect-normal-form: (let ([y a]) (let ([x b]) c))
;; expect-sight: term, derivation

(let ([x (let ([y a]) b)])
  c)
