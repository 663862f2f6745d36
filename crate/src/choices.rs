//! Enums whose variants have public names.

/// Defines an enum with `ALL`, `name`, `Display`, `FromStr` and `Serialize`, from one list of variants.
macro_rules! choices {
    ($(#[$doc:meta])* $enum:ident { $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)+ }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$doc])*
        pub enum $enum {
            $($(#[$variant_doc])* $variant,)+
        }

        impl $enum {
            pub const ALL: &'static [$enum] = &[$($enum::$variant),+];

            pub fn name(self) -> &'static str {
                match self {
                    $($enum::$variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::Diagnostic;

            fn from_str(name: &str) -> std::result::Result<Self, Self::Err> {
                let index = $crate::choices::position(&[$($name),+], name)?;
                Ok($enum::ALL[index])
            }
        }

        impl serde::Serialize for $enum {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        #[cfg(test)]
        impl ts_rs::TS for $enum {
            type WithoutGenerics = Self;
            type OptionInnerType = Self;

            fn name(_: &ts_rs::Config) -> String {
                stringify!($enum).into()
            }

            fn inline(_: &ts_rs::Config) -> String {
                [$(concat!('"', $name, '"')),+].join(" | ")
            }

            fn decl(config: &ts_rs::Config) -> String {
                format!("type {} = {};", stringify!($enum), Self::inline(config))
            }
        }
    };
}

use crate::diagnostic::{Code, Diagnostic, Fault, quoted};

pub fn position(names: &[&str], name: &str) -> Result<usize, Diagnostic> {
    names.iter().position(|&known| known == name).ok_or_else(|| {
        let message = format!("{} is not one of {}.", quoted(name), names.join(", "));
        Fault::new(Code::BadOption, message).locate("")
    })
}
