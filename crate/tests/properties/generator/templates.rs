//! What programs are made of. In a template:
//!
//! | This | Stands for |
//! | --- | --- |
//! | A letter of [`HOLES`] or [`PHRASES`] | A term of that type, or such a phrase |
//! | `T`, `Z` | A term or a body of the wanted type |
//! | `S`, `Y` | A statement; a body that gives an integer |
//! | `$1` | A name, which is no other word of the template |
//! | `{1I2M …}` | Text in whose scope `$1` is an `I` and `$2` an `M`. With a small letter, nothing assigns it. `K` is a continuation for a `T`, and `_` is for the template's use alone |

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    /// Anything that can be tested or printed.
    Any,
    /// A list of integers. It is not empty, and its first pair is no constant, so that it may be changed.
    List,
    Box,
    Unary,
    Binary,
    /// A function from an integer to a `Unary`.
    Curried,
    /// Any list of integers.
    Ints,
    /// A struct of two integers.
    Point,
}

/// The last two come only with sugar.
pub const HOLES: [(char, Type); 9] = [
    ('I', Type::Int),
    ('A', Type::Any),
    ('L', Type::List),
    ('B', Type::Box),
    ('U', Type::Unary),
    ('W', Type::Binary),
    ('C', Type::Curried),
    ('M', Type::Ints),
    ('P', Type::Point),
];

/// A small count, a sequence of integers, two integers at once, and any number. The first of each does not recur.
pub const PHRASES: [(char, &str); 4] = [
    ('N', "2 | 3 | 1 | 0"),
    (
        'Q',
        "N | M | L | (in-list M) | (in-range N) | (in-range -1 N) | (in-range 3 N -1) | (in-range N 4 (- 3 1)) \
         | '(1 2) | (+ N 1) | (vector I I) | (in-vector (vector I I))",
    ),
    ('D', "(values I I) | (values I I) | (if A D D) | (begin S D) | (apply values (list I I)) | ((lambda () D))"),
    (
        'V',
        "(values) | (values I I) | I | (apply values L) | (apply values I (cdr L)) | (if A V V) | ((lambda () V)) \
         | (let ([$1 (lambda () V)]) {1_ S ($1)}) | ((car (list (lambda () V)))) | ((car (list values)) I I) \
         | (let $1 ([$2 N]) {1_2i (if (zero? $2) V ($1 (- $2 1)))}) | (begin0 V S) | (begin0 ((lambda () V)) V) \
         | (let/cc $1 {1_ (+ I ($1))}) | (let/cc $1 {1_ (if A V (apply $1 L))})",
    ),
];

/// Racket refuses these unless `V` is one value. Here only a primitive does.
pub const HELD_VALUES: &str = "(let ([$1 V]) {1_ S (begin (+ $1 1) T)}) | (begin ((lambda ($1) $1) V) T) | (if V T T) \
    | (begin ((lambda () (values V 1))) T) | (let ([$1 V]) {1_ ((lambda () (if $1 $1 V))) T})";

pub const CONTROL: &str = "(if A T T) | (if A T T) | (if0 I T T) | (begin S T) | (begin S S T) | (cond [A Z] [else Z]) \
    | (cond [A T] [(and A T)] [#t T]) | (case I [(0) Z] [(1 2 3) T] [else T]) | (or (and A T) T) | ((lambda () Z))";

pub const STATEMENTS: &str = "(display I) | (display A) | (set-box! B I) | (set-car! L I) | (when A S) \
    | (unless A S S) | (if A S) | I | (U I) | (begin S S)";

/// Without a `let`, a program that assigns a free variable would be imperative.
pub const FAULTS: &str = "(car I) | (I I) | (U) | (quotient I 0) | (+ L I) | (if0 L I I) | nowhere \
    | (let ([n I]) (set! nowhere n))";

pub const SUGAR: &str = "((lambda ([$1 I] . $2) {1I2M Z})) | (apply (lambda $1 {1M Z}) M) \
    | (apply (lambda ($1 [$2 {1I I}] . $3) {1I2I3M Z}) I M) \
    | (apply (case-lambda [() Z] [($1) {1I Z}] [($1 . $2) {1I2L Z}]) M) \
    | (let-values ([($1 $2) D] [($3) L]) {1I2I3L Z}) | (let*-values ([($1 $2) D] [($2 $3) {1I2I D}]) {1I2I3I Z}) \
    | (call-with-values (lambda () D) (lambda ($1 . $2) {1I2L Z})) \
    | (let () (define-values ($1 $2) {1_2_ D}) {1I2I S T}) \
    | (do ([$1 N (- $1 1)] [$2 T {1i2T T}]) {1i2T ((< $1 1) T) S}) \
    | (do ([$1 0 (+ $1 1)] [$2 T]) {1i2T ((= $1 N) S $2) S}) \
    | (for/fold ([$1 T]) ([$2 Q]) {1t2I Z}) | (for*/fold ([$1 T]) ([$2 Q] {1t2I [$3 Q]}) {1t2I3I Z}) \
    | (let-values ([($1 $2) (for/fold ([$1 T] [$2 I]) ([$3 Q] {1t2i3I #:when A) (values T I)})]) {1T2I Z}) \
    | (match M ['() Z] [(list $1 $2 ...) {1I2M Z}]) | (match L [(cons $1 $2) {1I2M #:when A Z}] [$1 {1L Z}]) \
    | (match P [(spot $1 $2 $3) {1I2I3I Z}] [(point $1 $2) {1I2I Z}]) \
    | (match B [(box $1) {1I #:when (begin S A) Z}] [_ Z]) | (match-let ([(cons $1 $2) L] [(box $3) B]) {1I2M3I Z}) \
    | (let () (match-define (point $1 $2) {1_2_ P}) {1I2I T}) \
    | (let () (define-record-type cell (make-cell v) cell? (v cell-v set-cell-v!)) \
        (let ([$1 (make-cell T)]) {1_ (when (cell? $1) (display $1) (set-cell-v! $1 T)) (cell-v $1)})) \
    | (let () (define-struct duo (car v)) (match (make-duo I T) [(duo 1 $1) $1] [$1 (duo-v $1)]))";

pub const SUGAR_STATEMENTS: &str = "(let ([$1 N]) {1i (while (< 0 $1) (set! $1 (- $1 1)) S)}) \
    | (for ([$1 Q]) {1I S}) | (for ([$1 Q] [$2 (in-naturals)] {1I2I #:unless A) S S}) | (set-point-list! P I) \
    | (do ([$1 N (- $1 1)]) ((< $1 1)) {1i S}) | (display M) | (display P)";

pub const SUGAR_FAULTS: &str = "(match I [(list) 0]) | (point-v L) | (apply + I) | ((lambda ($1 [$2 0]) 0)) \
    | ((lambda ([$1 0]) 0) I I) | (let-values ([($1 $2) I]) 0) | (for/sum ([$1 U]) 0) | `(,@I 1) \
    | ((case-lambda [() 0] [($1 $2 . $3) 0]) I) | (match-let ([(vector $1) L]) 0)";

/// Loops and closures that assign variables. Each ends in a term that may read them.
pub const LOOPS: &str = "(let ([$1 I]) {1I (let $2 ([$3 N]) {2_3i (when (< 0 $3) (set! $1 (+ $1 $3 I)) S ($2 (- $3 1)))}) \
        (display $1) T}) \
    | (let $1 ([$2 N] [$3 T]) {1_2i3T (if (zero? $2) $3 (begin (when A (set! $3 T)) S ($1 (- $2 1) $3)))}) \
    | (let $1 ([$2 N] [$3 I] [$4 I]) {1_2i3I4I (if (zero? $2) (begin (display (- $3 $4)) T) ($1 (- $2 1) $4 $3))}) \
    | (let ([$1 N] [$2 I]) {1i2I (while (< 0 $1) (set! $1 (- $1 1)) (if A (set! $2 (+ $2 I)) S)) (display $2) T}) \
    | (let ([$2 I]) {2I (do ([$1 N (- $1 1)]) {1i ((< $1 1) (display $2) T) (set! $2 (+ $2 $1)) S})}) \
    | (let ([$4 I]) {4I (letrec ([$1 (lambda ($3) {1_2_3i (if (zero? $3) T (begin (set! $4 (+ $4 I)) ($2 (- $3 1))))})] \
        [$2 (lambda ($3) {1_2_3i (display $4) (if A ($1 $3) T)})]) {1_2_ ($1 N)})}) \
    | (let* ([$1 I] [$2 {1I (lambda ($3) {3I (set! $1 (+ $1 $3)) I})}]) {1I2U (display ($2 I)) S (display $1) T}) \
    | (let $1 ([$2 N] [$3 U]) {1_2i3u (if (zero? $2) (begin (display ($3 I)) (display ($3 I)) T) \
        (let ([$4 I]) {4I ($1 (- $2 1) (lambda (n) (set! $4 (+ $4 $2 n)) ($3 $4)))}))})";

pub const ESCAPES: &str = "(call/cc (lambda ($1) {1K Z})) | (let/cc $1 {1K Z}) | (let/cc $1 {1K (if A ($1 T) T)}) \
    | (let/cc $1 {1K (map (lambda ($2) {2I (when A ($1 T))}) L) T}) | (let/cc $1 {1K (+ I (apply $1 (list T)))}) \
    | (let-values ([($1 $2) (let/cc $1 {1_ (+ I ($1 I I))})]) {1I2I Z}) \
    | (let ([$1 (generator (lambda ($2) {2_ ($2 I) S ($2 ($2 I))}))]) {1U (display ($1 I)) (display ($1 I)) T})";

/// Bindings after a point that may be come back to, and closures over them.
pub const REENTRIES: &str = "(let* ([$1 (mark I)] [$2 {1I I}]) {1I2I (keep (lambda () (+ $1 $2))) S T}) \
    | (let ([$1 I] [$2 (mark I)]) {1I2I (set! $1 (+ $1 $2)) (keep (lambda () $1)) (again I) T}) \
    | (letrec ([$1 {1_2_ (mark I)}] [$2 (lambda () $1)]) {1I2_ (keep $2) T}) \
    | (let ([$1 (mark I)]) {1I2_3_ (letrec ([$2 (lambda () $3)] [$3 (+ $1 I)]) {3I (keep $2) T})}) \
    | (let () (define $1 {1_2_ (mark I)}) (define ($2) $1) {1I2_ (keep $2) T}) \
    | (let () (define ($2) $1) (define $1 {1_2_ (mark I)}) {1I2_ (keep $2) T}) \
    | (let ([$1 I]) {1I (mark I) (keep (lambda () (set! $1 (+ $1 1)) $1)) T})";

pub const REENTRY_STATEMENTS: &str = "(again I) | (again I) | (keep (lambda () I)) | (mark I)";

/// A program starts with those of these definitions that it mentions, by a word that holds the key.
pub const PRELUDE: [(&str, &str); 11] = [
    ("point", "(struct point (v list) #:mutable #:transparent)"),
    ("spot", "(struct spot point (car))"),
    ("saved", "(define saved '())"),
    ("kept", "(define kept '())"),
    ("tickets", "(define tickets 3)"),
    ("remember", "(define (remember k) (set! saved (cons k saved)))"),
    ("mark", "(define (mark v) (call/cc (lambda (k) (remember k) v)))"),
    ("keep", "(define (keep f) (set! kept (cons f kept)))"),
    (
        "again",
        "(define (again v) (when (< 0 (* tickets (length saved))) (set! tickets (- tickets 1)) \
           ((list-ref saved (quotient (* tickets (length saved)) 3)) v)))",
    ),
    ("finish", "(define (finish v) (again 5) (cons v (map (lambda (f) (f)) kept)))"),
    (
        "generator",
        "(define (generator body) (define back #f) \
           (define (yield v) (let/cc k (set! resume k) (back v))) \
           (define (resume v) (body yield) (let spin () (yield 0) (spin))) \
           (lambda (v) (let/cc k (set! back k) (resume v))))",
    ),
];

impl Type {
    pub fn leaves(self) -> &'static str {
        match self {
            Type::Int => "0 | 1 | 2 | 3 | -1 | 7",
            Type::Any => "#f | #t | #f | 0 | 'let | 't1 | '() | (void) | (and) | (or)",
            Type::List => "(list 1 2) | (cons 5 '(6)) | (map - (quote (3 0 4)))",
            Type::Box => "(box 1)",
            Type::Unary => "add1 | - | +",
            Type::Binary => "+ | * | -",
            Type::Curried => "(lambda (n) add1)",
            Type::Ints => "`(1 2 3) | '() | '(4) | (list 0 5)",
            Type::Point => "(point 1 2) | (spot 3 4 5)",
        }
    }

    pub fn compounds(self) -> &'static str {
        match self {
            Type::Int => {
                "(+ I I) | (- I I) | (* I I) | (+ I I I) | (U I) | (U I) | (W I I) | (car L) | (unbox B) | (foldl W I L)"
            }
            Type::Any => {
                "(< I I) | (= I I) | (odd? I) | (zero? I) | (not A) | (and A A) | (or A A A) | (member I L) | I | L \
                 | (equal? L L) | (list A U B) | (cons I A) | (null? (cdr L)) | S"
            }
            Type::List => "(list I I) | (cons I L) | (map U L)",
            Type::Box => "(box I)",
            Type::Unary => "(C I) | (car (list U U))",
            Type::Binary | Type::Curried => "(unbox (box T))",
            Type::Ints => "L | (cdr L) | (map U M)",
            Type::Point => "(point I I) | (spot I I I)",
        }
    }

    pub fn sugar(self) -> &'static str {
        match self {
            Type::Int => {
                "(read) | (read) | (apply + I M) | (apply W (list I I)) | (apply U I '()) | (call-with-values (lambda () D) W) \
                 | (point-v P) | (point-list P) | (for/sum ([$1 Q]) {1I Y}) | (for*/sum ([$1 Q] {1I [$2 Q]}) {1I2I I}) \
                 | (apply apply (list - I M))"
            }
            Type::Any => {
                "M | P | (point? A) | (spot? P) | (equal? P P) | (read-line) | (read-byte) | (peek-byte) | (eof-object? (read)) \
                 | `(a ,A (b ,@M) ,@L . ,I) | `((,I . x) (c d) ,@M) | (for/and ([$1 Q]) {1I A}) \
                 | (for/or ([$1 Q] [$2 Q]) {1I2I A}) | (for/first ([$1 Q] {1I #:when A) A}) \
                 | (for*/and ([$1 Q] {1I [$2 Q]}) {1I2I A}) | (for/vector ([$1 Q]) {1I A})"
            }
            Type::List => "(cons I M) | `(,I ,@M) | `(,@M ,I 2) | `(,I 1 . ,M) | `(,@L ,@M 0)",
            Type::Ints => {
                "(for/list ([$1 Q]) {1I Y}) | (for/list ([$1 Q] [$2 Q] {1I2I #:break A) I}) \
                 | (for*/list ([$1 Q] {1I #:when A [$2 Q]}) {1I2I I}) | `(,@M ,@M) \
                 | (map (lambda ($1) ($1)) (for/list ([$1 Q]) {1I S (lambda () I)}))"
            }
            Type::Unary | Type::Binary => "(lambda $1 {1L Y}) | (case-lambda [($1) {1I Y}] [($1 $2) {1I2I Y}])",
            Type::Curried => "(let () (define (($1 $2) . $3) {1_2I3L Y}) $1)",
            Type::Box | Type::Point => self.compounds(),
        }
    }

    /// The number of parameters and the result of a function.
    pub fn signature(self) -> Option<(usize, Type)> {
        match self {
            Type::Unary => Some((1, Type::Int)),
            Type::Binary => Some((2, Type::Int)),
            Type::Curried => Some((1, Type::Unary)),
            _ => None,
        }
    }
}
