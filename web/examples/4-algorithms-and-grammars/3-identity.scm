;; title: A lambda is a value
;; note: A `lambda` needs no name, so this call is in ANF as it stands, as the badges under the editor say (example from Bowman). The paper's own style names both the function and its argument all the same.
;; panes: anf, anf all-named
;; columns: anf-cek anf, anf-cek anf all-named
;; position: 1
;; expect-verdict: Both answer 5
;; expect-sight: badges, pane 1, pane 2

(apply (lambda (x) x) 5)
