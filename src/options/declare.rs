//! Makes `Options`, `Settings`, the list of flags and the reader of data from one list of options.

/// An entry is `NAME [as "JAVASCRIPT NAME"]: TYPE [[type = "TYPESCRIPT"]] [=> FLAG [, READER]];`. A reader takes the
/// flag's text in place of [`Value::add`](super::Value::add).
macro_rules! declare_options {
    (settings { $($settings:tt)* } call { $($call:tt)* }) => {
        declare_options!(@settings $($settings)*);
        declare_options!(@options $($settings)* $($call)*);
    };
    (@settings $(
        $(#[doc = $doc:literal])* $vis:vis $name:ident: $type:ty $([type = $typescript:literal])?
        $(=> $flag:expr $(, $reader:path)?)?;
    )*) => {
        /// The options that say how an input is read. Links and drafts store them.
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
        #[serde(rename_all = "camelCase", default)]
        pub struct Settings {$(
            #[serde(skip_serializing_if = "Value::is_absent")]
            $(#[cfg_attr(target_arch = "wasm32", tsify(type = $typescript))])?
            pub $name: $type,
        )*}

        impl Options {
            pub(crate) fn settings(&self) -> Settings {
                Settings { $($name: self.$name.clone()),* }
            }
        }

        impl Settings {
            /// The options with these settings in place of their own.
            pub fn onto(self, options: Options) -> Options {
                Options { $($name: self.$name,)* ..options }
            }
        }
    };
    (@options $(
        $(#[doc = $doc:literal])* $vis:vis $name:ident $(as $key:literal)?: $type:ty $([type = $typescript:literal])?
        $(=> $flag:expr $(, $reader:path)?)?;
    )*) => {
        /// How to solve or check. What does not apply to a call is ignored. In Rust, start from `Options::default()`
        /// and set fields.
        #[derive(Clone, Debug, Default)]
        #[cfg_attr(
            target_arch = "wasm32",
            derive(tsify::Tsify),
            tsify(hashmap_as_object),
            serde(rename_all = "camelCase", default)
        )]
        #[non_exhaustive]
        pub struct Options {$(
            $(#[doc = $doc])*
            $(#[cfg_attr(target_arch = "wasm32", serde(rename = $key))])?
            $(#[cfg_attr(target_arch = "wasm32", tsify(type = $typescript))])?
            $vis $name: $type,
        )*}

        /// The options that have a flag.
        pub const FIELDS: &[Field] = &[$($(Field {
            flag: $flag,
            arity: <$type>::ARITY,
            names: <$type>::NAMES,
            add: |options, text| declare_options!(@first $($reader,)? Value::add,)(&mut options.$name, text),
            texts: |options| options.$name.texts(),
        },)?)*];

        impl Options {
            pub(crate) fn read(source: &impl Source) -> Result<Self, String> {
                Ok(Self { $($name: source.value(declare_options!(@first $($key,)? stringify!($name),))?),* })
            }
        }
    };
    (@first $first:expr, $($others:expr,)*) => { $first };
}

pub(super) use declare_options;
