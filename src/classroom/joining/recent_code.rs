//! The last random join code, kept so that a restart in the middle of a lecture does not lock the
//! class out.

use std::fs;
use std::io::Write;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::host_key::writing_privately;
use super::join_code::JoinCode;
use crate::classroom::caps::limits::TIME_TO_RESTART;

const FORMAT: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Saved {
    format: u64,
    code: String,
    /// When a server last started with it, in seconds since 1970.
    started: u64,
}

/// The saved code, if a server started with it lately, and otherwise a new one.
pub(crate) fn recent_code(path: &Path, now: u64) -> Result<JoinCode, String> {
    let saved = fs::read(path)
        .ok()
        .and_then(|bytes| serde_json::from_slice::<Saved>(&bytes).ok());
    if let Some(saved) = saved
        && saved.format == FORMAT
        && now.abs_diff(saved.started) < TIME_TO_RESTART.as_secs()
        && let Ok(code) = JoinCode::parse(&saved.code)
    {
        return Ok(remembered(code, path, now));
    }
    new_code(path, now)
}

pub(crate) fn new_code(path: &Path, now: u64) -> Result<JoinCode, String> {
    Ok(remembered(JoinCode::random()?, path, now))
}

/// A code that cannot be saved still serves until a restart, so that is no reason to stop a
/// lecture.
fn remembered(code: JoinCode, path: &Path, now: u64) -> JoinCode {
    let saved = Saved {
        format: FORMAT,
        code: code.as_str().to_owned(),
        started: now,
    };
    let _ = save(&saved, path);
    code
}

fn save(saved: &Saved, path: &Path) -> std::io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut file = writing_privately().create(true).truncate(true).open(path)?;
    file.write_all(&serde_json::to_vec(saved)?)
}

#[cfg(test)]
mod tests {
    use crate::classroom::joining::recent_code::*;

    fn code_at(folder: &Path, hour: u64) -> String {
        recent_code(&folder.join("code"), hour * 3600)
            .unwrap()
            .as_str()
            .to_owned()
    }

    #[test]
    fn a_code_lasts_for_a_lecture_and_no_longer() {
        let folder = tempfile::tempdir().unwrap();
        let [first, restarted, restarted_again, next_day] =
            [9, 11, 13, 33].map(|it| code_at(folder.path(), it));
        assert!(first == restarted && first == restarted_again && first != next_day);
    }
}
