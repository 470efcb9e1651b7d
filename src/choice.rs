//! Enums whose values have a name that users type: in options, lessons and saved files.

/// A closed set of named values.
pub(crate) trait Choice: Copy + PartialEq + 'static {
    /// Every value, in the order shown to users.
    const ALL: &'static [Self];

    /// The name that users type.
    fn name(self) -> &'static str;

    /// One line on what the value means.
    fn about(self) -> &'static str;

    fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|choice| choice.name().eq_ignore_ascii_case(name.trim()))
    }

    /// Like [`Choice::from_name`], with a message that lists the names.
    fn parse(name: &str) -> Result<Self, String> {
        Self::from_name(name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|choice| choice.name()).collect();
            format!("`{name}` is not one of {}", names.join(", "))
        })
    }

    fn index(self) -> usize {
        Self::ALL
            .iter()
            .position(|&choice| choice == self)
            .unwrap_or(0)
    }

    /// The next value, wrapping round at the end.
    fn cycled(self) -> Self {
        Self::ALL[(self.index() + 1) % Self::ALL.len()]
    }
}

/// Declares an enum and its [`Choice`] implementation. Each variant's one-line doc comment is its
/// `about`.
macro_rules! choice {
    (
        $(#[$outer:meta])*
        $visibility:vis enum $name:ident {
            $(#[doc = $about:literal] $(#[$default:ident])? $variant:ident = $text:literal,)+
        }
    ) => {
        $(#[$outer])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility enum $name {
            $(#[doc = $about] $(#[$default])? $variant,)+
        }

        impl $crate::choice::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }

            fn about(self) -> &'static str {
                match self {
                    $(Self::$variant => $about.trim_start(),)+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad($crate::choice::Choice::name(*self))
            }
        }
    };
}

/// The candidate that `typed` is most likely a misspelling of.
pub(crate) fn closest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if typed.len() > 40 {
        return None;
    }
    let slips_allowed = if typed.len() > 6 { 2 } else { 1 };
    let typed = typed.to_lowercase();
    let scored = candidates
        .into_iter()
        .map(|candidate| (strsim::osa_distance(&typed, candidate), candidate));
    scored
        .filter(|&(slips, _)| slips <= slips_allowed)
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, name)| name)
}
