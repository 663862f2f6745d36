;; Functions on functions

(define (identity x) x)
(define (const x) (lambda ignored x))
(define (negate f) (lambda args (not (apply f args))))
(define (conjoin . tests) (lambda args (andmap (lambda (test) (apply test args)) tests)))
(define (disjoin . tests) (lambda args (ormap (lambda (test) (apply test args)) tests)))
(define (compose . functions)
  (define (after f g) (lambda args (apply f (values->list (apply g args)))))
  (if (null? functions) values (reduce-right after values functions)))
(define (compose1 . functions) (apply compose functions))

;; The first operands call `f` only if it can take no more. Later ones call it as soon as it has enough.
(define (curry-with join f first-args)
  (define (waiting-with so-far)
    (lambda new
      (let ([args (join so-far new)])
        (if (procedure-arity-includes? f (length args)) (apply f args) (waiting-with args)))))
  (define (start . args)
    (if (and (procedure-arity-includes? f (length args))
             (not (procedure-arity-includes? f (+ (length args) 1))))
        (apply f args)
        (waiting-with args)))
  (if (null? first-args) start (apply start first-args)))
(define (curry f . args) (curry-with append f args))
(define (curryr f . args) (curry-with (lambda (so-far new) (append new so-far)) f args))

;; Booleans

(define (false? x) (eq? x #f))
(define (xor a b) (if a (and (not b) a) b))

;; Errors. Nothing can catch them, so each is a message.

(define (raise x) (error "uncaught exception:" x))
(define (raise-user-error . parts) (apply error parts))
(define (raise-argument-error who expected given . others)
  (error who "contract violation~n  expected: ~a~n  given: ~a"
         expected (~v (if (null? others) given (list-ref others given)))))
(define (raise-type-error who expected given . others) (apply raise-argument-error who expected given others))
(define (raise-arguments-error who message . fields)
  (define (lines fields)
    (if (null? fields) "" (format "~n  ~a: ~v~a" (car fields) (cadr fields) (lines (cddr fields)))))
  (error who "~a~a" message (lines fields)))
(define (assert holds . ignored) (unless holds (error "Assertion failed")))
