//! Keeping text as text in each format: never a formula, markup or a command.

use std::borrow::Cow;

/// A number with more digits than this may be shortened, and so may a list with more terms.
pub const TERMINAL_LENGTH: usize = 1000;
/// The digits, or the terms, that are kept at each end of something long.
pub const ENDS: usize = 20;

/// Cuts each long run of digits down to its ends.
pub fn shortened(text: &str) -> Cow<'_, str> {
    if text.len() <= TERMINAL_LENGTH {
        return text.into();
    }
    let (mut short, mut at) = (String::new(), 0);
    for run in text
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
    {
        let piece = &text[at..at + run.len()];
        at += run.len();
        if run[0].is_ascii_digit() && run.len() > TERMINAL_LENGTH {
            let (first, last) = (&piece[..ENDS], &piece[piece.len() - ENDS..]);
            short += &format!("{first}…{last} ({} digits; --full shows all)", piece.len());
        } else {
            short += piece;
        }
    }
    short.into()
}

pub fn csv(text: &str, out: &mut String) {
    // A spreadsheet would run a cell that starts like this. One that splits at semicolons would
    // find more cells inside the text, so that is quoted too.
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) {
        "'"
    } else {
        ""
    };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        out.extend(["\"", guard, &text.replace('"', "\"\""), "\""]);
    } else {
        out.extend([guard, text]);
    }
}

pub fn markdown(text: &str, out: &mut String) {
    let has_link = text.contains("://") || text.contains("www.");
    for c in text.chars() {
        match c {
            '<' => out.push_str("&lt;"),
            '&' => out.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '>' | '|' | '#' | '~' | '$' | '@' | '!' => {
                out.extend(['\\', c])
            }
            ':' | '.' if has_link => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
}

const GREEK: &str = "\\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \
    \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega";

/// Plain LaTeX, with no packages.
pub fn latex(text: &str, out: &mut String) {
    for c in text.chars() {
        let command = match c {
            '\\' => "\\textbackslash{}",
            '^' => "\\textasciicircum{}",
            '~' => "\\textasciitilde{}",
            '"' => "''",
            '²' => "$^2$",
            '−' => "$-$",
            '√' => "$\\surd$",
            'Δ' => "$\\Delta$",
            '·' => "$\\cdot$",
            '×' => "$\\times$",
            '±' => "$\\pm$",
            '≡' => "$\\equiv$",
            '≠' => "$\\ne$",
            '≤' => "$\\le$",
            '≥' => "$\\ge$",
            '′' => "$'$",
            '…' => "\\dots{}",
            'ā' => "\\={a}",
            'ī' => "\\={\\i}",
            'ñ' => "\\~{n}",
            'ṇ' => "\\d{n}",
            'ṛ' => "\\d{r}",
            'ṣ' => "\\d{s}",
            'ṭ' => "\\d{t}",
            _ => "",
        };
        match c {
            _ if !command.is_empty() => out.push_str(command),
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
            '<' | '>' | '|' => out.extend(['$', c, '$']),
            // After the \\ that ends a row, these would be taken as its arguments.
            '[' | '*' => out.extend(['{', c, '}']),
            _ if c.is_ascii() => out.push(c),
            '₀'..='₉' => out.push_str(&format!("$_{}$", u32::from(c) - u32::from('₀'))),
            'α'..='ω' => out.extend([
                "$",
                GREEK
                    .split(' ')
                    .nth(c as usize - 'α' as usize)
                    .unwrap_or("?"),
                "$",
            ]),
            _ => out.push_str(&format!("U+{:04X}", u32::from(c))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn escaped(escape: fn(&str, &mut String), text: &str) -> String {
        let mut out = String::new();
        escape(text, &mut out);
        out
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(escaped(latex, "απω"), "$\\alpha$$\\pi$$\\omega$");
        assert_eq!(escaped(csv, "=SUM(A1,\"x\")"), "\"'=SUM(A1,\"\"x\"\")\"");
        assert_eq!(
            escaped(markdown, "<b>[a](http://b)|"),
            "&lt;b\\>\\[a\\](http\\://b)\\|"
        );
        assert_eq!(
            escaped(latex, "\\input{a}^^5c%"),
            "\\textbackslash{}input\\{a\\}\\textasciicircum{}\\textasciicircum{}5c\\%"
        );
    }

    #[test]
    fn only_more_than_a_thousand_digits_are_shortened() {
        let line = |digits: usize| format!("x² = 1{}7.", "0".repeat(digits - 2));
        assert_eq!(shortened(&line(1000)), line(1000));
        assert_eq!(
            shortened(&line(1001)),
            "x² = 10000000000000000000…00000000000000000007 (1001 digits; --full shows all)."
        );
    }
}
