;; Sugar that is a plain rewriting: [form meaning]. The first rule that fits is taken.
;; `x ...` stands for any number of parts, and `$line` for the number of the form's line.
;; A word such as `snek:fun` is `fun`, in that dialect alone.

;; Control
[(while test body ...) (let loop () (when test body ... (loop)))]
[(begin0 first more ...) (let ([result first]) more ... result)]
[(thunk body ...) (lambda () body ...)]
[(thunk* body ...) (lambda ignored body ...)]
[(let/cc name body ...) (call/cc (lambda (name) body ...))]
[(let/ec name body ...) (call/cc (lambda (name) body ...))]
[(letcc name body ...) (call/cc (lambda (name) body ...))]
[(delay body ...) (make-lazy-promise (lambda () body ...))]
[(cons-stream first rest) (cons first (delay rest))]
[(nand test ...) (not (and test ...))]
[(nor test ...) (not (or test ...))]
[(implies test result) (if test result #t)]
[(receive parameters value body ...) (apply (case-lambda [parameters body ...]) (values->list value))]

;; Patterns
[(match-lambda clause ...) (lambda (argument) (match argument clause ...))]
[(match-lambda* clause ...) (lambda arguments (match arguments clause ...))]

;; Types
[(ann value type) value]
[(has-type value type) value]

;; SMoL
[(defvar name value) (define name value)]
[(deffun header body ...) (define header body ...)]

;; The student languages' checks
[(check-expect actual expected) (check-with equal? $line actual expected)]
[(check-within actual expected tolerance) (check-near $line actual expected tolerance)]
[(check-member-of actual expected ...) (check-among $line actual (list expected ...))]
[(check-range actual low high) (check-between $line actual low high)]
[(check-satisfied actual predicate) (check-passes $line actual predicate 'predicate)]
[(check-error expression) (check-fails $line (lambda () expression))]
[(check-error expression message) (check-fails-with equal? $line (lambda () expression) message)]
[(htdp:error first second more ...) (error (student-message first second more ...))]

;; RackUnit's checks. Their last part, a message, is not needed.
[(check-equal? actual expected message ...) (check-with equal? $line actual expected)]
[(check-eqv? actual expected message ...) (check-with eqv? $line actual expected)]
[(check-eq? actual expected message ...) (check-with eq? $line actual expected)]
[(check-not-equal? actual other message ...) (check-apart equal? $line actual other)]
[(check-not-eqv? actual other message ...) (check-apart eqv? $line actual other)]
[(check-not-eq? actual other message ...) (check-apart eq? $line actual other)]
[(check-true actual message ...) (check-with eq? $line actual #t)]
[(check-false actual message ...) (check-with eq? $line actual #f)]
[(check-not-false actual message ...) (check-apart eq? $line actual #f)]
[(check-= actual expected tolerance message ...) (check-near $line actual expected tolerance)]
[(check-pred predicate actual message ...) (check-passes $line actual predicate 'predicate)]
[(check-match actual pattern) (check-passes $line actual (match-lambda [pattern #t] [_ #f]) 'pattern)]
[(check-not-exn function message ...) (check-succeeds $line function)]
[(test-case name body ...) (let () body ... (void))]
[(test-begin body ...) (let () body ... (void))]

;; PLAI's checks
[(plai:test actual expected) (check-like $line actual expected)]
[(plai:test/pred actual predicate) (check-passes $line actual predicate 'predicate)]
[(plai:test/exn expression message) (check-fails-with string-contains? $line (lambda () expression) message)]
[(plai:print-only-errors setting ...) (void)]

;; Snek. Its `let`, `loop` and `break` are in the expander.
[(snek:fun header body ...) (define header body ...)]
[(snek:defn header body ...) (define header body ...)]
[(snek:fn parameters body ...) (lambda parameters body ...)]
[(snek:block first more ...) (begin first more ...)]
[(snek:set! name value) (begin (set! name value) name)]
