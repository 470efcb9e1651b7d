//! The folder that holds progress and the host key.

use std::path::PathBuf;

use etcetera::BaseStrategy;

/// Where a saved file lives.
pub(crate) fn data_path(name: &str) -> Result<PathBuf, String> {
    let folder = match std::env::var_os("SHUNT_DATA_DIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => PathBuf::from(folder),
        None => etcetera::base_strategy::choose_native_strategy()
            .map_err(|_| "there is no home folder; set SHUNT_DATA_DIR")?
            .data_dir()
            .join("shunt"),
    };
    Ok(folder.join(name))
}
