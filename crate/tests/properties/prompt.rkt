#lang racket
;; For each line of JSON, runs a program form by form as the prompt would, and answers with a line of JSON.
(require json)

;; What the playground adds to Racket.
(module language racket
  (require (only-in racket [if full-if]) (only-in racket/unsafe/ops unsafe-set-immutable-car!) srfi/9)
  (provide (except-out (all-from-out racket) if full-if) (rename-out [any-if if]) if0 fix while set-car! define-record-type)
  (define-syntax any-if (syntax-rules () [(_ c a) (when c a)] [(_ c a b) (if c a b)]))
  (define-syntax-rule (if0 n a b) (if (zero? n) a b))
  (define-syntax-rule (fix f function) (letrec ([f function]) f))
  (define-syntax-rule (while test body ...) (let loop () (when test body ... (loop))))
  (define (set-car! pair value) (car pair) (unsafe-set-immutable-car! pair value)))
(require (only-in 'language))

(define-namespace-anchor anchor)
(define language `(submod ,(variable-reference->module-source (#%variable-reference)) language))

(define (defined-name form)
  (match form
    [(or `(define (,name . ,_) . ,_) `(define ,name ,_) `(define-values (,name) ,_) `(match-define (vector ,name _) ,_)) name]
    [_ #f]))

(define (nameless text) (regexp-replace* #rx"#<procedure:[^>]*>" text "#<procedure>"))

(define (run source input)
  (define forms (port->list read (open-input-string source)))
  (define output (open-output-string))
  (define-values (shown last failure) (values '() #f #f))
  (parameterize ([current-namespace (make-base-empty-namespace)]
                 [current-input-port (open-input-string input)]
                 [current-output-port output])
    (namespace-attach-module (namespace-anchor->empty-namespace anchor) language)
    (namespace-require language)
    ;; As in a module, a definition hides a built-in name throughout.
    (for ([name (filter-map defined-name forms)])
      (eval #`(define-syntaxes (#,(namespace-symbol->identifier name)) (values))))
    (with-handlers ([exn:fail? (lambda (error) (set! failure (exn-message error)))])
      (for ([form forms])
        ;; A `for` that is entered again ends with no value, which the prompt shows as it does void.
        (define results (call-with-values (lambda () (call-with-continuation-prompt (lambda () (eval form)))) list))
        (set! last (nameless (string-join (map ~s (if (null? results) (list (void)) results)) "\n")))
        (unless (equal? last "#<void>") (set! shown (cons last shown))))))
  (hash 'answer (if failure (json-null) last)
        'error failure
        'output (nameless (get-output-string output))
        'values (reverse shown)))

(for ([line (in-lines)])
  (define question (string->jsexpr line))
  (write-json (run (hash-ref question 'source) (hash-ref question 'input)))
  (newline)
  (flush-output))
