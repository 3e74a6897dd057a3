//! PARI/GP, as a second opinion and as a rival.

use crate::workspace::output;
use anyhow::Result;
use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::NamedTempFile;

pub fn is_installed() -> bool {
    Command::new("gp")
        .arg("--version-short")
        .output()
        .is_ok_and(|output| output.status.success())
}

/// A script for `gp`, kept in a file for as long as it is needed.
pub struct Script(NamedTempFile);

impl Script {
    pub fn new(text: &str) -> Result<Self> {
        let mut file = NamedTempFile::new()?;
        writeln!(file, "{text}\nquit")?;
        Ok(Self(file))
    }

    /// The stack starts at its usual size and may grow: a large one from the start makes `gp` up
    /// to five times slower. An error ends `gp` with a failure.
    pub fn command(&self) -> Command {
        let mut command = Command::new("gp");
        command
            .args([
                "-q",
                "-f",
                "-D",
                "parisizemax=4000000000",
                "-D",
                "debugmem=0",
                "-D",
                "recover=0",
            ])
            .arg(self.0.path())
            .stdin(Stdio::null());
        command
    }
}

pub fn run(text: &str) -> Result<String> {
    output(&mut Script::new(text)?.command())
}

/// `least(D)` is [x, y] for x² − Dy² = 1, and `positive(D, N)` the least positive solution of each
/// class of x² − Dy² = N, in rising order, for N ≠ 0.
///
/// `index(e, f)` is the least power of the unit e in the order of conductor f. If a prime of f
/// divides the second part of e, the `quadunitindex` of PARI 2.15.2 can be wrong (for 24 and 2) or
/// never end (for 76 and 3), so there the powers are tried in turn.
pub const FUNCTIONS: &str = r"
plus(D) = my(u = quadunit(4*D)); if(norm(u) < 0, u^2, u);
index(e, f) = {
  if(gcd(imag(e), f) == 1, return(quadunitindex(e.disc, f)));
  for(n = 1, oo, if(imag(e^n) % f == 0, return(n)));
}
least(D) = my(u = plus(D)); [real(u), imag(u)];
lowest(s, u) = {
  my(above = a -> real(a) > 0 && imag(a) > 0, a = s[1] + s[2] * quadgen(u.disc), v = conj(u));
  if(if(norm(a) > 0, real(a), imag(a)) < 0, a = -a);
  while(!above(a), a *= u);
  while(above(a * v), a *= v);
  [real(a), imag(a)];
}
tidy(D, found) = if(#found, my(u = plus(D)); Set([lowest(s, u) | s <- found]), []);
positive(D, N) = tidy(D, qfbsolve(Qfb(1, 0, -D), N, 3));
";
