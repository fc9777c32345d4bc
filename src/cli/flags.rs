//! Gives clap the flags of the options, as `crate::options` declares them.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::Options;
use crate::options::{Arity, Field};

/// The values that were given to the flags of some groups.
#[derive(Clone, Default)]
pub struct Flags<const GROUPS: u8>(Vec<(&'static Field, String)>);

impl<const GROUPS: u8> Flags<GROUPS> {
    pub fn onto(&self, mut options: Options) -> Options {
        for (field, text) in &self.0 {
            (field.add)(&mut options, text).expect("clap has checked the value");
        }
        options
    }

    /// The same values, for a command that takes other flags.
    pub fn regrouped<const OTHER: u8>(&self) -> Flags<OTHER> {
        Flags(self.0.clone())
    }
}

impl<const GROUPS: u8> Args for Flags<GROUPS> {
    fn augment_args(command: Command) -> Command {
        command.args(Field::in_groups(GROUPS).map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const GROUPS: u8> FromArgMatches for Flags<GROUPS> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |field: &'static Field| {
            let texts = matches.get_many::<String>(field.flag.name).into_iter().flatten();
            texts.map(move |text| (field, text.clone()))
        };
        Ok(Self(Field::in_groups(GROUPS).flat_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

fn argument(field: &'static Field) -> Arg {
    let flag = &field.flag;
    let help = flag.problem.map_or(flag.help.into(), |problem| format!("{problem}: {}", flag.help));
    let argument = Arg::new(flag.name).long(flag.name).help(help).value_parser(Checked(field));
    match field.arity {
        Arity::Switch => argument.num_args(0).default_missing_value("true"),
        Arity::Once => argument.value_name(flag.value_name),
        Arity::Repeated => argument.value_name(flag.value_name).action(ArgAction::Append),
    }
}

/// Passes a value that its option takes. It lists the names of a choice, but also takes their aliases.
#[derive(Clone)]
struct Checked(&'static Field);

impl TypedValueParser for Checked {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        argument: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        let add = self.0.add;
        let check = move |text: String| add(&mut Options::default(), &text).map(|()| text);
        StringValueParser::new().try_map(check).parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let names = self.0.names;
        (!names.is_empty()).then(|| Box::new(names.iter().map(PossibleValue::new)) as _)
    }
}
