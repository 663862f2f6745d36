//! Printed code.

use serde::Serialize;

choices! {
    /// How a token is to be drawn.
    #[non_exhaustive]
    TokenKind {
        Keyword = "keyword",
        Primitive = "primitive",
        Constant = "constant",
        Variable = "variable",
        Introduced = "introduced",
        Region = "region",
        Hole = "hole",
        Elision = "elision",
        Label = "label",
        /// The `lambda` of an administrative function.
        Administrative = "administrative",
    }
}

/// Numbers in bulk. JavaScript gets them as a `Uint32Array`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(not(feature = "wasm"), derive(Serialize))]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "Uint32Array"))]
pub struct Table(pub Vec<u32>);

/// Printed code. All offsets are UTF-16.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Listing {
    pub text: String,
    /// Start, end and index of the kind of each token, ascending. Brackets and spaces have none.
    pub tokens: Table,
    /// Start, end, source start and source end of each subterm: ascending, outer before inner.
    /// A new name has the source of the subterm that it names.
    pub marks: Table,
}
