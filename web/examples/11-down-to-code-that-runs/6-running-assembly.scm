;; title: Assembly that runs
;; note: The VM runs this listing a line at each step: arguments travel in `a0`, results in `rv`, and `call` pushes the address to come back to. `closure` packs the code’s label with `n`, and `captured` takes `n` out again.
;; panes: abnf, asm
;; columns: vm asm
;; pace: step
;; position: 10
;; split: 0.52
;; expect-verdict: The answer is 14
;; expect-text: captured n, 0
;; expect-sight: redexes, stacks, bindings

(define (adder n)
  (lambda (x) (+ x n)))

(* 2 ((adder 3) 4))
