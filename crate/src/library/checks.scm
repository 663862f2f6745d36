;; What the checks come down to. One that passes prints nothing; one that fails prints its line and both values.

;; `report-failed-check` is a `printf` that also adds its message to the summary of the run. Only the library has it.
(define (check-failed line actual wanted expected)
  (report-failed-check "The check on line ~a failed: got ~s, but expected ~a~s.\n" line actual wanted expected))

(define (check-with same? line actual expected)
  (unless (same? actual expected)
    (check-failed line actual "" expected)))

(define (check-apart same? line actual other)
  (when (same? actual other)
    (check-failed line actual "anything but " other)))

(define (check-among line actual choices)
  (unless (member actual choices)
    (check-failed line actual "one of " choices)))

(define (check-between line actual low high)
  (unless (and (number? actual) (<= low actual high))
    (check-failed line actual (format "a number from ~a to " low) high)))

(define (check-passes line actual passes? name)
  (unless (passes? actual)
    (check-failed line actual "something that satisfies " name)))

(define (check-near line actual expected tolerance)
  (define (near? a b)
    (cond [(and (number? a) (number? b)) (<= (abs (- a b)) tolerance)]
          [(and (pair? a) (pair? b)) (and (near? (car a) (car b)) (near? (cdr a) (cdr b)))]
          [(and (vector? a) (vector? b)) (near? (vector->list a) (vector->list b))]
          [(and (struct? a) (struct? b)) (near? (struct->vector a) (struct->vector b))]
          [else (equal? a b)]))
  (unless (near? actual expected)
    (check-failed line actual (format "something within ~a of " tolerance) expected)))

;; PLAI lets a decimal be a hundredth off.
(define (check-like line actual expected)
  (if (and (number? actual) (number? expected) (or (inexact? actual) (inexact? expected)))
      (check-near line actual expected 0.01)
      (check-with equal? line actual expected)))

;; A box with the function's value. If it fails: the message of its `error`, or #f where a primitive failed.
(define (attempt function)
  (let* ([outer (catch-errors! #f)]
         [outcome (call/cc (lambda (k) (catch-errors! k) (box (function))))])
    (catch-errors! outer)
    outcome))

(define (check-fails line function)
  (let ([outcome (attempt function)])
    (when (box? outcome)
      (check-failed line (unbox outcome) "an " 'error))))

(define (check-fails-with fits? line function message)
  (let ([outcome (attempt function)])
    (cond [(box? outcome) (check-failed line (unbox outcome) "the error " message)]
          [(and outcome (not (fits? outcome message))) (check-failed line outcome "the error " message)])))

(define (check-succeeds line function)
  (let ([outcome (attempt function)])
    (unless (box? outcome)
      (check-failed line (or outcome 'error) "no " 'error))))

;; The student languages' `error` joins its operands with nothing between them.
(define (student-message first . more)
  (define (text v) (if (string? v) v (~v v)))
  (apply string-append (if (symbol? first) (format "~a: " first) (text first)) (map text more)))
