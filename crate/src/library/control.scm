;; Several values, promises, streams and dynamic-wind.

(define (call-with-values produce consume)
  (apply consume (values->list (produce))))

;; A promise holds whether it has been forced, and then its value or else the function that computes it.
(define struct:promise (make-record-type 'promise 2 #f))
(define (promise? v) (record-of? struct:promise v))
(define (make-promise v) (if (promise? v) v (record struct:promise #t v)))
(define (make-lazy-promise compute) (record struct:promise #f compute))
(define (promise-forced? p) (record-ref struct:promise p 0))

(define (force p)
  (cond [(not (promise? p)) p]
        [(promise-forced? p) (record-ref struct:promise p 1)]
        [else (let ([v ((record-ref struct:promise p 1))])
                (unless (promise-forced? p)
                  (record-set! struct:promise p 0 #t)
                  (record-set! struct:promise p 1 v))
                (record-ref struct:promise p 1))]))

(define (stream-car s) (car s))
(define (stream-cdr s) (force (cdr s)))
(define (stream-null? s) (null? s))
(define (stream-pair? s) (and (pair? s) (promise? (cdr s))))
(define (stream-ref s n) (if (= n 0) (car s) (stream-ref (stream-cdr s) (- n 1))))
(define (stream-tail s n) (if (= n 0) s (stream-tail (stream-cdr s) (- n 1))))
(define (stream-head s n) (if (= n 0) '() (cons-stream (car s) (stream-head (stream-cdr s) (- n 1)))))
(define (stream->list s) (if (null? s) '() (cons (car s) (stream->list (stream-cdr s)))))
(define (stream-for-each f s) (unless (null? s) (f (car s)) (stream-for-each f (stream-cdr s))))
(define (stream-map f . streams)
  (if (ormap null? streams)
      '()
      (cons-stream (apply f (map car streams)) (apply stream-map f (map stream-cdr streams)))))
(define (stream-filter keep? s)
  (cond [(null? s) '()]
        [(keep? (car s)) (cons-stream (car s) (stream-filter keep? (stream-cdr s)))]
        [else (stream-filter keep? (stream-cdr s))]))

;; The `before` and `after` of each dynamic-wind that the run is inside, innermost first.
(define winders (box '()))

(define (dynamic-wind before body after)
  (before)
  (set-box! winders (cons (cons before after) (unbox winders)))
  (let ([result (body)])
    (set-box! winders (cdr (unbox winders)))
    (after)
    result))

;; What call/cc is in a program that uses dynamic-wind.
(define (call/cc/winding receive)
  (define (travel from to)
    (cond [(eq? from to) (void)]
          [(>= (length from) (length to))
           (set-box! winders (cdr from))
           ((cdar from))
           (travel (cdr from) to)]
          [else
           (travel from (cdr to))
           ((caar to))
           (set-box! winders to)]))
  (let ([home (unbox winders)])
    (call/cc (lambda (k)
               (receive (lambda results
                          (travel (unbox winders) home)
                          (apply k results)))))))

(define pi 3.141592653589793)
(define eof (eof-object))
