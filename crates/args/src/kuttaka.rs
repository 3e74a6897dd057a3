//! The arguments of `varga kuttaka`.

use crate::arg::{Arg, typed};
use clap::Args;
use varga::Integer;
use varga_commands::{Failure, Outcome, Request};
use varga_notation::{Reader, quoted};
use varga_report::{Call, phrase};

/// Solve dividend·u + additive = divisor·v by the kuṭṭaka, the pulveriser
#[derive(Clone, Debug, Default, Args)]
#[command(
    after_help = "Examples:\n  varga kuttaka 221 195 65 --working\n  varga kuttaka \"100u - 90 = 63v\""
)]
pub struct Kuttaka {
    /// What u is multiplied by (bhājya), or the whole equation in quotes
    #[arg(value_parser = typed)]
    pub dividend: Arg,
    /// What v is multiplied by (hāra)
    #[arg(value_parser = typed)]
    pub divisor: Option<Arg>,
    /// What is added (kṣepa)
    #[arg(value_parser = typed)]
    pub additive: Option<Arg>,
    /// Show the steps by hand: the mutual division, the creeper (vallī) and its folding
    #[arg(long)]
    pub working: bool,
}

impl Kuttaka {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let ([dividend, divisor, additive], typed_as) = match (&self.divisor, &self.additive) {
            (Some(divisor), Some(additive)) => {
                (numbers([&self.dividend, divisor, additive], reader)?, None)
            }
            (None, None) if self.dividend.is_equation() => equation(&self.dividend.text(), reader)?,
            (divisor, additive) => {
                let parts = <[String; 3]>::try_from(self.dividend.parts()).ok();
                let parts = parts.filter(|_| divisor.is_none() && additive.is_none()).ok_or_else(|| {
                    Failure::input(
                        "the kuṭṭaka needs a dividend, a divisor and an additive, or an equation \
                         such as \"221u + 65 = 195v\"",
                    )
                })?;
                (numbers(parts.map(Arg::Text).each_ref(), reader)?, None)
            }
        };
        Ok(Request::Kuttaka(varga_commands::Kuttaka {
            dividend,
            divisor,
            additive,
            typed_as,
            working: self.working,
        }))
    }
}

/// They may have commas between them.
fn numbers([dividend, divisor, additive]: [&Arg; 3], reader: &Reader) -> Outcome<[Integer; 3]> {
    let listed = |arg: &Arg, name| match arg {
        Arg::Text(text) => Ok(reader.integer(name, text.strip_suffix(',').unwrap_or(text))?),
        _ => arg.integer(name, reader),
    };
    Ok([
        listed(dividend, "the dividend")?,
        listed(divisor, "the divisor")?,
        additive.integer("the additive", reader)?,
    ])
}

/// The three numbers, with a divisor that is not negative, and the letters.
fn equation(text: &str, reader: &Reader) -> Outcome<([Integer; 3], Option<[String; 2]>)> {
    let read = reader.equation(text)?;
    let [a, b, c, d, e, f] = read.coefficients;
    if [a, b, c].iter().any(|k| *k != 0) || !read.conditions.is_empty() || read.is_cleared {
        let why = format!(
            "the kuṭṭaka is for an equation of degree 1 with no conditions, which {} is not; use ",
            quoted(text)
        );
        return Err(Failure::Input(phrase![why, Call("solve", "EQUATION", &[])]));
    }
    Ok((
        if e > 0 { [-d, e, -f] } else { [d, -e, f] },
        Some(read.symbols),
    ))
}
