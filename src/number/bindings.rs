//! The values that names have.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use super::truth::truth_named;
use super::value::Value;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Bindings(BTreeMap<String, Value>);

impl Bindings {
    /// The value given to `name`, or else the constant that it stands for.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.given(name).or_else(|| match name {
            "pi" | "PI" | "π" => Some(Value::float(PI)),
            _ => truth_named(name).map(Value::truth),
        })
    }

    /// The value given to `name`, whether or not it is also a constant.
    pub fn given(&self, name: &str) -> Option<Value> {
        self.0.get(name).cloned()
    }

    pub fn set(&mut self, name: &str, value: Value) {
        self.0.insert(name.to_owned(), value);
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// Takes over the values of `newer`, which win where both have one.
    pub fn extend(&mut self, newer: Self) {
        self.0.extend(newer.0);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }
}
