//! Shapes of value that several commands have.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use varga_notation::Error;

/// Reads an argument that may be absent.
pub fn optional<T>(
    text: &Option<String>,
    read: impl FnOnce(&str) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    text.as_deref().map(read).transpose()
}

/// A choice by name among the values of a type that knows nothing of clap.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl Iterator<Item = (PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.collect();
    PossibleValuesParser::new(choices.iter().map(|(name, _)| name.clone())).map(move |word| {
        let chosen = choices.iter().find(|(name, _)| name.matches(&word, true));
        chosen.expect("clap lets through only these names").1
    })
}
