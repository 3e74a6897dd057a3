//! Each command's arguments, filled from a call.

use crate::error::exception;
use crate::given::Given;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use varga::Budget;
use varga_args::{self as args, Settings};
use varga_commands::{Outcome, Request, Work};
use varga_notation::Reader;

type Check = dyn Fn(&Reader) -> Outcome<Request> + Send;

/// Arguments that are still to be checked. That may be long work, as they may be expressions.
pub struct Arguments(Box<Check>);

impl Arguments {
    fn of<A: Send + 'static>(request: fn(&A, &Reader) -> Outcome<Request>, args: A) -> Self {
        Self(Box::new(move |reader| request(&args, reader)))
    }

    pub fn new(command: &str, given: &mut Given) -> PyResult<Self> {
        let arguments = match command {
            "solve" => Self::of(
                args::Solve::request,
                args::Solve {
                    problem: given.operand("equation")?,
                    rhs: given.option("rhs")?,
                    count: given.option("count")?,
                    nth: given.option("nth")?,
                    max: given.option("max")?,
                    modulus: given.option("mod")?,
                    positive: given.switch("positive")?,
                    primitive: given.switch("primitive")?,
                    rational: given.switch("rational")?,
                    working: given.switch("working")?,
                    relations: None,
                },
            ),
            "size" => Self::of(
                args::Size::request,
                args::Size {
                    d: given.operand("equation")?,
                    rhs: given.option("rhs")?,
                    compact: given.switch("compact")?,
                    decimals: given.option("decimals")?,
                    relations: None,
                },
            ),
            "unit" => Self::of(
                args::Unit::request,
                args::Unit {
                    d: given.option("d")?,
                    discriminant: given.option("discriminant")?,
                    decimals: given.option("decimals")?,
                    relations: None,
                    modulus: given.option("mod")?,
                },
            ),
            "class" => Self::of(
                args::Class::request,
                args::Class {
                    d: given.option("d")?,
                    discriminant: given.option("discriminant")?,
                    decimals: given.option("decimals")?,
                    relations: None,
                },
            ),
            "sieve" => Self::of(
                args::Sieve::request,
                args::Sieve {
                    d: given.operand("d")?,
                    shard: given.names("shard")?,
                    ..Default::default()
                },
            ),
            "check" => Self::of(
                args::Check::request,
                args::Check {
                    d: given.operand("d")?,
                    x: given.unlimited("x")?,
                    y: given.unlimited("y")?,
                },
            ),
            "trace" => Self::of(
                args::Trace::request,
                args::Trace {
                    d: given.operand("d")?,
                    rule: given.choice("rule")?.unwrap_or_default(),
                    tie: given.choice("tie")?.unwrap_or_default(),
                    start: given.option("start")?,
                    no_shortcut: given.switch("no-shortcut")?,
                    formulas: given.switch("formulas")?,
                    bauval: given.switch("bauval")?,
                    compare: given.switch("compare")?,
                    multipliers: given.option("multipliers")?,
                    finish: given.choice("finish")?.unwrap_or_default(),
                    columns: given.option("columns")?,
                    blank: given.option("blank")?,
                    working: given.switch("working")?,
                },
            ),
            "kuttaka" => Self::of(
                args::Kuttaka::request,
                args::Kuttaka {
                    dividend: given.operand("dividend")?,
                    divisor: given.option("divisor")?,
                    additive: given.option("additive")?,
                    working: given.switch("working")?,
                },
            ),
            "remainders" => Self::of(
                args::Remainders::request,
                args::Remainders {
                    congruences: given.operands("congruences")?,
                    fraction: given.switch("fraction")?,
                    working: given.switch("working")?,
                },
            ),
            "bhavana" => Self::of(
                args::Bhavana::request,
                args::Bhavana {
                    d: given.operand("d")?,
                    first: given.operand("first")?,
                    second: given.option("second")?,
                    difference: given.switch("difference")?,
                    count: given.option("count")?,
                    scale: given.option("scale")?,
                    power: given.option("power")?,
                    lemma: given.option("lemma")?,
                    shortcut: given.switch("shortcut")?,
                    rational: given.switch("rational")?,
                    working: given.switch("working")?,
                },
            ),
            "cf" => Self::of(
                args::Cf::request,
                args::Cf {
                    value: given.operand("value")?,
                    terms: given.option("terms")?,
                    kind: given.choice("kind")?,
                    working: given.switch("working")?,
                    count: given.option("count")?,
                    semiconvergents: given.switch("semiconvergents")?,
                },
            ),
            "approx" => Self::of(
                args::Approx::request,
                args::Approx {
                    value: given.operand("value")?,
                    method: given.choice("method")?,
                    count: given.option("count")?,
                    max_den: given.option("max-den")?,
                    max_num: given.option("max-num")?,
                    within: given.option("within")?,
                    digits: given.option("digits")?,
                    side: given.choice("side")?,
                    working: given.switch("working")?,
                },
            ),
            _ => return Err(PyValueError::new_err(format!("there is no {command}()"))),
        };
        args::exclusive(command, &given.found).map_err(exception)?;
        Ok(arguments)
    }

    /// The request, and the reader's remarks on its texts.
    pub fn read(&self, settings: &Settings, budget: &Budget) -> Outcome<(Request, Vec<String>)> {
        let reader = Reader::new(settings.input_digits, budget);
        Ok((self.0(&reader)?, reader.take_remarks()))
    }
}

/// The terms of a result that is kept, in Python's own integers.
pub fn kept<'a>(settings: &Settings, budget: &'a Budget) -> Work<'a> {
    Work {
        hold: settings.memory,
        in_binary: true,
        ..settings.work(budget)
    }
}
