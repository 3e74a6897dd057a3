//! The forms that Unicode has for one letter. Python takes them all for the same name.

const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/// In the order of each Greek alphabet among the mathematical letters.
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
const VARIANTS: &str = "\u{b5}ϐϑϒϕϖϰϱϲϴϵℓℎℏℊℯℴℬℰℱℋℐℒℳℛℭℌℑℜℨⅅⅆⅇⅈⅉℵ\u{2126}\u{212a}\u{212b}";
const PLAIN: &str = "μβθΥφπκρςΘεlhħgeoBEFHILMRCHIRZDdeij\u{5d0}ΩKÅ";

/// The plain form of a letter, as Unicode's normalisation NFKC has it. `None` for what is no letter
/// on the line: a raised, lowered or circled one, a ligature, or the sign of a set such as ℚ.
pub fn plain(letter: char) -> Option<char> {
    let code = u32::from(letter);
    let among = |alphabet: &str, first: u32| {
        alphabet
            .chars()
            .nth((code - first) as usize % alphabet.chars().count())
    };
    if letter.is_ascii() {
        return Some(letter);
    }
    if let Some(pair) = VARIANTS
        .chars()
        .zip(PLAIN.chars())
        .find(|pair| pair.0 == letter)
    {
        return Some(pair.1);
    }
    match code {
        0xff21..=0xff3a | 0xff41..=0xff5a => char::from_u32(code - 0xfee0),
        0x1d400..=0x1d6a3 => among(LATIN, 0x1d400),
        0x1d6a8..=0x1d7c9 => among(GREEK, 0x1d6a8),
        // The stretches in which NFKC changes other letters.
        0xaa..=0xba
        | 0x132..=0x133
        | 0x13f..=0x140
        | 0x149
        | 0x17f
        | 0x1c4..=0x1cc
        | 0x1f1..=0x1f3
        | 0x2b0..=0x374
        | 0x37a
        | 0x3d3..=0x3d4
        | 0x3f9
        | 0x587
        | 0x675..=0x678
        | 0x958..=0x95f
        | 0x9dc..=0x9df
        | 0xa33..=0xa5e
        | 0xb5c..=0xb5d
        | 0xe33
        | 0xeb3
        | 0xedc..=0xedd
        | 0xf43..=0xfb9
        | 0x10fc
        | 0x1d2c..=0x1dbf
        | 0x1e9a..=0x1e9b
        | 0x1f71..=0x1ffb
        | 0x2071..=0x24e9
        | 0x2c7c..=0x2c7d
        | 0x2d6f
        | 0x3038..=0x303a
        | 0x309f
        | 0x30ff
        | 0x3131..=0x318e
        | 0xa69c..=0xa69d
        | 0xa770
        | 0xa7f1..=0xa7f9
        | 0xab5c..=0xab69
        | 0xf900..=0xffdc
        | 0x10781..=0x107ba
        | 0x1d6a4..=0x1f189
        | 0x2f800..=0x2fa1d => None,
        _ => Some(letter),
    }
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    #[test]
    fn plain_forms_are_those_of_nfkc() {
        for letter in ('\0'..=char::MAX).filter(|c| c.is_alphabetic()) {
            if let Some(plain) = super::plain(letter) {
                assert_eq!(
                    Vec::from_iter([letter].into_iter().nfkc()),
                    [plain],
                    "{letter:?}"
                );
            }
        }
    }
}
