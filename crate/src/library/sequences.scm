;; How `for` goes through a sequence whose kind it cannot see. A place is what is left of a list, or else an index.

(define (sequence-start s)
  (cond [(list? s) s]
        [(hash? s) (hash-keys s)]
        [(set? s) (hash-keys (set->hash s))]
        [(or (vector? s) (string? s) (exact-nonnegative-integer? s)) 0]
        [else (error "`for` needs a sequence, but got" s)]))

(define (sequence-more? s place)
  (cond [(not (number? place)) (pair? place)]
        [(vector? s) (< place (vector-length s))]
        [(string? s) (< place (string-length s))]
        [else (< place s)]))

(define (sequence-element s place)
  (cond [(or (pair? s) (set? s)) (car place)]
        [(vector? s) (vector-ref s place)]
        [(string? s) (string-ref s place)]
        [(hash? s) (values (car place) (hash-ref s (car place)))]
        [else place]))

(define (sequence-next place)
  (if (pair? place) (cdr place) (+ place 1)))

;; Outside a clause of `for`, each of these gives a plain sequence.
(define (in-range . bounds) (apply range bounds))
(define (in-list xs) xs)
(define (in-string s) s)
(define (in-hash table) table)
(define (in-hash-keys table) (hash-keys table))
(define (in-hash-values table) (map cdr (in-hash-pairs table)))
(define (in-hash-pairs table) (map (lambda (key) (cons key (hash-ref table key))) (hash-keys table)))
(define (in-set s) s)
(define (in-value x) (list x))
(define (in-permutations xs) (permutations xs))
(define (in-combinations . parts) (apply combinations parts))
(define (in-sequences . all) (append-map sequence->list all))
(define (sequence->list s) (for/list ([x s]) x))

;; A dictionary is a hash table or a list of pairs.
(define (dict->list d) (if (hash? d) (in-hash-pairs d) d))
(define (dict-keys d) (map car (dict->list d)))
(define (dict-values d) (map cdr (dict->list d)))
(define (dict-count d) (length (dict->list d)))
(define (dict-has-key? d key) (if (hash? d) (hash-has-key? d key) (pair? (assoc key d))))
(define (dict-ref d key . default)
  (cond [(hash? d) (apply hash-ref/n d key default)]
        [(assoc key d) => cdr]
        [(null? default) (error "dict-ref: no value for the key" key)]
        [(procedure? (car default)) ((car default))]
        [else (car default)]))
(define (dict-set d key value)
  (cond [(hash? d) (hash-set d key value)]
        [(null? d) (list (cons key value))]
        [(equal? key (caar d)) (cons (cons key value) (cdr d))]
        [else (cons (car d) (dict-set (cdr d) key value))]))
(define (dict-remove d key) (if (hash? d) (hash-remove d key) (remf (lambda (entry) (equal? key (car entry))) d)))
(define (dict-set! table key value) (hash-set! table key value))
(define (dict-ref! table key default) (hash-ref! table key default))
(define (dict-remove! table key) (hash-remove! table key))
(define (in-dict-keys d) (dict-keys d))
(define (in-dict-values d) (dict-values d))
(define (in-dict-pairs d) (dict->list d))
