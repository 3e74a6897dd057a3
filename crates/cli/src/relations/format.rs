//! A file of relations, in version 1: a header, and then each family's relations and its number.
//!
//! ```text
//! varga-relations 1 discriminant Δ
//! B p₁ p₂ …
//! family K
//! ```

use std::fmt::Write;
use std::io::{self, BufRead, Read};
use varga::Integer;
use varga_sieve::{Harvest, Smooth};

const NAME: &str = "varga-relations";
const VERSION: &str = "1";
/// No line that a sieve writes is near so long.
const LINE_BYTES: u64 = 1 << 12;

pub fn header(delta: &Integer) -> String {
    format!("{NAME} {VERSION} discriminant {delta}\n")
}

pub fn lines(harvest: &Harvest) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    for relation in &harvest.relations {
        let _ = write!(text, "{}", relation.b());
        let _ = relation
            .primes()
            .iter()
            .try_for_each(|p| write!(text, " {p}"));
        text.push('\n');
    }
    let _ = harvest
        .family
        .iter()
        .try_for_each(|number| writeln!(text, "family {number}"));
    text
}

/// Reads one file from its start.
pub struct Reader<R> {
    input: R,
    line: Vec<u8>,
    count: u64,
    /// How many lines were wrong, and the number of the first.
    pub damage: Option<(u64, u64)>,
}

impl<R: BufRead> Reader<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            line: Vec::new(),
            count: 0,
            damage: None,
        }
    }

    /// The next line; one that is no text is empty. A last line with no end is torn, and left out.
    fn line(&mut self) -> io::Result<Option<&str>> {
        self.line.clear();
        self.count += 1;
        let length = (&mut self.input)
            .take(LINE_BYTES)
            .read_until(b'\n', &mut self.line)?;
        Ok(match self.line.ends_with(b"\n") {
            true => Some(str::from_utf8(&self.line).unwrap_or_default().trim()),
            false if length as u64 == LINE_BYTES => {
                self.input.skip_until(b'\n').map(|_| Some(""))?
            }
            false => None,
        })
    }

    /// The discriminant, or why the file is of no use; `None` if it was torn before it had one.
    pub fn header(&mut self) -> io::Result<Option<Result<Integer, String>>> {
        let foreign = || "it does not start as a file of relations does".to_owned();
        let Some(line) = self.line()? else {
            let is_torn = self.line.iter().zip(NAME.as_bytes()).all(|(a, b)| a == b);
            return Ok((!is_torn).then(|| Err(foreign())));
        };
        let words: Vec<_> = line.trim_start_matches('\u{feff}').split(' ').collect();
        Ok(Some(match words[..] {
            [NAME, VERSION, "discriminant", delta] => delta.parse().map_err(|()| foreign()),
            [NAME, version, ..] if version != VERSION && version.parse::<u32>().is_ok() => {
                Err(format!(
                    "it is in version {version} of the format, and this release reads version {VERSION}"
                ))
            }
            _ => Err(foreign()),
        }))
    }

    /// The next family's relations, each of them checked. One with a wrong line has no number, so
    /// that it is sieved again.
    pub fn harvest(&mut self, delta: &Integer) -> io::Result<Option<Harvest>> {
        let (mut harvest, mut is_whole) = (Harvest::default(), true);
        loop {
            let Some(line) = self.line()? else {
                return Ok(Some(harvest).filter(|harvest| !harvest.relations.is_empty()));
            };
            if let Some(number) = line
                .strip_prefix("family ")
                .and_then(|number| number.parse().ok())
            {
                harvest.family = is_whole.then_some(number);
                break;
            }
            match relation(line, delta) {
                Some(relation) => harvest.relations.push(relation),
                None => {
                    self.damage.get_or_insert((0, self.count)).0 += 1;
                    is_whole = false;
                }
            }
        }
        Ok(Some(harvest))
    }
}

fn relation(line: &str, delta: &Integer) -> Option<Smooth> {
    let mut words = line.split(' ');
    let b = words.next()?.parse().ok()?;
    Smooth::new(
        delta,
        b,
        words.map(|word| word.parse().ok()).collect::<Option<_>>()?,
    )
}
