//! The arguments of `varga remainders`.

use crate::arg::{Arg, typed};
use clap::Args;
use varga::kuttaka::Congruence;
use varga_commands::{Failure, Form, Outcome, Question, Request};
use varga_notation::{Cause, Condition, Congruence as Written, Error, Reader, quoted};
use varga_report::{Flag, phrase};

/// Find the least number that leaves each of the given remainders
#[derive(Clone, Debug, Default, Args)]
#[command(
    after_help = "Examples:\n  varga remainders 2:3 3:5 2:7\n  varga remainders \"3 mod 5\" \"x ≡ 7 (mod 11)\"\n  varga remainders \"x^2 ≡ 2 (mod 7)\" 1:3\n  varga remainders 42917167:100140049 --fraction"
)]
pub struct Remainders {
    /// A remainder R on division by M, or a congruence such as "3x ≡ 7 (mod 11)"; the moduli
    /// need not be coprime
    #[arg(required = true, value_name = "R:M", value_parser = typed)]
    pub congruences: Vec<Arg>,
    /// Also find the fraction with that residue whose terms are at most √(M/2)
    #[arg(long)]
    pub fraction: bool,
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
        let mut read = match reader.congruences(&texts) {
            Ok(all) => texts.iter().zip(all),
            Err(error) if *error.cause() == Cause::Text => return self.general(error, reader),
            Err(error) => return Err(error.into()),
        };
        let mut request = varga_commands::Remainders {
            fraction: self.fraction,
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

    /// For congruences in which the unknown does not stand alone, and that gave this error.
    fn general(&self, error: Error, reader: &Reader) -> Outcome<Request> {
        let (mut texts, mut classes) = (Vec::new(), Vec::new());
        for arg in &self.congruences {
            let text = match arg {
                Arg::Pair(pair) => format!("{}:{}", pair[0].text(), pair[1].text()),
                _ => arg.text().into_owned(),
            };
            match reader.congruences(std::slice::from_ref(&text)) {
                Ok(all) if !Reader::is_equation(&text) || text.contains(':') => {
                    classes.extend(all.concat())
                }
                _ => texts.push(text),
            }
        }
        let mut system = match reader.system(&texts.join(", ")) {
            Ok(system)
                if system.letters.len() == 1
                    && system.cases.iter().flatten().all(Condition::is_periodic) =>
            {
                system
            }
            Err(other) if texts.len() == 1 && other.place() > error.place() => {
                return Err(other.into());
            }
            _ => return Err(error.into()),
        };
        for class in classes {
            let Written::Class { remainder, modulus } = class else {
                return Err(error.into());
            };
            let class = Congruence::new(remainder, modulus).map_err(Failure::input)?;
            let difference = varga_notation::Form::of_linear(&[-class.remainder(), 1.into()]);
            let condition = Condition::Multiple(difference, class.modulus().clone());
            system
                .cases
                .iter_mut()
                .for_each(|case| case.push(condition.clone()));
        }
        if self.fraction {
            return Err(Failure::Input(phrase![
                Flag("fraction", ""),
                " needs remainders such as 2:7, with the unknown alone"
            ]));
        }
        Ok(Request::Question(Box::new(Question {
            form: Form::Remainders,
            working: self.working,
            ..Question::new(system)
        })))
    }
}
