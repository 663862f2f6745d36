// A spread of programs that both the machines and BiwaScheme run, each with its answer.
export const PROGRAMS = {
  fib: {
    source: "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 25)",
    answer: "75025",
  },
  tak: {
    source: `(define (tak x y z)
               (if (not (< y x)) z (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))))
             (tak 21 14 7)`,
    answer: "14",
  },
  loop: {
    source: "(let loop ([i 0] [sum 0]) (if (= i 300000) sum (loop (+ i 1) (+ sum i))))",
    answer: "44999850000",
  },
  lists: {
    source: `(define (upto n) (if (zero? n) '() (cons n (upto (- n 1)))))
             (define (squares xs) (if (null? xs) '() (cons (* (car xs) (car xs)) (squares (cdr xs)))))
             (define (sum xs total) (if (null? xs) total (sum (cdr xs) (+ total (car xs)))))
             (let loop ([i 0] [total 0])
               (if (= i 150) total (loop (+ i 1) (sum (reverse (squares (upto 500))) total))))`,
    answer: "6268762500",
  },
  mutation: {
    source: `(define (counter) (let ([n 0]) (lambda () (set! n (+ n 1)) n)))
             (define next (counter))
             (define cells (make-vector 100 0))
             (define pair (cons 0 0))
             (let loop ([i 0] [k 0])
               (cond [(= i 100000) (+ (vector-ref cells 7) (car pair))]
                     [else (vector-set! cells k (+ (vector-ref cells k) (next)))
                           (set-car! pair i)
                           (loop (+ i 1) (if (= k 99) 0 (+ k 1)))]))`,
    answer: "50057999",
  },
  symbolic: {
    source: `(define (derive e)
               (cond [(number? e) 0]
                     [(symbol? e) (if (eq? e 'x) 1 0)]
                     [(eq? (car e) '+) (list '+ (derive (cadr e)) (derive (caddr e)))]
                     [else (list '+ (list '* (derive (cadr e)) (caddr e)) (list '* (cadr e) (derive (caddr e))))]))
             (define (value e env)
               (cond [(number? e) e]
                     [(symbol? e) (cdr (assoc e env))]
                     [(eq? (car e) '+) (+ (value (cadr e) env) (value (caddr e) env))]
                     [else (* (value (cadr e) env) (value (caddr e) env))]))
             (let loop ([i 0] [total 0])
               (if (= i 300)
                   total
                   (loop (+ i 1) (+ total (value (derive (derive '(* (+ (* x x) y) (* x (+ x 3))))) '((y . 5) (x . 2)))))))`,
    answer: "28200",
  },
  decimals: {
    source: `(define (escapes? cx cy)
               (let loop ([x 0.0] [y 0.0] [n 0])
                 (cond [(> (+ (* x x) (* y y)) 4.0) #t]
                       [(= n 50) #f]
                       [else (loop (+ (- (* x x) (* y y)) cx) (+ (* 2.0 (* x y)) cy) (+ n 1))])))
             (let loop ([cx -2.0] [cy -1.0] [inside 0])
               (cond [(> cy 1.0) inside]
                     [(> cx 1.0) (loop -2.0 (+ cy 0.03125) inside)]
                     [else (loop (+ cx 0.03125) cy (if (escapes? cx cy) inside (+ inside 1)))]))`,
    answer: "1643",
  },
};
