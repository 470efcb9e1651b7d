//! The host key: made once, readable only by its owner, and never overwritten.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use russh::keys::ssh_key::LineEnding;
use russh::keys::ssh_key::private::Ed25519Keypair;
use russh::keys::{Algorithm, PrivateKey};

use crate::files::sync_if_possible;

pub(crate) fn load_or_create(path: &Path) -> Result<PrivateKey, String> {
    let shown = path.display();
    if !path.exists() {
        create(path).map_err(|error| format!("cannot make the host key {shown}: {error}"))?;
    }
    let text =
        fs::read(path).map_err(|error| format!("cannot read the host key {shown}: {error}"))?;
    let text = String::from_utf8_lossy(&text);
    match PrivateKey::from_openssh(text.trim_start_matches('\u{feff}').trim()) {
        Ok(key) if key.is_encrypted() => Err(format!(
            "the host key {shown} has a passphrase; use one without"
        )),
        Ok(key) if key.algorithm() == Algorithm::Ed25519 => Ok(key),
        Ok(key) => {
            let kind = match key.algorithm() {
                Algorithm::Rsa { .. } => "an RSA key".to_owned(),
                Algorithm::Ecdsa { .. } => "an ECDSA key".to_owned(),
                other => format!("a key of the kind {other}"),
            };
            Err(format!(
                "the host key {shown} is {kind}; use an Ed25519 one, as `ssh-keygen -t ed25519` \
                 makes"
            ))
        }
        Err(error) => Err(format!(
            "{shown} is not an OpenSSH private key ({error}); it is left as it is, so move it or \
             name another with --host-key"
        )),
    }
}

fn create(path: &Path) -> io::Result<()> {
    let mut seed = [0; 32];
    getrandom::fill(&mut seed).map_err(io::Error::other)?;
    let text = PrivateKey::from(Ed25519Keypair::from_seed(&seed))
        .to_openssh(LineEnding::LF)
        .map_err(io::Error::other)?;
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut file = match writing_privately().create_new(true).open(path) {
        // Another server was first, and its key serves both.
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => return Ok(()),
        opened => opened?,
    };
    let written = file
        .write_all(text.as_bytes())
        .and_then(|()| sync_if_possible(&file));
    if written.is_err() {
        // Half a key would block every later start.
        let _ = fs::remove_file(path);
    }
    written
}

/// Options under which a new file can be read only by its owner.
pub(super) fn writing_privately() -> fs::OpenOptions {
    let mut options = fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true);
    options
}
