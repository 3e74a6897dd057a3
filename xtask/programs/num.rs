//! A program on `num` 0.4, which passes its own `BigInt` and `BigRational`.

use num::{BigInt, BigRational, BigUint};
use varga_scf::{Surd, convergents_of, sqrt_terms};

fn main() {
    let root = Surd::sqrt(BigInt::from(61)).unwrap();
    let least = BigRational::from(root.convergents().nth(21).unwrap());
    let value = Surd::from(&least);
    assert!(value > root);
    assert_eq!(BigRational::try_from(value).unwrap(), least);

    // x² ≡ 1 (mod y), so x is its own inverse.
    let (x, y) = (least.numer(), least.denom());
    assert_eq!(varga_kuttaka::inverse(x, y), Some(x % y));

    let negative = convergents_of(sqrt_terms(BigUint::from(61u8)))
        .nth(10)
        .unwrap();
    assert_eq!(negative, Ok((29718u32.into(), 3805u32.into())));
    println!("{x}");
}
