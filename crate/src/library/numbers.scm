;; Numbers

(define (sgn x)
  (cond [(positive? x) (if (exact? x) 1 1.0)]
        [(negative? x) (if (exact? x) -1 -1.0)]
        [else x]))
(define (infinite? x) (= (abs x) +inf.0))
(define (finite? x) (< (abs x) +inf.0))
(define (exact-rational? x) (and (rational? x) (exact? x)))
(define (inexact-real? x) (flonum? x))
(define (positive-integer? x) (and (integer? x) (> x 0)))
(define (negative-integer? x) (and (integer? x) (< x 0)))
(define (nonnegative-integer? x) (and (integer? x) (>= x 0)))
(define (nonpositive-integer? x) (and (integer? x) (<= x 0)))
(define (byte? x) (and (exact-integer? x) (<= 0 x 255)))

(define (quotient/remainder n d) (values (quotient n d) (remainder n d)))
(define (truncate/ n d) (quotient/remainder n d))
(define (floor-quotient n d) (quotient (- n (modulo n d)) d))
(define (floor/ n d) (values (floor-quotient n d) (modulo n d)))
(define (integer-sqrt/remainder n)
  (let ([root (integer-sqrt n)]) (values root (- n (* root root)))))
(define (exact-integer-sqrt n) (integer-sqrt/remainder n))

;; The simplest fraction that is within `tolerance` of `x`.
(define (rationalize x tolerance)
  (define (simplest low high)
    (cond [(<= low 0 high) 0]
          [(< high 0) (- (simplest (- high) (- low)))]
          [(<= (ceiling low) high) (ceiling low)]
          [else (let ([whole (floor low)])
                  (+ whole (/ (simplest (/ (- high whole)) (/ (- low whole))))))]))
  (let ([fraction (simplest (inexact->exact (- x (abs tolerance))) (inexact->exact (+ x (abs tolerance))))])
    (if (and (exact? x) (or (exact? tolerance) (zero? fraction))) fraction (exact->inexact fraction))))

(define (order-of-magnitude x)
  (define size (inexact->exact x))
  (unless (positive? size) (error "order-of-magnitude: expected a positive number, but got" x))
  (let loop ([power (exact-floor (log size 10))])
    (cond [(< size (expt 10 power)) (loop (- power 1))]
          [(>= size (expt 10 (+ power 1))) (loop (+ power 1))]
          [else power])))

(define (real->decimal-string x [places 2])
  (let* ([digits (number->string (round (* (abs (inexact->exact x)) (expt 10 places))))]
         [padded (string-append (make-string (max 0 (- (+ places 1) (string-length digits))) #\0) digits)]
         [point (- (string-length padded) places)])
    (string-append (if (or (negative? x) (eqv? x -0.0)) "-" "")
                   (substring padded 0 point) "." (substring padded point))))

(define (degrees->radians x) (* x (/ pi 180)))
(define (radians->degrees x) (* x (/ 180 pi)))
(define (cosh x) (if (zero? x) 1.0 (/ (+ (exp x) (exp (- x))) 2)))
;; Near zero the two powers would cancel, so a series takes their place.
(define (sinh x)
  (cond [(zero? x) x]
        [(< (abs x) 0.13)
         (let ([y (* x x)])
           (+ x (* x y (+ (/ 6.0) (* y (+ (/ 120.0) (* y (+ (/ 5040.0) (* y (/ 362880.0))))))))))]
        [else (/ (- (exp x) (exp (- x))) 2)]))
;; Near zero this is Cody and Waite's fraction, from their Software Manual for the Elementary Functions.
(define (tanh x)
  (cond [(zero? x) x]
        [(negative? x) (- (tanh (- x)))]
        [(< x 0.5493061443340549)
         (let* ([y (* x x)]
                [above (- (* (- (* -0.9643749277722547 y) 99.22592967223608) y) 1613.4119023996228)]
                [below (+ (* (+ (* (+ y 112.74474380534949) y) 2233.7720718962313) y) 4840.235707198869)])
           (+ x (* x (/ (* y above) below))))]
        [else (- 1 (/ 2 (+ 1 (exp (* 2 x)))))]))

;; Every number here is real.
(define (real-part x) (+ x))
(define (imag-part x) (* 0 x))
(define (magnitude x) (abs x))

(define (bitwise-bit-set? n place) (odd? (arithmetic-shift n (- place))))
(define (bitwise-bit-field n start end)
  (bitwise-and (arithmetic-shift n (- start)) (- (expt 2 (- end start)) 1)))
(define (arithmetic-shift-right n places) (arithmetic-shift n (- places)))
(define (fxlshift n places) (fx* n (expt 2 places)))
(define (fxrshift n places) (fx+ (arithmetic-shift n (- places))))
(define (fllog x) (if (fl< x 0.0) +nan.0 (log x)))
(define (->fl n) (exact->inexact n))
(define (fl->exact-integer x) (inexact->exact x))
