;; Lists. A function named `f/n` is `f` for a call with more operands than `f` takes.

;; Links count the steps of these five, so their bodies must stay as they are.
(define (map f xs) (if (null? xs) '() (cons (f (car xs)) (map f (cdr xs)))))
(define (filter keep? xs)
  (cond [(null? xs) '()]
        [(keep? (car xs)) (cons (car xs) (filter keep? (cdr xs)))]
        [else (filter keep? (cdr xs))]))
(define (foldl f acc xs) (if (null? xs) acc (foldl f (f (car xs) acc) (cdr xs))))
(define (foldr f acc xs) (if (null? xs) acc (f (car xs) (foldr f acc (cdr xs)))))
(define (for-each f xs) (unless (null? xs) (f (car xs)) (for-each f (cdr xs))))

;; Several lists at once

(define (zip xs . others)
  (let loop ([lists (cons xs others)])
    (if (memq '() lists) '() (cons (map car lists) (loop (map cdr lists))))))
(define (rows-of lists)
  (if (apply = (map length lists))
      (apply zip lists)
      (error "All the lists must have the same length.")))
(define (map/n f . lists) (map (lambda (row) (apply f row)) (rows-of lists)))
(define (for-each/n f . lists) (for-each (lambda (row) (apply f row)) (rows-of lists)))
(define (foldl/n f acc . lists)
  (foldl (lambda (row acc) (apply f (append row (list acc)))) acc (rows-of lists)))
(define (foldr/n f acc . lists)
  (foldr (lambda (row acc) (apply f (append row (list acc)))) acc (rows-of lists)))
(define (andmap/n f . lists) (andmap (lambda (row) (apply f row)) (rows-of lists)))
(define (ormap/n f . lists) (ormap (lambda (row) (apply f row)) (rows-of lists)))
(define (append-map/n f . lists) (append* (apply map/n f lists)))
(define (filter-map/n f . lists) (filter values (apply map/n f lists)))
(define (count/n f . lists) (count values (apply map/n f lists)))

;; Making lists

(define (build-list n f) (vector->list (build-vector n f)))
(define (inclusive-range start end [step 1])
  (if (if (< step 0) (< start end) (> start end))
      '()
      (cons start (inclusive-range (+ start step) end step))))
(define (list-copy xs) (if (pair? xs) (cons (car xs) (list-copy (cdr xs))) xs))
(define (append* xs . more) (apply append (apply list* xs more)))
(define (append-map f xs) (append* (map f xs)))
(define (flatten tree)
  (let walk ([tree tree] [leaves '()])
    (cond [(null? tree) leaves]
          [(pair? tree) (walk (car tree) (walk (cdr tree) leaves))]
          [else (cons tree leaves)])))
(define (add-between xs separator)
  (if (or (null? xs) (null? (cdr xs)))
      xs
      (list* (car xs) separator (add-between (cdr xs) separator))))
(define (list-update xs i f)
  (if (eqv? i 0)
      (cons (f (first xs)) (rest xs))
      (cons (first xs) (list-update (rest xs) (- i 1) f))))
(define (list-set xs i x) (list-update xs i (lambda (old) x)))
(define (list-set! xs i x) (set-car! (list-tail xs i) x))

;; Parts of lists

(define (sixth xs) (fifth (rest xs)))
(define (seventh xs) (sixth (rest xs)))
(define (eighth xs) (seventh (rest xs)))
(define (ninth xs) (eighth (rest xs)))
(define (tenth xs) (ninth (rest xs)))
(define (last xs) (if (null? (rest xs)) (first xs) (last (rest xs))))
(define (last-pair xs) (if (pair? (cdr xs)) (last-pair (cdr xs)) xs))
(define (take xs n)
  (cond [(eqv? n 0) '()]
        [(pair? xs) (cons (car xs) (take (cdr xs) (- n 1)))]
        [else (error "take: the list is too short")]))
(define (drop xs n) (list-tail xs n))
(define (split-at xs n) (values (take xs n) (drop xs n)))
(define (take-right xs n) (drop xs (- (length xs) n)))
(define (drop-right xs n) (take xs (- (length xs) n)))
(define (split-at-right xs n) (split-at xs (- (length xs) n)))
(define (takef xs keep?)
  (if (and (pair? xs) (keep? (car xs))) (cons (car xs) (takef (cdr xs) keep?)) '()))
(define (dropf xs drop?) (if (and (pair? xs) (drop? (car xs))) (dropf (cdr xs) drop?) xs))
(define (splitf-at xs keep?)
  (let ([front (takef xs keep?)]) (values front (drop xs (length front)))))
(define (takef-right xs keep?) (reverse (takef (reverse xs) keep?)))
(define (dropf-right xs drop?) (reverse (dropf (reverse xs) drop?)))
(define (list-prefix? xs ys [same? equal?])
  (or (null? xs)
      (and (pair? ys) (same? (car xs) (car ys)) (list-prefix? (cdr xs) (cdr ys) same?))))

;; Searching

(define (andmap f xs)
  (cond [(null? xs) #t]
        [(null? (cdr xs)) (f (car xs))]
        [else (and (f (car xs)) (andmap f (cdr xs)))]))
(define (ormap f xs) (and (not (null? xs)) (or (f (car xs)) (ormap f (cdr xs)))))
(define (memf wanted? xs)
  (cond [(null? xs) #f]
        [(wanted? (car xs)) xs]
        [else (memf wanted? (cdr xs))]))
(define (findf wanted? xs) (let ([found (memf wanted? xs)]) (and found (car found))))
(define (assf wanted? pairs) (findf (lambda (pair) (wanted? (car pair))) pairs))
(define (member/n x xs [same? equal?]) (memf (lambda (y) (same? x y)) xs))
(define (assoc/n key pairs [same? equal?]) (assf (lambda (other) (same? key other)) pairs))
(define (index-where xs wanted?)
  (let loop ([xs xs] [i 0])
    (cond [(null? xs) #f]
          [(wanted? (car xs)) i]
          [else (loop (cdr xs) (+ i 1))])))
(define (index-of xs x [same? equal?]) (index-where xs (lambda (y) (same? y x))))
(define (indexes-where xs wanted?)
  (let loop ([xs xs] [i 0])
    (cond [(null? xs) '()]
          [(wanted? (car xs)) (cons i (loop (cdr xs) (+ i 1)))]
          [else (loop (cdr xs) (+ i 1))])))
(define (indexes-of xs x [same? equal?]) (indexes-where xs (lambda (y) (same? y x))))
(define (count counts? xs) (foldl (lambda (x n) (if (counts? x) (+ n 1) n)) 0 xs))
(define (argmin measure xs) (argmax (lambda (x) (- (measure x))) xs))
(define (argmax measure xs)
  (let loop ([best (first xs)] [most (measure (first xs))] [xs (rest xs)])
    (if (null? xs)
        best
        (let ([size (measure (car xs))])
          (if (> size most) (loop (car xs) size (cdr xs)) (loop best most (cdr xs)))))))
(define (check-duplicates xs [same? equal?])
  (let loop ([xs xs] [seen '()])
    (cond [(null? xs) #f]
          [(member/n (car xs) seen same?) (car xs)]
          [else (loop (cdr xs) (cons (car xs) seen))])))

;; Filtering

(define (filter-not drop? xs) (filter (lambda (x) (not (drop? x))) xs))
(define (filter-map f xs) (filter values (map f xs)))
(define (partition keep? xs)
  (let loop ([xs xs] [kept '()] [others '()])
    (cond [(null? xs) (values (reverse kept) (reverse others))]
          [(keep? (car xs)) (loop (cdr xs) (cons (car xs) kept) others)]
          [else (loop (cdr xs) kept (cons (car xs) others))])))
(define (remove x xs)
  (cond [(null? xs) '()]
        [(equal? x (car xs)) (cdr xs)]
        [else (cons (car xs) (remove x (cdr xs)))]))
(define (remf drop? xs)
  (cond [(null? xs) '()]
        [(drop? (car xs)) (cdr xs)]
        [else (cons (car xs) (remf drop? (cdr xs)))]))
(define (remove/n x xs [same? equal?]) (remf (lambda (y) (same? x y)) xs))
(define (remq x xs) (remove/n x xs eq?))
(define (remv x xs) (remove/n x xs eqv?))
(define (remf* drop? xs) (filter-not drop? xs))
(define (remove* unwanted xs [same? equal?])
  (filter-not (lambda (x) (ormap (lambda (y) (same? y x)) unwanted)) xs))
(define (remq* unwanted xs) (remove* unwanted xs eq?))
(define (remv* unwanted xs) (remove* unwanted xs eqv?))
(define (remove-duplicates xs)
  (let ([seen (make-hash)])
    (filter (lambda (x) (and (not (hash-has-key? seen x)) (hash-set! seen x #t))) xs)))
(define (remove-duplicates/n xs [same? equal?])
  (reverse (foldl (lambda (x kept) (if (member/n x kept same?) kept (cons x kept))) '() xs)))
(define (group-by key xs [same? equal?])
  (define (add k x groups)
    (cond [(null? groups) (list (list k x))]
          [(same? k (caar groups)) (cons (list* (caar groups) x (cdar groups)) (cdr groups))]
          [else (cons (car groups) (add k x (cdr groups)))]))
  (map (lambda (group) (reverse (cdr group)))
       (foldl (lambda (x groups) (add (key x) x groups)) '() xs)))

;; Ordering

(define (sort xs less?)
  (define (merge xs ys)
    (cond [(null? xs) ys]
          [(null? ys) xs]
          [(less? (car ys) (car xs)) (cons (car ys) (merge xs (cdr ys)))]
          [else (cons (car xs) (merge (cdr xs) ys))]))
  (define (sort-first n xs)
    (if (= n 1)
        (list (car xs))
        (let ([half (quotient n 2)])
          (merge (sort-first half xs) (sort-first (- n half) (list-tail xs half))))))
  (if (null? xs) '() (sort-first (length xs) xs)))
(define (sort/key xs less? key) (sort xs (lambda (x y) (less? (key x) (key y)))))
(define (shuffle xs) (map cdr (sort/key (map (lambda (x) (cons (random) x)) xs) < car)))
(define (cartesian-product . lists)
  (foldr (lambda (xs rows) (append-map (lambda (x) (map (lambda (row) (cons x row)) rows)) xs))
         '(())
         lists))
(define (permutations xs)
  (define (ending-with i)
    (map (lambda (front) (append front (list (list-ref xs i))))
         (permutations (append (take xs i) (drop xs (+ i 1))))))
  (if (null? xs) '(()) (append-map ending-with (reverse (range (length xs))))))
(define (combinations xs)
  (foldl (lambda (x without) (append without (map (lambda (chosen) (append chosen (list x))) without)))
         '(())
         xs))
(define (combinations/n xs [size #f])
  (cond [(not size) (combinations xs)]
        [(eqv? size 0) '(())]
        [(< (length xs) size) '()]
        [else (append (map (lambda (chosen) (cons (car xs) chosen)) (combinations/n (cdr xs) (- size 1)))
                      (combinations/n (cdr xs) size))]))

;; The names of SRFI 1 and MIT Scheme

(define (iota count [start 0] [step 1]) (build-list count (lambda (i) (+ start (* i step)))))
(define (list-tabulate n f) (build-list n f))
(define (list-head xs n) (take xs n))
(define (sublist xs start end) (drop (take xs end) start))
(define (except-last-pair xs) (drop-right xs 1))
(define (concatenate lists) (append* lists))
(define (append! . lists)
  (foldr (lambda (xs rest) (if (null? xs) rest (begin (set-cdr! (last-pair xs) rest) xs))) '() lists))
(define (fold f acc xs) (foldl f acc xs))
(define (fold/n f acc . lists)
  (foldl (lambda (row acc) (apply f (append row (list acc)))) acc (apply zip lists)))
(define (fold-right f acc xs) (foldr f acc xs))
(define (fold-right/n f acc . lists) (apply foldr/n f acc lists))
(define (fold-left f acc xs) (if (null? xs) acc (fold-left f (f acc (car xs)) (cdr xs))))
(define (fold-left/n f acc . lists)
  (fold-left (lambda (acc row) (apply f acc row)) acc (rows-of lists)))
(define (reduce f default xs) (if (null? xs) default (foldl f (car xs) (cdr xs))))
(define (reduce-left f default xs) (if (null? xs) default (fold-left f (car xs) (cdr xs))))
(define (reduce-right f default xs) (if (null? xs) default (foldr f (last xs) (drop-right xs 1))))
(define (any f xs) (ormap f xs))
(define (any/n f . lists) (ormap (lambda (row) (apply f row)) (apply zip lists)))
(define (every f xs) (andmap f xs))
(define (every/n f . lists) (andmap (lambda (row) (apply f row)) (apply zip lists)))
(define (find wanted? xs) (findf wanted? xs))
(define (find-tail wanted? xs) (memf wanted? xs))
(define (list-index wanted? xs) (index-where xs wanted?))
(define (take-while keep? xs) (takef xs keep?))
(define (drop-while drop? xs) (dropf xs drop?))
(define (delete x xs [same? equal?]) (remove* (list x) xs same?))
(define (delete-duplicates xs [same? equal?]) (remove-duplicates/n xs (lambda (x kept) (same? kept x))))
(define (list-sort less? xs) (sort xs less?))
