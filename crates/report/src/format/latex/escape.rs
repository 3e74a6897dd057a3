//! Text as plain LaTeX, with no packages.

use crate::math::RAISED;

/// From α and from Α, in Unicode's order. TeX sets a capital that looks Latin as that letter.
const GREEK: &str = "\\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \
    \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega";
const CAPITALS: &str = "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P \\Sigma \\Sigma T \
    \\Upsilon \\Phi X \\Psi \\Omega";

/// What stands for a character in math mode.
pub fn symbol(c: char) -> Option<String> {
    let letter = |names: &'static str, first| names.split(' ').nth(c as usize - first as usize);
    let name = match c {
        '<' | '>' | '|' => return Some(c.into()),
        '₀'..='₉' => return Some(format!("_{}", c as u32 - '₀' as u32)),
        'α'..='ω' => letter(GREEK, 'α')?,
        'Α'..='Ω' => letter(CAPITALS, 'Α')?,
        'ϑ' => "\\vartheta",
        'ϕ' => "\\phi",
        'ϖ' => "\\varpi",
        'ϱ' => "\\varrho",
        'ϵ' => "\\epsilon",
        'µ' => "\\mu",
        'ℓ' => "\\ell",
        '−' => "-",
        '√' => "\\surd",
        '·' => "\\cdot",
        '×' => "\\times",
        '±' => "\\pm",
        '≡' => "\\equiv",
        '≠' => "\\ne",
        '≤' => "\\le",
        '≥' => "\\ge",
        '≈' => "\\approx",
        '⌊' => "\\lfloor",
        '⌋' => "\\rfloor",
        '∈' => "\\in",
        '≢' => "\\not\\equiv",
        '⁻' => "^-",
        'ⁿ' => "^n",
        'ᵏ' => "^k",
        'ʲ' => "^j",
        'ⁱ' => "^i",
        '′' => "'",
        _ => return Some(format!("^{}", RAISED.chars().position(|digit| digit == c)?)),
    };
    Some(name.into())
}

/// What stands for a character in text.
fn command(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '"' => "''",
        '…' => "\\dots{}",
        'ā' => "\\={a}",
        'ī' => "\\={\\i}",
        'ñ' => "\\~{n}",
        'ṇ' => "\\d{n}",
        'ṛ' => "\\d{r}",
        'ṣ' => "\\d{s}",
        'ṭ' => "\\d{t}",
        _ => return None,
    })
}

pub fn escape(text: &str, out: &mut String) {
    for c in text.chars() {
        match c {
            _ if c.is_ascii_alphanumeric() => out.push(c),
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
            // Two would become a dash.
            '-' if out.ends_with('-') => out.push_str("{}-"),
            // After the \\ that ends a row, these would be taken as its arguments.
            '[' | '*' => out.extend(['{', c, '}']),
            _ => match (command(c), symbol(c)) {
                (Some(command), _) => out.push_str(command),
                (_, Some(symbol)) => out.extend(["$", &symbol, "$"]),
                _ if c.is_ascii() => out.push(c),
                _ => out.push_str(&format!("U+{:04X}", u32::from(c))),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    fn escaped(text: &str) -> String {
        let mut out = String::new();
        super::escape(text, &mut out);
        out
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(
            escaped("\\input{a}^^5c%"),
            "\\textbackslash{}input\\{a\\}\\textasciicircum{}\\textasciicircum{}5c\\%"
        );
    }

    #[test]
    fn every_greek_letter_has_its_name() {
        assert_eq!(escaped("απω"), "$\\alpha$$\\pi$$\\omega$");
        assert_eq!(escaped("ΓΣΩ³"), "$\\Gamma$$\\Sigma$$\\Omega$$^3$");
        let all: String = ('α'..='ω').chain('Α'..='Ω').collect();
        assert!(!escaped(&all).contains("U+"));
    }
}
