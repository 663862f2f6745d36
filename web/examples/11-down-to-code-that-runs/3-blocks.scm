;; title: A loop is a block
;; note: `loop` is only ever tail-called, so it needs no closure and no frame: it becomes a block with parameters, and each call a jump. Press Play, and watch the run go round the graph.
;; panes: anf, ssa graph wide
;; columns: ck core, vm ssa
;; position: 5
;; split: 0.55
;; expect-verdict: Both answer 6
;; expect-text: jump loop(t2, t3)
;; expect-sight: pane 1, pane 2, redexes

(define (sum n)
  (let loop ([i n] [s 0])
    (if (zero? i)
        s
        (loop (- i 1) (+ s i)))))

(sum 3)
