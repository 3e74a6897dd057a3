//! From each big integer to each other.

use varga::{BigInt, Integer, Point, convert};

#[test]
fn conversions_keep_the_value() {
    for text in [
        "0",
        "-128",
        "255",
        "-340282366920938463463374607431768211457",
    ] {
        let value: BigInt = text.parse().unwrap();
        let point: Point<Integer> = Point::new(value.clone(), -&value).map(convert);
        assert_eq!(point.x().to_string(), text);
        assert_eq!(convert::<BigInt>(point.y()), -&value);
        #[cfg(feature = "num-bigint-04")]
        {
            let older: num_bigint_04::BigInt = convert(&value);
            assert_eq!(older.to_string(), text);
            assert_eq!(convert::<BigInt>(&older), value);
        }
    }
}
