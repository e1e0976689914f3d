//! Structs whose JSON leaves out every default.

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A struct whose keys are all optional, and left out when they have their default.
macro_rules! sparse {
    ($(#[$doc:meta])* struct $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default)]
        pub struct $name {
            $($(#[$field_doc])* #[serde(skip_serializing_if = "super::sparse::is_default")] pub $field: $type,)*
        }

        impl super::sparse::Keyed for $name {
            const KEYS: &[&str] = &[$(stringify!($field)),*];
        }
    };
}

pub(super) use sparse;

/// A struct that can list its keys.
pub trait Keyed {
    const KEYS: &[&str];
}
