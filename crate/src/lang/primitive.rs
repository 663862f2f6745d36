//! The names of the primitives, and how many operands each takes.

use std::ops::RangeInclusive;

const ANY: usize = usize::MAX;

macro_rules! primitives {
    ($($variant:ident $name:literal $least:literal $most:expr,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Prim {
            $($variant,)+
        }

        impl Prim {
            pub const ALL: &[Prim] = &[$(Prim::$variant),+];

            pub fn name(self) -> &'static str {
                const NAMES: &[&str] = &[$($name),+];
                NAMES[self as usize]
            }

            pub fn arity(self) -> RangeInclusive<usize> {
                const LEAST: &[usize] = &[$($least),+];
                const MOST: &[usize] = &[$($most),+];
                LEAST[self as usize]..=MOST[self as usize]
            }
        }
    };
}

primitives! {
    Add "+" 0 ANY,
    Subtract "-" 1 ANY,
    Multiply "*" 0 ANY,
    Divide "/" 1 ANY,
    NumberEqual "=" 1 ANY,
    Less "<" 1 ANY,
    Greater ">" 1 ANY,
    AtMost "<=" 1 ANY,
    AtLeast ">=" 1 ANY,
    Quotient "quotient" 2 2,
    Remainder "remainder" 2 2,
    Modulo "modulo" 2 2,
    Abs "abs" 1 1,
    Min "min" 1 ANY,
    Max "max" 1 ANY,
    Expt "expt" 2 2,
    Gcd "gcd" 0 ANY,
    Add1 "add1" 1 1,
    Sub1 "sub1" 1 1,
    IsZero "zero?" 1 1,
    IsPositive "positive?" 1 1,
    IsNegative "negative?" 1 1,
    IsEven "even?" 1 1,
    IsOdd "odd?" 1 1,

    Cons "cons" 2 2,
    Car "car" 1 1,
    Cdr "cdr" 1 1,
    Cadr "cadr" 1 1,
    Cddr "cddr" 1 1,
    Caar "caar" 1 1,
    Cdar "cdar" 1 1,
    Caddr "caddr" 1 1,
    First "first" 1 1,
    Second "second" 1 1,
    Rest "rest" 1 1,
    SetCar "set-car!" 2 2,
    SetCdr "set-cdr!" 2 2,
    List "list" 0 ANY,
    Length "length" 1 1,
    Append "append" 0 ANY,
    Reverse "reverse" 1 1,
    ListRef "list-ref" 2 2,
    Member "member" 2 2,
    Assoc "assoc" 2 2,
    IsNull "null?" 1 1,
    IsEmpty "empty?" 1 1,
    IsPair "pair?" 1 1,
    IsList "list?" 1 1,
    ListToVector "list->vector" 1 1,
    VectorToList "vector->list" 1 1,

    Not "not" 1 1,
    IsEq "eq?" 2 2,
    IsEqv "eqv?" 2 2,
    IsEqual "equal?" 2 2,
    Void "void" 0 ANY,
    IsNumber "number?" 1 1,
    IsInteger "integer?" 1 1,
    IsBoolean "boolean?" 1 1,
    IsString "string?" 1 1,
    IsSymbol "symbol?" 1 1,
    IsChar "char?" 1 1,
    IsProcedure "procedure?" 1 1,
    IsVector "vector?" 1 1,
    IsBox "box?" 1 1,
    Vector "vector" 0 ANY,
    MakeVector "make-vector" 1 2,
    VectorRef "vector-ref" 2 2,
    VectorSet "vector-set!" 3 3,
    VectorLength "vector-length" 1 1,
    Box "box" 1 1,
    Unbox "unbox" 1 1,
    SetBox "set-box!" 2 2,

    CharToInteger "char->integer" 1 1,
    IntegerToChar "integer->char" 1 1,
    StringAppend "string-append" 0 ANY,
    StringLength "string-length" 1 1,
    StringEqual "string=?" 1 ANY,
    NumberToString "number->string" 1 2,
    SymbolToString "symbol->string" 1 1,
    Display "display" 1 1,
    Displayln "displayln" 1 1,
    Newline "newline" 0 0,
    Error "error" 1 ANY,
}

/// The four groups of the table above.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Numbers,
    Lists,
    Data,
    Text,
}

impl Prim {
    pub fn named(name: &str) -> Option<Prim> {
        Prim::ALL.iter().copied().find(|prim| prim.name() == name)
    }

    pub fn family(self) -> Family {
        let firsts = [(Prim::CharToInteger, Family::Text), (Prim::Not, Family::Data), (Prim::Cons, Family::Lists)];
        firsts.into_iter().find(|&(first, _)| self as u8 >= first as u8).map_or(Family::Numbers, |(_, family)| family)
    }
}
