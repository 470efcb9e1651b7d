//! What a student needs in order to join: an address, the host's key, and the join code.

pub(super) mod address;
pub(super) mod host_key;
pub(super) mod join_code;
pub(super) mod recent_code;
