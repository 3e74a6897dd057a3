//! The conditions of `table --where`.

use varga::table::Filter;
use varga_commands::table::Choice;
use varga_commands::{Failure, Outcome};
use varga_notation::{Cause, Reader, quoted};
use varga_report::{Flag, phrase};

/// What a condition does to a filter, if it is one of the three words, perhaps after "d is".
fn property(text: &str) -> Option<fn(Filter) -> Filter> {
    let text = text.to_lowercase();
    let words: Vec<_> = text.split_whitespace().collect();
    let (["d", "is", words @ ..] | ["d", words @ ..] | words) = &words[..];
    match words {
        ["prime" | "primes"] | ["a", "prime"] => Some(Filter::prime),
        ["squarefree" | "square-free"] | ["square", "free"] => Some(Filter::squarefree),
        ["fundamental"] => Some(Filter::fundamental),
        _ => None,
    }
}

/// Reads conditions with commas or "and" between them. What is not one of the three words is read
/// as by `solve`.
pub fn choice(text: &str, reader: &Reader) -> Outcome<Choice> {
    let refusal = |why: &str| {
        let rest = format!(
            " {}: {why}; expected prime, squarefree, fundamental or a condition such as d ≡ 1 (mod 4), with commas between",
            quoted(text)
        );
        Failure::Input(phrase!["cannot read ", Flag("where", ""), rest])
    };
    let (mut filter, mut rest) = (Filter::new(), Vec::new());
    for piece in text.split(',') {
        let mut others = Vec::new();
        for part in piece.split(" and ") {
            match property(part) {
                Some(narrow) => filter = narrow(filter),
                None => others.push(match part.trim() {
                    "odd" => "d odd",
                    "even" => "d even",
                    _ => part,
                }),
            }
        }
        rest.extend((!others.is_empty()).then(|| others.join(" and ")));
    }
    if rest.is_empty() {
        return Ok(Choice::new(filter, vec![Vec::new()]));
    }
    let rest = rest.join(",");
    let system = reader
        .system(rest.trim())
        .map_err(|error| match error.cause() {
            Cause::Text => refusal(&format!("{} is no such condition", quoted(rest.trim()))),
            _ => error.named("--where").into(),
        })?;
    match &system.letters[..] {
        [d] if d.eq_ignore_ascii_case("d") && system.given.is_empty() && !system.had_root => {
            Ok(Choice::new(filter, system.cases))
        }
        _ => Err(refusal(&format!(
            "{} is not about d alone",
            quoted(rest.trim())
        ))),
    }
}
