//! What the page offers beside an answer: controls for the common flags, and related questions.

use crate::question::{Question, find_flag};
use crate::words;
use clap::{Arg, Command};
use serde_json::{Value, json};
use varga::arith::Int;
use varga::{Budget, Integer};
use varga_notation::Reader;

/// A longer D is not worth a link.
const MOST_DIGITS: u64 = 200;

fn is_equation(question: &Question) -> bool {
    question
        .operands
        .first()
        .is_some_and(|text| Reader::is_equation(text))
}

/// The flags that get a control, with their labels.
fn common_flags(question: &Question) -> &'static [(&'static str, &'static str)] {
    const COUNT: (&str, &str) = ("count", "How many");
    const MAX: (&str, &str) = ("max", "Up to");
    const RHS: (&str, &str) = ("rhs", "Right side");
    const MODULO: (&str, &str) = ("mod", "Modulo");
    const PROOF: (&str, &str) = ("proof", "Proof");
    const WORKING: (&str, &str) = ("working", "Table of the working");
    match question.command.as_str() {
        "solve" if is_equation(question) => &[COUNT, MAX, ("positive", "Positive only")],
        "solve" => &[RHS, COUNT, MAX, MODULO],
        "size" => &[PROOF, ("compact", "Compact form")],
        "unit" => &[PROOF, MODULO],
        "trace" => &[
            ("rule", "Rule"),
            ("tie", "In a tie"),
            ("no-shortcut", "No shortcut"),
            ("formulas", "Formulas for x"),
            ("compare", "Compare the rules"),
        ],
        "kuttaka" => &[WORKING],
        "bhavana" => &[("shortcut", "Shortcut to k = 1")],
        "cf" => &[COUNT, WORKING, ("semiconvergents", "Semiconvergents")],
        "approx" => &[
            ("method", "Method"),
            COUNT,
            ("max-den", "Denominator up to"),
            ("digits", "Decimals"),
        ],
        "table" => &[RHS, MAX],
        _ => &[],
    }
}

fn choice_label(name: &str) -> &str {
    match name {
        "bhaskara" => "Bhāskara",
        "narayana" => "Nārāyaṇa",
        "jnanaraja" => "Jñānarāja",
        "scf" => "Never jump",
        "grh" => "assume GRH",
        _ => name,
    }
}

fn clash(command: &Command, one: &Arg, other: &Arg) -> bool {
    let forbids = |one, other| command.get_arg_conflicts_with(one).contains(&other);
    let shares_group = command.get_groups().any(|group| {
        let has = |arg: &Arg| group.get_args().any(|id| id == arg.get_id());
        has(one) && has(other) && !group.clone().is_multiple()
    });
    shares_group || forbids(one, other) || forbids(other, one)
}

/// Each control has the question to which the page adds its flag: the one without the flags that
/// cannot go with it.
pub fn controls(question: &Question, mut grammar: Command) -> Vec<Value> {
    grammar.build();
    let control = |&(name, label): &(&str, &str)| {
        let command = grammar.find_subcommand(&question.command)?;
        let find = |name: &str| find_flag(&grammar, &question.command, name);
        let arg = find(name)?;
        let rest = question.without(|other| {
            other == name || find(other).is_some_and(|other| clash(command, arg, other))
        });
        let choices = arg.get_possible_values();
        let choices: Vec<_> = choices.iter().map(|choice| choice.get_name()).collect();
        let given = question.flag(name);
        let usual = arg
            .get_default_values()
            .first()
            .and_then(|value| value.to_str());
        let (kind, value) = match (arg.get_action().takes_values(), given) {
            (false, _) => ("switch", given.map(|_| "on")),
            (true, _) => (
                if choices.is_empty() { "text" } else { "choice" },
                given.map_or(usual, |flag| flag.value.as_deref()),
            ),
        };
        let choices = choices.iter().map(|name| [*name, choice_label(name)]);
        Some(json!({
            "flag": name,
            "label": label,
            "help": arg.get_help().map(ToString::to_string).unwrap_or_default(),
            "kind": kind,
            "value": value.unwrap_or_default(),
            "choices": choices.collect::<Vec<_>>(),
            "rest": rest.text(),
        }))
    };
    common_flags(question).iter().filter_map(control).collect()
}

/// The D of an equation that is x² − Dy² = N but for its sign and the order of its unknowns.
fn d_of(text: &str, budget: &Budget) -> Option<Integer> {
    let equation = Reader::new(MOST_DIGITS, budget).equation(text).ok()?;
    let [a, b, c, d, e, _] = &equation.coefficients;
    let is_pell =
        [b, d, e].iter().all(|part| **part == 0) && (a.absolute() == 1 || c.absolute() == 1);
    Some(-(a * c)).filter(|d| is_pell && *d > 1)
}

/// The other questions about the same D, each with its label.
pub fn related(question: &Question, budget: &Budget) -> Vec<[String; 2]> {
    const ABOUT_D: [(&str, &str); 4] = [
        ("solve", "The least solution"),
        ("trace", "The cakravāla"),
        ("size", "The size of the solution"),
        ("unit", "The field's unit"),
    ];
    let is_asked = |command: &str| command == question.command;
    let operand = question.operands.first();
    let operand = operand.filter(|_| ABOUT_D.iter().any(|(command, _)| is_asked(command)));
    let is_equation = is_equation(question);
    let Some(d) = operand.and_then(|text| match is_equation {
        true => d_of(text, budget).map(|d| d.to_string()),
        false => Some(text.clone()),
    }) else {
        return Vec::new();
    };
    let others = ABOUT_D
        .iter()
        .filter(|(command, _)| is_equation || !is_asked(command));
    others
        .chain(&[("cf", "The continued fraction of √D")])
        .map(|(command, label)| [label.to_string(), words::join([*command, d.as_str()])])
        .collect()
}
