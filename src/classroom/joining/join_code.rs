//! The join code, and the delay that slows guessing.
//!
//! After wrong guesses every attempt from that address waits, right or wrong, so that a quick
//! answer gives nothing away. The wait is capped and nobody is ever turned away for it, since a
//! whole class may share one address.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use subtle::ConstantTimeEq;

const MAX_CODE_LENGTH: usize = 64;
const DELAY_PER_FAILURE: Duration = Duration::from_millis(100);
const MAX_DELAY: Duration = Duration::from_secs(3);
const MEMORY: Duration = Duration::from_secs(60);
const MAX_ADDRESSES: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct JoinCode(String);

impl JoinCode {
    /// Eight digits, which read aloud in any language.
    pub fn random() -> Result<Self, String> {
        let random =
            getrandom::u64().map_err(|error| format!("cannot make a join code: {error}"))?;
        Ok(Self(format!(
            "{:04}-{:04}",
            random % 10_000,
            random / 10_000 % 10_000
        )))
    }

    pub fn parse(code: &str) -> Result<Self, String> {
        match Self::comparable(code) {
            Some(bytes) if bytes[0] > 0 && !code.contains(char::is_control) => {
                Ok(Self(code.to_owned()))
            }
            _ => Err(format!(
                "a join code needs from 1 to {MAX_CODE_LENGTH} letters or digits"
            )),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// A length and then the code, without the case, spaces and dashes that are lost when it is
    /// read aloud.
    fn comparable(code: &str) -> Option<[u8; MAX_CODE_LENGTH + 1]> {
        let bare = code.to_lowercase().replace([' ', '-'], "");
        let mut bytes = [0; MAX_CODE_LENGTH + 1];
        bytes
            .get_mut(1..=bare.len())?
            .copy_from_slice(bare.as_bytes());
        bytes[0] = bare.len() as u8;
        Some(bytes)
    }

    fn matches(&self, guess: &str) -> bool {
        Self::comparable(&self.0)
            .zip(Self::comparable(guess))
            .is_some_and(|(code, guess)| code.ct_eq(&guess).into())
    }
}

pub(crate) struct CodeChecker {
    code: JoinCode,
    /// Each address's recent failures, and the time of the last.
    failures: Mutex<HashMap<IpAddr, (u32, Instant)>>,
}

impl CodeChecker {
    pub fn new(code: JoinCode) -> Self {
        Self {
            code,
            failures: Mutex::default(),
        }
    }

    /// Whether the guess is right, and how long to wait before saying so.
    pub fn judge(&self, address: IpAddr, guess: &str, now: Instant) -> (bool, Duration) {
        let mut failures = self.failures.lock().unwrap_or_else(PoisonError::into_inner);
        failures.retain(|_, (_, last)| now.duration_since(*last) < MEMORY);
        let is_full = failures.len() >= MAX_ADDRESSES;
        let earlier = failures
            .get(&address)
            .map_or(if is_full { u32::MAX } else { 0 }, |&(count, _)| count);
        let right = self.code.matches(guess);
        if !right && !is_full {
            failures.insert(address, (earlier.saturating_add(1), now));
        }
        (
            right,
            DELAY_PER_FAILURE.saturating_mul(earlier).min(MAX_DELAY),
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::classroom::joining::join_code::*;

    #[test]
    fn guessing_slows_an_address_but_never_locks_it_out() {
        let code_checker = CodeChecker::new(JoinCode::parse("Ab-12").unwrap());
        let room = IpAddr::from([192, 0, 2, 1]);
        let elsewhere = IpAddr::from([192, 0, 2, 2]);
        let now = Instant::now();
        assert_eq!(
            code_checker.judge(room, "ab 12", now),
            (true, Duration::ZERO)
        );
        for guess in ["", "ab1", "ab123", &"x".repeat(500)].repeat(50) {
            assert!(!code_checker.judge(room, guess, now).0);
        }
        assert_eq!(code_checker.judge(room, "AB12", now), (true, MAX_DELAY));
        assert_eq!(
            code_checker.judge(elsewhere, "AB12", now),
            (true, Duration::ZERO)
        );
        assert_eq!(
            code_checker.judge(room, "AB12", now + MEMORY),
            (true, Duration::ZERO)
        );
    }
}
