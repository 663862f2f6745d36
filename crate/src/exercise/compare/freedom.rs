//! How far each primitive may move.

use crate::lang::{Effect, Family, Prim};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freedom {
    /// Arithmetic, a comparison, or making a new object: anywhere in its branch.
    Moves,
    /// It may fail, or looks into a pair or a string: between the same two effects, unless the task is lenient.
    Looks,
    /// It reads what is made to be changed: between the same two effects.
    Reads,
    /// An effect.
    Stays,
}

pub fn mutates(prim: Prim) -> bool {
    // `apply` and `call/cc` have the effects of what they call, and that is in the program too.
    prim.has(Effect::Writes) && !matches!(prim.meaning(), Prim::Apply | Prim::CallCc)
}

pub fn divides(prim: Prim) -> bool {
    matches!(prim.meaning(), Prim::Divide | Prim::Quotient | Prim::Remainder | Prim::Modulo)
}

pub fn freedom(prim: Prim) -> Freedom {
    use Prim::*;
    match (prim.meaning(), prim.family()) {
        _ if prim.has(Effect::Writes) || prim.has(Effect::Io) => Freedom::Stays,
        (Error, _) | (_, Family::Output | Family::Control) => Freedom::Stays,
        _ if divides(prim) => Freedom::Looks,
        (IsEqual, _) => Freedom::Looks,
        (_, Family::Numbers | Family::Math | Family::Bits | Family::Predicates | Family::Characters) => Freedom::Moves,
        (IsNull | IsEmpty | IsPair | IsStructOf | Void | EofObject | Values, _) => Freedom::Moves,
        (Cons | List | ListStar | Vector | VectorImmutable | Box | BoxImmutable | Mcons, _) => Freedom::Moves,
        (Struct | MakeStructType, _) => Freedom::Moves,
        (VectorToList, _) => Freedom::Reads,
        (VectorLength | MakeVector, _) | (_, Family::Lists | Family::Strings | Family::Names) => Freedom::Looks,
        _ => Freedom::Reads,
    }
}

pub fn gives_void(prim: Prim) -> bool {
    use Prim::*;
    matches!(prim.meaning(), Display | Displayln | Write | Writeln | Print | Println | Newline | Printf)
        || matches!(prim.meaning(), SetBox | VectorSet | SetCar | SetCdr | SetMcar | SetMcdr | HashSetInPlace)
}

/// Whether its two operands may change places.
pub fn commutes(prim: Prim) -> bool {
    matches!(prim.meaning(), Prim::Add | Prim::Multiply | Prim::NumberEqual | Prim::IsEq | Prim::IsEqv | Prim::IsEqual)
}

/// Whether it can tell a function from a copy of it.
pub fn compares(prim: Prim) -> bool {
    use Prim::*;
    matches!(prim.meaning(), IsEq | IsEqv | IsEqual | Member | Memv | Memq | Assoc | Assv | Assq)
        || prim.family() == Family::Tables
}

/// Whether it can tell a quoted list or a string from a copy of it.
pub fn tells_copies(prim: Prim) -> bool {
    compares(prim) && !matches!(prim.meaning(), Prim::IsEqual | Prim::Member | Prim::Assoc) || mutates(prim)
}
