#lang racket/base
;; Reads a list of programs as JSON, and writes each one's answer and the milliseconds that its compiled code takes.
(require json racket/port)

(define RUNS 20)

(define (compiled source)
  (parameterize ([current-namespace (make-base-namespace)])
    ;; Racket's pairs are immutable, and one program changes a pair that it has made itself.
    (namespace-require '(rename racket/unsafe/ops set-car! unsafe-set-immutable-car!))
    (eval `(lambda () ,@(port->list read (open-input-string source))))))

(define (measure source)
  (define program (compiled source))
  (define start (current-inexact-monotonic-milliseconds))
  (define answer (for/last ([_ (in-range RUNS)]) (program)))
  (hasheq 'answer (format "~s" answer) 'time (/ (- (current-inexact-monotonic-milliseconds) start) RUNS)))

(write-json (map measure (read-json)))
