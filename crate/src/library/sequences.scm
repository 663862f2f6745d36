;; How `for` goes through a sequence whose kind it cannot see. A place is what is left of a list, or else an index.

(define (sequence-start s)
  (cond [(list? s) s]
        [(hash? s) (hash->list s)]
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
        [(hash? s) (values (caar place) (cdar place))]
        [else place]))

(define (sequence-next place)
  (if (pair? place) (cdr place) (+ place 1)))

;; Outside a clause of `for`, each of these gives a plain sequence.
(define (in-range . bounds) (apply range bounds))
(define (in-list xs) xs)
(define (in-string s) s)
(define (in-hash table) table)
(define (in-hash-keys table) (hash-keys table))
(define (in-hash-values table) (hash-values table))
(define (in-hash-pairs table) (hash->list table))
(define (in-set s) s)
(define (in-value x) (list x))
(define (in-permutations xs) (permutations xs))
(define (in-combinations . parts) (apply combinations parts))
(define (in-sequences . all) (append-map sequence->list all))
(define (sequence->list s) (for/list ([x s]) x))
