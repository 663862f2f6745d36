//! Turns the table of primitives into an enum and its columns.

/// As the most operands: any number.
pub const ANY: u8 = u8::MAX;

/// The operands that a spelling keeps to, as `fl+` is `+` on decimals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    Any,
    Fixnums,
    Decimals,
}

/// What a primitive may do besides giving a result. One with no effects can be moved, shared or dropped freely.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It is stuck on some operands, even if they are as many as it takes.
    Fails,
    /// What it does depends on the contents of data that can be changed. Pairs and strings can be.
    Reads,
    /// It changes such data.
    Writes,
    /// It makes a new object, so that `eq?` can tell the results of two uses apart.
    Allocates,
    /// It uses the input, the output, or the hidden state of `random` and `gensym`.
    Io,
}

macro_rules! primitives {
    (
        $($family:ident { $($variant:ident $name:literal $least:literal $most:tt [$($effect:ident)*],)+ })+;
        $($spelling:ident $spelled:literal $meaning:ident $domain:ident,)+
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Prim {
            $($($variant,)+)+
            $($spelling,)+
        }

        /// The primitives that one file of the runtime carries out.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Family {
            $($family,)+
        }

        impl Prim {
            pub const ALL: &[Prim] = &[$($(Prim::$variant,)+)+ $(Prim::$spelling,)+];
        }

        /// Each is followed by a space. One text is a much smaller download than a table of texts.
        pub const NAMES: &str = concat!($($($name, " ",)+)+ $($spelled, " ",)+);
        // These four have a row for each meaning, and the last two for each other spelling.
        pub const FAMILIES: &[Family] = &[$($({ let _ = $name; Family::$family },)+)+];
        pub const LEAST: &[u8] = &[$($($least,)+)+];
        pub const MOST: &[u8] = &[$($($most,)+)+];
        pub const EFFECTS: &[u8] = &[$($(0 $(| 1 << Effect::$effect as u8)*,)+)+];
        pub const MEANINGS: &[Prim] = &[$(Prim::$meaning,)+];
        pub const DOMAINS: &[Domain] = &[$(Domain::$domain,)+];
    };
}

pub(super) use primitives;
