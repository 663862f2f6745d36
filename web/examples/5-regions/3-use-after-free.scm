;; title: A use after free that ANF hides
;; note: The address of the `1` escapes from its region, so adding to it is an error, and the source and its monadic form are both stuck. ANF moves the addition inside the `letregion`, and the broken program seems to work.
;; panes: monadic, anf
;; columns: csk core, csk monadic, csk anf
;; position: 9
;; split: 0.3
;; expect-verdict: They disagree: stuck, answer 3
;; expect-sight: pane 1, pane 2, results

(+ (letregion r1 (@ r1 1))
   2)
