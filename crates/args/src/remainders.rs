//! The arguments of `varga remainders`.

use crate::arg::{Arg, typed};
use clap::Args;
use varga::kuttaka::Congruence;
use varga_commands::{Failure, Outcome, Request};
use varga_notation::{Congruence as Written, Reader, quoted};

/// Find the least number that leaves each of the given remainders
#[derive(Clone, Debug, Default, Args)]
#[command(
    after_help = "Examples:\n  varga remainders 2:3 3:5 2:7\n  varga remainders \"3 mod 5\" \"x ≡ 7 (mod 11)\""
)]
pub struct Remainders {
    /// A remainder R on division by M, or a congruence such as "x ≡ 7 (mod 11)"; the moduli
    /// need not be coprime
    #[arg(required = true, value_name = "R:M", value_parser = typed)]
    pub congruences: Vec<Arg>,
    /// Show the steps by hand, each with its reason and its arithmetic
    #[arg(long)]
    pub working: bool,
}

impl Remainders {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let is_text = |arg: &&Arg| !matches!(arg, Arg::Pair(_));
        let texts = self.congruences.iter().filter(is_text);
        let texts: Vec<_> = texts.map(|arg| arg.text().into_owned()).collect();
        let mut read = texts.iter().zip(reader.congruences(&texts)?);
        let mut request = varga_commands::Remainders {
            working: self.working,
            ..Default::default()
        };
        for arg in &self.congruences {
            let (text, all) = match arg {
                Arg::Pair(pair) => {
                    let (remainder, modulus) =
                        (pair[0].integer("R", reader)?, pair[1].integer("M", reader)?);
                    (None, vec![Written::Class { remainder, modulus }])
                }
                _ => read
                    .next()
                    .map(|(text, all)| (Some(text), all))
                    .expect("each text was read"),
            };
            let is_alone = all.len() == 1;
            for written in all {
                match written {
                    Written::Never { remainder, modulus } => {
                        request.never.push((remainder, modulus))
                    }
                    Written::Class { remainder, modulus } => {
                        let plain = || format!("{remainder}:{modulus}");
                        let unusable = |error| {
                            let text = quoted(&text.cloned().unwrap_or_else(plain));
                            Failure::input(format_args!("cannot use {text}: {error}"))
                        };
                        let class = Congruence::new(remainder.clone(), modulus.clone())
                            .map_err(unusable)?;
                        // A remainder that is reduced names itself.
                        let label = text.filter(|_| is_alone).cloned();
                        request
                            .labels
                            .push(label.or_else(|| (*class.remainder() != remainder).then(plain)));
                        request.given.push(class);
                    }
                }
            }
        }
        Ok(Request::Remainders(request))
    }
}
