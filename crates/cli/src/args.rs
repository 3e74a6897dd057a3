//! The command line. Numbers stay text here, and each command checks them before it starts work.

use crate::argv::typed;
use crate::limits::INPUT_DIGITS;
use crate::output::Format;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;
use varga::{Budget, DEFAULT_TIME_LIMIT};

/// Solves x² − Dy² = N and every quadratic equation in two unknowns, and shows the classical Indian
/// methods with their working.
#[derive(Debug, Parser)]
#[command(
    name = "varga",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  varga solve 61
  varga solve \"b^2 = a(a+1)/2\" --positive --count 4
  varga trace 97

Integers may be expressions: 10^12+39, 2**61-1, 1e9, 1_000_003, 0x3d.
Exit codes: 0 answered, 1 no solution, 2 bad input, 3 a limit was reached, 4 a write failed."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// How to write the result
    #[arg(long, global = true, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// On a terminal, print long numbers and long lists whole
    #[arg(long, global = true)]
    pub full: bool,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = typed)]
    pub threads: Option<String>,
    /// Time allowed for each equation; 0 for no limit
    #[arg(long, global = true, value_name = "SECONDS", value_parser = typed,
        default_value = DEFAULT_TIME_LIMIT.as_secs().to_string())]
    pub time_limit: String,
    /// Digits allowed in one number of the answer
    #[arg(long, global = true, value_name = "N", value_parser = typed,
        default_value = Budget::DEFAULT_MAX_DIGITS.to_string())]
    pub max_digits: String,
    /// Memory allowed for each equation
    #[arg(long, global = true, value_name = "MIB", value_parser = typed,
        default_value = (Budget::DEFAULT_MAX_MEMORY >> 20).to_string())]
    pub max_memory: String,
    /// Digits allowed in the value of an expression that you type
    #[arg(long, global = true, value_name = "N", value_parser = typed, default_value = INPUT_DIGITS.to_string())]
    pub max_input_digits: String,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Solve x² − Dy² = N, or any equation of degree 2 or less in two unknowns
    #[command(after_help = "\
Examples:
  varga solve 61
  varga solve 5 --rhs 44
  varga solve 10^20+39 --mod 1000
  varga solve \"61x^2 + 1 = y^2\" --positive --count 1")]
    Solve(Solve),
    /// Compute X² − DY², and for ±1 say which power of the fundamental unit it is
    #[command(after_help = "Examples:\n  varga check 2 99 70")]
    Check(Check),
    /// Describe the least solution of x² − Dy² = 1 without writing it out
    #[command(after_help = "Examples:\n  varga size 10^20+39")]
    Size {
        /// The D of x² − Dy² = 1
        #[arg(value_parser = typed)]
        d: String,
    },
    /// Show the cakravāla, the cyclic method, step by step
    #[command(after_help = "\
Examples:
  varga trace 61
  varga trace 97 --compare
  varga trace 13 --start 4,1 --no-shortcut --format latex
  varga trace 97 --format svg")]
    Trace(Trace),
    /// Solve dividend·u + additive = divisor·v by the kuṭṭaka, the pulveriser
    #[command(after_help = "Examples:\n  varga kuttaka 221 195 65 --working")]
    Kuttaka(Kuttaka),
    /// Find the least number that leaves each of the given remainders
    #[command(after_help = "Examples:\n  varga remainders 2:3 3:5 2:7")]
    Remainders {
        /// A remainder R on division by M; the moduli need not be coprime
        #[arg(required = true, value_name = "R:M", value_parser = typed)]
        congruences: Vec<String>,
    },
    /// Compose triples (x, y; k) with x² − Dy² = k by Brahmagupta's bhāvanā
    #[command(after_help = "\
Examples:
  varga bhavana 10 7,2 11,3
  varga bhavana 61 39,5 --shortcut
  varga bhavana 11 3,1 3,1 --scale 1/2")]
    Bhavana(Bhavana),
    /// Expand a number as a simple continued fraction, or find the value of an expansion
    #[command(after_help = "\
Examples:
  varga cf 61 --working
  varga cf \"(1+sqrt(5))/2\"
  varga cf \"[1; (2)]\"")]
    Cf(Cf),
    /// Find fractions close to a number, each with a bound on its error
    #[command(after_help = "\
Examples:
  varga approx 10 --method narayana --count 3
  varga approx 3.14159265 --max-den 1000
  varga approx 2 --digits 12")]
    Approx(Approx),
    /// Write a row for each D in a range or in a file
    #[command(after_help = "\
Examples:
  varga table 2..20
  varga table 10^9..10^9+10 --columns d,norm,regulator --format csv
  varga table 2..100 --rhs -8 --shard 1/4")]
    Table(Table),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  varga completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    #[command(after_help = "Examples:\n  varga man\n  varga man solve")]
    Man {
        /// The command whose page to print [default: the page for varga itself]
        #[arg(value_name = "COMMAND")]
        name: Option<String>,
    },
}

#[derive(Debug, Args)]
pub struct Solve {
    /// The D of x² − Dy² = N, or a whole equation in quotes
    #[arg(value_name = "D|EQUATION", value_parser = typed)]
    pub problem: String,
    /// The right side N [default: 1]
    #[arg(long, value_name = "N", value_parser = typed)]
    pub rhs: Option<String>,
    /// The first K solutions
    #[arg(long, value_name = "K", value_parser = typed)]
    pub count: Option<String>,
    /// Only the K-th solution
    #[arg(long, value_name = "K", value_parser = typed, conflicts_with_all = ["count", "max"])]
    pub nth: Option<String>,
    /// All solutions with both absolute values up to B
    #[arg(long, value_name = "B", value_parser = typed)]
    pub max: Option<String>,
    /// For N = ±1: the solution modulo M, however large it is
    #[arg(long = "mod", value_name = "M", value_parser = typed, conflicts_with = "max")]
    pub modulus: Option<String>,
    /// For an equation: only solutions with both values above 0
    #[arg(long)]
    pub positive: bool,
}

#[derive(Debug, Args)]
pub struct Check {
    /// The D of X² − DY²
    #[arg(value_parser = typed)]
    pub d: String,
    /// The greater root
    #[arg(value_parser = typed)]
    pub x: String,
    /// The lesser root
    #[arg(value_parser = typed)]
    pub y: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum RuleName {
    /// The least |m² − D|
    Bhaskara,
    /// The least |m − √D|
    Narayana,
    /// Always below √D, as in the simple continued fraction
    Scf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TieName {
    High,
    Low,
}

#[derive(Debug, Args)]
pub struct Trace {
    /// The D of x² − Dy² = 1
    #[arg(value_parser = typed)]
    pub d: String,
    /// How to choose each multiplier m
    #[arg(long, value_enum, default_value_t = RuleName::Bhaskara)]
    pub rule: RuleName,
    /// Which m Bhāskara's rule takes when two are equally good
    #[arg(long, value_enum, default_value_t = TieName::High)]
    pub tie: TieName,
    /// Start from the triple with these coprime roots
    #[arg(long, value_name = "X,Y", value_parser = typed, conflicts_with_all = ["bauval", "compare"])]
    pub start: Option<String>,
    /// Run on to k = 1, without Brahmagupta's shortcut from k = −1, ±2 or ±4
    #[arg(long)]
    pub no_shortcut: bool,
    /// Also work out each greater root by Jayadeva's, Bhāskara's and Kṛṣṇa's formulas
    #[arg(long, group = "view")]
    pub formulas: bool,
    /// Show only Bauval's steps (k, m, k′), which need no big numbers
    #[arg(long, group = "view", conflicts_with = "no_shortcut")]
    pub bauval: bool,
    /// Set the rules side by side
    #[arg(long, group = "view", conflicts_with_all = ["rule", "tie"])]
    pub compare: bool,
}

#[derive(Debug, Args)]
pub struct Kuttaka {
    /// What u is multiplied by (bhājya)
    #[arg(value_parser = typed)]
    pub dividend: String,
    /// What v is multiplied by (hāra)
    #[arg(value_parser = typed)]
    pub divisor: String,
    /// What is added (kṣepa)
    #[arg(value_parser = typed)]
    pub additive: String,
    /// Show the reduction, the creeper (vallī) and its folding
    #[arg(long)]
    pub working: bool,
}

#[derive(Debug, Args)]
pub struct Bhavana {
    /// The D of x² − Dy² = k
    #[arg(value_parser = typed)]
    pub d: String,
    /// The roots of a triple; they may be fractions
    #[arg(value_name = "X,Y", value_parser = typed)]
    pub first: String,
    /// The triple to compose it with [default: itself, unless an option acts on the first alone]
    #[arg(value_name = "X,Y", value_parser = typed)]
    pub second: Option<String>,
    /// Compose by difference, not by sum
    #[arg(long)]
    pub difference: bool,
    /// Go on composing, until there are K triples from the first on
    #[arg(long, value_name = "K", value_parser = typed, group = "then")]
    pub count: Option<String>,
    /// Then multiply the roots by F and the additive by F²; a fraction scales down
    #[arg(long, value_name = "F", value_parser = typed, group = "then")]
    pub scale: Option<String>,
    /// Then take the K-th power
    #[arg(long, value_name = "K", value_parser = typed, group = "then")]
    pub power: Option<String>,
    /// Then apply Bhāskara's lemma with the multiplier M
    #[arg(long, value_name = "M", value_parser = typed, group = "then")]
    pub lemma: Option<String>,
    /// Then go from k = −1, ±2 or ±4 to k = 1 by Brahmagupta's shortcut
    #[arg(long, group = "then")]
    pub shortcut: bool,
    /// Then make Brahmagupta's solution of x² − Dy² = 1 in fractions
    #[arg(long, group = "then")]
    pub rational: bool,
}

#[derive(Debug, Args)]
pub struct Cf {
    /// A fraction, a decimal, a quadratic surd, or an expansion such as "[1; (2)]"; a bare integer
    /// D stands for √D
    #[arg(value_parser = typed)]
    pub value: String,
    /// Also show the table of b, r, a, p, q, to the end of the first period
    #[arg(long)]
    pub working: bool,
    /// Show K rows of the table
    #[arg(long, value_name = "K", value_parser = typed)]
    pub count: Option<String>,
    /// Show the convergents with the semiconvergents between them [default count: 20]
    #[arg(long, conflicts_with = "working")]
    pub semiconvergents: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MethodName {
    /// The convergents of the continued fraction
    Convergents,
    /// For a square root: from the solutions of x² − Dy² = 1
    Narayana,
    /// For a square root: the mean of a and D/a, again and again
    Jnanaraja,
}

#[derive(Debug, Args)]
pub struct Approx {
    /// A fraction, a decimal or a quadratic surd; a bare integer D stands for √D
    #[arg(value_parser = typed)]
    pub value: String,
    /// How to make the fractions
    #[arg(long, value_enum, default_value_t = MethodName::Convergents)]
    pub method: MethodName,
    /// The first K [default: 10 convergents, or 5 by another method]
    #[arg(long, value_name = "K", value_parser = typed, group = "which")]
    pub count: Option<String>,
    /// The closest with a denominator up to Q: of all fractions, or of those the method makes
    #[arg(long, value_name = "Q", value_parser = typed, group = "which")]
    pub max_den: Option<String>,
    /// The first that is right to K decimals: its error is below 10^−K
    #[arg(long, value_name = "K", value_parser = typed, group = "which")]
    pub digits: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ColumnName {
    /// D
    D,
    /// x of the least positive solution
    X,
    /// y of the least positive solution
    Y,
    /// The norm of the fundamental unit, 1 or -1
    Norm,
    /// The length of the period of √D
    Period,
    /// The number of steps that `trace D` shows
    Steps,
    /// The number of digits of x
    Digits,
    /// ln of the fundamental unit, to six decimals
    Regulator,
    /// The line of the file, or the place in the range
    Line,
    /// Why a row has no value; without this column, that stands in the first empty cell
    Note,
}

#[derive(Debug, Args)]
pub struct Table {
    /// Each non-square D from A to B inclusive
    #[arg(value_name = "A..B", value_parser = typed, required_unless_present = "input", conflicts_with = "input")]
    pub range: Option<String>,
    /// Each D in a list, CSV or TSV file; - for standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// The column of the file that holds D, by name or by number [default: the one named D]
    #[arg(long, value_name = "NAME", value_parser = typed, conflicts_with = "range")]
    pub column: Option<String>,
    /// The columns to compute and write, with commas between them
    #[arg(
        long,
        value_name = "LIST",
        value_enum,
        value_delimiter = ',',
        ignore_case = true,
        default_value = "d,x,y"
    )]
    pub columns: Vec<ColumnName>,
    /// The right side N of x² − Dy² = N
    #[arg(long, value_name = "N", value_parser = typed, default_value = "1")]
    pub rhs: String,
    /// Look only for solutions with x and y up to B
    #[arg(long, value_name = "B", value_parser = typed)]
    pub max: Option<String>,
    /// Write only share I of N; the N shares together hold each row once
    #[arg(long, value_name = "I/N", value_parser = typed)]
    pub shard: Option<String>,
}
