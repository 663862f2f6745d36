;; Characters, strings and symbols

(define (digit-value c)
  (cond [(char<=? #\0 c #\9) (- (char->integer c) (char->integer #\0))]
        [(char-numeric? c) (error "digit-value: only the digits 0 to 9 are supported")]
        [else #f]))
(define (char-blank? c)
  (and (char-whitespace? c) (not (memv (char->integer c) '(10 11 12 13 133 8232 8233)))))

(define (build-string n f) (list->string (build-list n f)))
(define (string-map f . strings) (list->string (apply map/n f (map string->list strings))))
(define (string-for-each f s) (for-each f (string->list s)))
(define (string-for-each/n f . strings) (apply for-each/n f (map string->list strings)))
(define (string-copy/n s [start 0] [end (string-length s)]) (substring s start end))
(define (string->list/n s . bounds) (string->list (apply string-copy/n s bounds)))
(define (string-fill!/n s c [start 0] [end (string-length s)])
  (string-copy! s start (make-string (- end start) c)))
(define (string->vector s . bounds) (list->vector (apply string->list/n s bounds)))
(define (vector->string v . bounds) (list->string (apply vector->list/n v bounds)))
(define (string-append* s . more) (apply string-append (apply list* s more)))
(define (string-join strings [separator " "]) (apply string-append (add-between strings separator)))
(define (non-empty-string? x) (and (string? x) (> (string-length x) 0)))
(define (string-null? s) (zero? (string-length s)))
(define (string-reverse s) (list->string (reverse (string->list s))))

;; The parts of `s` around each place where `separator` stands. An empty one stands around every character.
(define (string-pieces s separator)
  (define width (string-length separator))
  (let loop ([start 0] [i 0])
    (cond [(= width 0) (append '("") (map string (string->list s)) '(""))]
          [(> (+ i width) (string-length s)) (list (substring s start))]
          [(string=? (substring s i (+ i width)) separator)
           (cons (substring s start i) (loop (+ i width) (+ i width)))]
          [else (loop start (+ i 1))])))
(define (string-replace s from to) (string-join (string-pieces s from) to))

(define (string-trim s)
  (list->string (dropf-right (dropf (string->list s) char-whitespace?) char-whitespace?)))
(define (string-trim/n s [edge #f])
  (if edge
      (let ([start (if (string-prefix? s edge) (string-length edge) 0)]
            [end (- (string-length s) (if (string-suffix? s edge) (string-length edge) 0))])
        (substring s start (max start end)))
      (string-trim s)))
(define (string-split s)
  (define (add word words) (if (null? word) words (cons (list->string word) words)))
  (let loop ([chars (reverse (string->list s))] [word '()] [words '()])
    (cond [(null? chars) (add word words)]
          [(char-whitespace? (car chars)) (loop (cdr chars) '() (add word words))]
          [else (loop (cdr chars) (cons (car chars) word) words)])))
(define (string-split/n s [separator #f])
  (if separator
      (let ([trimmed (string-trim/n s separator)])
        (if (and (string=? trimmed "") (not (string=? separator "")))
            '()
            (string-pieces trimmed separator)))
      (string-split s)))
(define (string-normalize-spaces s) (string-join (string-split s)))

(define (symbol-append . symbols) (string->symbol (apply string-append (map symbol->string symbols))))
(define (symbol-interned? symbol) (eq? symbol (string->symbol (symbol->string symbol))))

(define (pretty-print x)
  (if (<= (string-length (~v x)) 79)
      (println x)
      (error "pretty-print: a value that needs several lines is not supported")))
