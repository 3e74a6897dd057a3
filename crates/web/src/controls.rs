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
    const DECIMALS: (&str, &str) = ("decimals", "Decimals");
    const MAX: (&str, &str) = ("max", "Up to");
    const RHS: (&str, &str) = ("rhs", "Right side");
    const MODULO: (&str, &str) = ("mod", "Modulo");
    const PROOF: (&str, &str) = ("proof", "Proof");
    const WORKING: (&str, &str) = ("working", "Show the working");
    match question.command.as_str() {
        "solve" if is_equation(question) => &[
            COUNT,
            MAX,
            MODULO,
            ("positive", "Positive only"),
            ("primitive", "No common factor"),
            ("rational", "Fractions too"),
            WORKING,
        ],
        "solve" => &[RHS, COUNT, MAX, MODULO, WORKING],
        "size" if is_equation(question) || question.flag("rhs").is_some() => &[PROOF],
        "size" => &[PROOF, ("compact", "Compact form"), DECIMALS],
        "unit" => &[PROOF, MODULO, DECIMALS],
        "class" => &[PROOF, DECIMALS],
        "trace" => &[
            ("rule", "Rule"),
            ("tie", "In a tie"),
            ("finish", "Finish"),
            ("no-shortcut", "No shortcut"),
            ("formulas", "Formulas for x"),
            ("compare", "Compare the rules"),
            WORKING,
        ],
        "kuttaka" | "remainders" => &[WORKING],
        "bhavana" => &[("shortcut", "Shortcut to k = 1"), WORKING],
        "cf" => &[
            ("kind", "Kind"),
            COUNT,
            ("semiconvergents", "Semiconvergents"),
            WORKING,
        ],
        "approx" => &[
            ("method", "Method"),
            COUNT,
            ("max-den", "Denominator up to"),
            ("digits", "Decimals"),
            ("side", "Side"),
            WORKING,
        ],
        "table" => &[
            ("where", "Only where"),
            RHS,
            COUNT,
            MAX,
            MODULO,
            ("all", "Every class"),
        ],
        _ => &[],
    }
}

fn choice_label(name: &str) -> &str {
    match name {
        "bhaskara" => "Bhāskara",
        "narayana" => "Nārāyaṇa",
        "jnanaraja" => "Jñānarāja",
        "scf" => "Never jump",
        "nearest-integer" => "nearest integer",
        "nearest-square" => "nearest square",
        "grh" => "assume GRH",
        _ => name,
    }
}

/// The `Options` of `protocol.ts`.
pub fn controls(question: &Question, mut grammar: Command) -> Value {
    grammar.build();
    let control = |&(name, label): &(&str, &str)| {
        let command = grammar.find_subcommand(&question.command)?;
        let arg = find_flag(&grammar, &question.command, name)?;
        let others = command.get_arguments().filter_map(Arg::get_long);
        let clashes = others.filter(|other| varga_args::clashes(&question.command, name, other));
        let choices = arg.get_possible_values();
        let choices: Vec<_> = choices.iter().map(|choice| choice.get_name()).collect();
        let given = question.flag(name);
        let takes_value = arg.get_action().takes_values();
        let usual = arg.get_default_values().first().filter(|_| takes_value);
        let usual = usual.and_then(|value| value.to_str());
        let (kind, value) = match (takes_value, given) {
            (false, _) => ("switch", given.map(|_| "on")),
            (true, _) => (
                if choices.is_empty() { "text" } else { "choice" },
                given.map_or(usual, |flag| flag.value.as_deref()),
            ),
        };
        let unset = (kind == "choice" && usual.is_none()).then_some(["", "automatic"]);
        let named = choices.iter().map(|name| [*name, choice_label(name)]);
        let choices = unset.into_iter().chain(named);
        Some(json!({
            "flag": name,
            "label": label,
            "help": arg.get_help().map(ToString::to_string).unwrap_or_default(),
            "kind": kind,
            "value": value.unwrap_or_default(),
            "choices": choices.collect::<Vec<_>>(),
            "usual": usual.unwrap_or_default(),
            "clashes": clashes.collect::<Vec<_>>(),
        }))
    };
    let controls: Vec<_> = common_flags(question).iter().filter_map(control).collect();
    json!({ "parts": question.parts(), "controls": controls })
}

/// The x² − Dy² = N that a question is about.
struct Pell {
    d: Integer,
    n: Integer,
    /// D and N for a link. As they were typed, they may show their factors.
    texts: [String; 2],
    /// Whether the question also has conditions, which no link keeps.
    has_conditions: bool,
}

impl Pell {
    /// From a D, or from an equation that is of this form but for its sign and its unknowns' order.
    fn of(question: &Question, budget: &Budget) -> Option<Self> {
        let (text, reader) = (question.operands.first()?, Reader::new(MOST_DIGITS, budget));
        if !is_equation(question) {
            let rhs = question.flag("rhs").and_then(|flag| flag.value.as_deref());
            let rhs = rhs.unwrap_or("1");
            return Some(Self {
                d: reader.integer("D", text).ok()?,
                n: reader.integer("N", rhs).ok()?,
                texts: [text.clone(), rhs.into()],
                has_conditions: false,
            });
        }
        let equation = reader.equation(text).ok()?;
        let [a, b, c, d, e, f] = &equation.coefficients;
        let sign = [a, c].into_iter().find(|part| part.absolute() == 1)?;
        let is_pell = [b, d, e].iter().all(|part| **part == 0);
        let (d, n) = (-(a * c), -(f * sign));
        is_pell.then(|| Self {
            texts: [d.to_string(), n.to_string()],
            has_conditions: !equation.conditions.is_empty(),
            d,
            n,
        })
    }
}

/// The other questions about the same D, each with its label. A link keeps N, or says that it
/// does not.
pub fn related(question: &Question, budget: &Budget) -> Vec<[String; 2]> {
    let is_about_d =
        ["solve", "trace", "size", "unit", "class"].contains(&question.command.as_str());
    let pell = is_about_d.then(|| Pell::of(question, budget)).flatten();
    let Some(pell) = pell.filter(|pell| pell.d > 1) else {
        return Vec::new();
    };
    let [d, n] = pell.texts.each_ref().map(String::as_str);
    let (rhs, of_one) = match pell.n == 1 {
        true => (&[][..], ""),
        false => (&["--rhs", n][..], " for N = 1"),
    };
    let free = match pell.has_conditions {
        true => ", with no conditions",
        false => "",
    };
    // Only a bare integer stands for its root: `cf 122/2` is of 61 itself.
    let bare = pell.d.to_string();
    let links = [
        ("solve", d, rhs, ["The least solution", free]),
        ("trace", d, &[], ["The cakravāla", of_one]),
        ("size", d, rhs, ["The size of the solution", free]),
        ("unit", d, &[], ["The field's unit", ""]),
        ("class", d, &[], ["The class group", ""]),
        ("cf", &bare, &[], ["The continued fraction of √D", ""]),
    ];
    let others = links
        .into_iter()
        .filter(|(command, ..)| is_equation(question) || *command != question.command);
    let link = |(command, d, flags, label): (_, _, &[_], [_; 2])| {
        let line = [command, d].into_iter().chain(flags.iter().copied());
        [label.concat(), words::join(line)]
    };
    others.map(link).collect()
}
