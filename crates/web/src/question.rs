//! What was typed in the box, as a command line.

use crate::words;
use clap::{Arg, Command};
use varga::Budget;
use varga_commands::{Failure, Outcome};
use varga_notation::{Question as Kind, Reader};

/// A flag, with its value if it takes one.
#[derive(Clone, Debug)]
pub struct Flag {
    pub name: String,
    pub value: Option<String>,
}

/// A command line in its parts. Nothing in it is checked yet.
#[derive(Clone, Debug, Default)]
pub struct Question {
    /// Empty if there are only flags, as in `--help`.
    pub command: String,
    pub operands: Vec<String>,
    pub flags: Vec<Flag>,
}

/// The flag of this name, of a command or of every command.
pub fn find_flag<'a>(grammar: &'a Command, command: &str, name: &str) -> Option<&'a Arg> {
    let own = grammar.find_subcommand(command).into_iter();
    own.chain([grammar])
        .flat_map(Command::get_arguments)
        .find(|arg| arg.get_long() == Some(name))
}

fn takes_value(grammar: &Command, command: &str, name: &str) -> bool {
    // Until the command is known, it is one of the two that may be left out.
    let commands = if command.is_empty() {
        &["solve", "cf"][..]
    } else {
        &[command]
    };
    let arg = commands
        .iter()
        .find_map(|command| find_flag(grammar, command, name));
    arg.is_some_and(|arg| arg.get_action().takes_values())
}

fn has_one_operand(command: &Command) -> bool {
    let operands: Vec<_> = command.get_positionals().collect();
    matches!(operands[..], [only] if matches!(only.get_action(), clap::ArgAction::Set))
}

/// The command that a word names, in any case, or by the name of its method.
fn command_named(word: &str, grammar: &Command) -> Option<String> {
    let word = word.to_lowercase();
    let name = match word.as_str() {
        "cakravāla" | "cakravala" | "chakravāla" | "chakravala" => "trace",
        "kuṭṭaka" => "kuttaka",
        "bhāvanā" => "bhavana",
        "pell" => "solve",
        name => name,
    };
    (name == "help" || grammar.find_subcommand(name).is_some()).then(|| name.into())
}

/// Whether a text that asks nothing begins with what was meant for a command.
fn starts_with_word(text: &str) -> bool {
    let first = text.split(' ').next().unwrap_or_default();
    first.chars().count() > 2 && first.chars().all(char::is_alphabetic)
}

impl Question {
    /// Reads a D, an equation, a number or a command. The only operand of a command needs no quotes.
    pub fn read(text: &str, grammar: &Command, budget: &Budget) -> Outcome<Self> {
        let mut words = words::split(text)?.into_iter().peekable();
        // The prompt of a shell has no partner, as the dollars round LaTeX have.
        if text.matches('$').count() % 2 == 1 {
            words.next_if_eq("$");
        }
        words.next_if_eq("varga");
        if words.peek().is_none() {
            return Err(Failure::input(
                "type a D such as 61, an equation such as x^2 - 5y^2 = 44, or help for the commands",
            ));
        }
        let mut question = Self::default();
        // A flag ends a run of operands, so the rest of `--rhs 4 + 1` is never added to D.
        let mut runs = vec![Vec::new()];
        while let Some(word) = words.next() {
            let is_first = question.command.is_empty() && runs.iter().all(Vec::is_empty);
            if word == "--" {
                continue;
            } else if let Some(flag) = word.strip_prefix("--") {
                let (name, value) = match flag.split_once('=') {
                    Some((name, value)) => (name, Some(value.into())),
                    None if takes_value(grammar, &question.command, flag) => {
                        (flag, words.next_if(|next| !next.starts_with("--")))
                    }
                    None => (flag, None),
                };
                let name = name.into();
                question.flags.push(Flag { name, value });
                runs.push(Vec::new());
            } else if is_first
                && let Some(command) = command_named(&word, grammar)
                // With a capital and a bracket it is Mathematica's call.
                && !(word == "Solve" && words.peek().is_some_and(|next| next.starts_with('[')))
            {
                question.command = command;
            } else if let Some(run) = runs.last_mut() {
                run.push(word);
            }
        }
        runs.retain(|run| !run.is_empty());
        question.take_operands(runs, grammar, budget);
        Ok(question)
    }

    /// From the runs of words between the flags. They also imply a command that was left out.
    fn take_operands(&mut self, mut runs: Vec<Vec<String>>, grammar: &Command, budget: &Budget) {
        let reader = Reader::new(Reader::DEFAULT_MAX_DIGITS, budget);
        // After `solve` the text is an equation, as it is for the command.
        if let Some(first) = runs.first_mut().filter(|_| self.command != "solve") {
            let text = first.join(" ");
            let is_open = self.command.is_empty() || text.contains('=');
            let kind = is_open.then(|| reader.classify(&text)).flatten();
            if let Some(Kind::Assignment { d, n }) = kind {
                *first = vec![d.into()];
                self.flags.extend(n.map(|n| Flag {
                    name: "rhs".into(),
                    value: Some(n.into()),
                }));
            }
            if self.command.is_empty() {
                self.command = match kind {
                    Some(Kind::Congruences) => "remainders".into(),
                    Some(Kind::Real) => "cf".into(),
                    Some(Kind::Integer | Kind::Assignment { .. } | Kind::Equation) => {
                        "solve".into()
                    }
                    None if starts_with_word(&text) => first.remove(0),
                    None => "solve".into(),
                };
            }
        }
        let joined: Vec<_> = runs.iter().map(|run| run.join(" ")).collect();
        let are_whole = match grammar.find_subcommand(&self.command) {
            Some(_) if self.command == "remainders" => reader.congruences(&runs.concat()).is_err(),
            Some(_) if self.command == "kuttaka" => joined.iter().any(|text| text.contains('=')),
            command => command.is_some_and(has_one_operand),
        };
        self.operands = if are_whole { joined } else { runs.concat() };
    }

    pub fn flag(&self, name: &str) -> Option<&Flag> {
        self.flags.iter().find(|flag| flag.name == name)
    }

    /// The command with its operands, under no name, and then each flag under its own.
    fn groups(&self) -> impl Iterator<Item = (&str, Vec<String>)> {
        let command = Some(&self.command).filter(|command| !command.is_empty());
        let head = command.into_iter().chain(&self.operands).cloned();
        let flags = self.flags.iter().map(|Flag { name, value }| {
            let words = [format!("--{name}")].into_iter().chain(value.clone());
            (name.as_str(), words.collect())
        });
        [("", head.collect())].into_iter().chain(flags)
    }

    /// The command line, after the program's name.
    pub fn words(&self) -> Vec<String> {
        self.groups().flat_map(|(_, words)| words).collect()
    }

    /// The same in groups, each by its name and as it would be typed.
    pub fn parts(&self) -> Vec<(&str, String)> {
        let typed = |words: Vec<String>| words::join(words.iter().map(String::as_str));
        let parts = self.groups().map(|(name, words)| (name, typed(words)));
        parts.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use varga_args::CommandLine;

    #[test]
    fn the_box_becomes_a_command_line() {
        let cases = [
            ("61", "solve 61"),
            ("10^12 + 39 --mod 1000", "solve \"10^12 + 39\" --mod 1000"),
            (
                "b^2 = a(a+1)/2 --positive",
                "solve \"b^2 = a(a+1)/2\" --positive",
            ),
            ("355/113 --count 2", "cf 355/113 --count 2"),
            ("$ varga --format=csv trace 97", "trace 97 --format csv"),
            ("$ x^2 - 2y^2 = 1 $", "solve \"$ x^2 - 2y^2 = 1 $\""),
            ("$ solve $ x = y $ --max 1", "solve \"$ x = y $\" --max 1"),
            ("$ x = y $, $ x > 0 $", "solve \"$ x = y $, $ x > 0 $\""),
            ("kuttaka 221 -195 65", "kuttaka 221 -195 65"),
            ("kuttaka 221u + 65 = 195v", "kuttaka \"221u + 65 = 195v\""),
            ("remainders 2:3 3:5", "remainders 2:3 3:5"),
            ("solve 61 --rhs 4 + 1", "solve 61 \"+ 1\" --rhs 4"),
            ("remainders 2 mod 3", "remainders \"2 mod 3\""),
            ("x ≡ 2 (mod 3)", "remainders \"x ≡ 2 (mod 3)\""),
            ("D = 61", "solve 61"),
            ("d=61, N=-1", "solve 61 --rhs -1"),
            ("Cakravāla D = 61", "trace 61"),
            ("d = 2y", "solve \"d = 2y\""),
            ("solve d=61", "solve d=61"),
            ("kuṭṭaka 100 63 90", "kuttaka 100 63 90"),
            ("Solve [x==y]", "solve \"Solve [x==y]\""),
            ("slove 61", "slove 61"),
            ("help trace", "help trace"),
            ("--help", "--help"),
        ];
        for (typed, line) in cases {
            let question = Question::read(typed, &CommandLine::grammar(), &Budget::new());
            let words = question.unwrap().words();
            assert_eq!(words::join(words.iter().map(String::as_str)), line);
        }
    }
}
