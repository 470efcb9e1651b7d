//! The settings of the property tests.

use proptest::test_runner::{Config, RngSeed};

/// Tries the same cases on every run. So a failure needs no file to remember it by.
pub fn seeded(seed: u64, cases: u32) -> Config {
    Config {
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::with_cases(cases)
    }
}
