;; UCSD's snek. In that dialect, `print` means `snek-print`, and so on.

(define (snek-print v)
  (displayln (cond [(eq? v #t) 'true] [(eq? v #f) 'false] [else v]))
  v)

;; With no input, it is false.
(define snek-input (read-snek-input))
(define (read-snek-input)
  (let ([v (read)])
    (cond [(or (number? v) (boolean? v)) v]
          [(eq? v 'true) #t]
          [(or (eq? v 'false) (eof-object? v)) #f]
          [else (error "The input must be a number, true or false, but is" v)])))

(define (snek-isnil v) (null? v))
