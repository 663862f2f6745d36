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

macro_rules! primitives {
    (
        $($family:ident { $($variant:ident $name:literal $least:literal $most:expr,)+ })+;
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
        // These three have a row for each meaning, and the last two for each other spelling.
        pub const FAMILIES: &[Family] = &[$($({ let _ = $name; Family::$family },)+)+];
        pub const LEAST: &[u8] = &[$($($least,)+)+];
        pub const MOST: &[u8] = &[$($($most,)+)+];
        pub const MEANINGS: &[Prim] = &[$(Prim::$meaning,)+];
        pub const DOMAINS: &[Domain] = &[$(Domain::$domain,)+];
    };
}

pub(super) use primitives;
