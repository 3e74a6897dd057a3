//! The options of every command, checked.

use crate::args::Options;
use crate::failure::{Failure, Outcome};
use crate::input::Reader;
use crate::limits::{INPUT_DIGITS, THREADS};
use crate::output::{Format, Report, Style};
use crate::{monitor, ulimit};
use std::io::IsTerminal;
use std::time::Duration;
use varga::Budget;

/// What each equation may spend.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    time: Option<Duration>,
    digits: u64,
    memory: u64,
    pub input_digits: u64,
}

impl Allowance {
    /// A budget whose clock starts now.
    pub fn budget(&self) -> Budget {
        let budget = Budget::new()
            .with_max_digits(self.digits)
            .with_max_memory(self.memory);
        match self.time {
            Some(time) => budget.with_time_limit(time),
            None => budget,
        }
    }

    /// Keeps so many equations at once, among so many threads, within `ulimit -v`: past that an
    /// allocation would abort the process, where a budget refuses with a message.
    pub fn within_ulimit(mut self, equations: usize, threads: usize) -> Self {
        if let Some(usable) = ulimit::usable(threads) {
            self.memory = self.memory.min(usable / equations as u64);
        }
        self
    }
}

#[derive(Debug)]
pub struct Context {
    pub style: Style,
    pub allowance: Allowance,
    /// The budget of a command that has one equation.
    pub budget: Budget,
    threads: Option<usize>,
}

impl Context {
    pub fn new(options: &Options) -> Outcome<Self> {
        let budget = Budget::new().with_time_limit(varga::DEFAULT_TIME_LIMIT);
        let reader = Reader::new(INPUT_DIGITS, &budget);
        let threads = options
            .threads
            .as_ref()
            .map(|text| reader.count("--threads", text, 1..=THREADS))
            .transpose()?;
        if let Some(threads) = threads {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads as usize)
                .build_global()
                .map_err(no_threads)?;
        }
        let allowance = Allowance {
            time: Some(reader.seconds("--time-limit", &options.time_limit)?)
                .filter(|time| !time.is_zero()),
            digits: reader.ceiling("--max-digits", &options.max_digits)?,
            memory: reader
                .ceiling("--max-memory", &options.max_memory)?
                .saturating_mul(1 << 20),
            input_digits: reader.ceiling("--max-input-digits", &options.max_input_digits)?,
        };
        let shorten =
            options.format == Format::Text && !options.full && std::io::stdout().is_terminal();
        let style = Style {
            format: options.format,
            shorten,
        };
        let mut context = Self {
            style,
            allowance,
            budget,
            threads: threads.map(|threads| threads as usize),
        };
        if ulimit::address_space().is_some() {
            context.allowance = allowance.within_ulimit(1, context.threads());
        }
        context.budget = monitor::observed(context.allowance.budget());
        Ok(context)
    }

    pub fn threads(&self) -> usize {
        self.threads
            .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader::new(self.allowance.input_digits, &self.budget)
    }

    pub fn report(&self) -> Report {
        Report::new(self.style, self.budget.clone())
    }
}

pub fn no_threads(error: impl std::fmt::Display) -> Failure {
    Failure::Limit(format!(
        "the system refused a thread ({error}); ask for fewer with --threads N"
    ))
}
