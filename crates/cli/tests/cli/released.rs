//! What the last release answered must still be answered: a key may be added, and a null filled in.

use crate::run::{Run, VARGA};
use serde_json::Value;
use std::process::Command;

/// The keys that hold wording, or one of many right choices.
const UNPROMISED: &str = "equation error families marks note operation reason why";

/// The place of the first thing in `then` that `now` has lost.
fn loss(then: &Value, now: &Value) -> Option<String> {
    match (then, now) {
        (Value::Null, _) => None,
        (Value::Object(then), Value::Object(now)) => then.iter().find_map(|(key, value)| {
            let within = match now.get(key) {
                None => " is gone".into(),
                Some(_) if UNPROMISED.split(' ').any(|free| free == key) => return None,
                Some(now) => loss(value, now)?,
            };
            Some(format!(".{key}{within}"))
        }),
        (Value::Array(then), Value::Array(now)) if then.len() == now.len() => {
            let mut pairs = then.iter().zip(now).enumerate();
            pairs.find_map(|(index, (then, now))| Some(format!("[{index}]{}", loss(then, now)?)))
        }
        _ => (then != now).then(|| format!(" was {then}, and is {now}")),
    }
}

#[test]
fn every_released_answer_is_kept() {
    for line in include_str!("released.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let words: Vec<String> = serde_json::from_value(case["words"].clone()).unwrap();
        let run: Run = Command::new(VARGA).args(&words).output().unwrap().into();
        let read = |line: &str| match words.contains(&"json".into()) {
            true => serde_json::from_str(line).unwrap(),
            false => Value::from(line),
        };
        let out: Value = run.out.lines().filter(|_| run.code < 2).map(read).collect();
        let now = serde_json::json!({ "exit": run.code, "out": out });
        assert_eq!(loss(&case["answer"], &now), None, "{words:?}");
    }
}

#[test]
fn a_loss_is_seen() {
    let then = serde_json::json!({ "a": ["1", null], "why": "so" });
    let seen = |now| loss(&then, &serde_json::from_str(now).unwrap());
    assert_eq!(seen(r#"{"a": ["1", "2"], "why": "", "b": 0}"#), None);
    assert_eq!(seen(r#"{"a": ["1", "2"]}"#).unwrap(), ".why is gone");
    assert!(seen(r#"{"a": ["2", "2"], "why": "so"}"#).is_some());
    assert!(seen(r#"{"a": ["1"], "why": "so"}"#).is_some());
}
