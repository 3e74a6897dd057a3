//! A failure as JSON, in the page's names.

use serde_json::{Value, json};
use varga_commands::Failure;
use varga_report::{Flag, Names, Shell};

/// The box takes the shell's words, but nothing else of a shell bears on it.
pub struct Page;

impl Names for Page {
    fn has_files(&self) -> bool {
        false
    }

    fn flag(&self, name: &str, value: &str) -> String {
        Shell.flag(name, value)
    }

    fn call(&self, command: &str, operand: &str, flags: &[Flag]) -> String {
        Shell.call(command, operand, flags)
    }
}

pub fn failure(failure: &Failure) -> Value {
    let (kind, message) = match failure {
        // The page's writers fail only at a limit, which they name.
        Failure::Write(error) => ("limit", error.to_string()),
        _ if failure.is_bad_input() => ("input", failure.worded(&Page)),
        _ => ("limit", failure.worded(&Page)),
    };
    json!({ "kind": kind, "message": message })
}
