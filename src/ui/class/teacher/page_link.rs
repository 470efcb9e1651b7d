//! The link that takes a phone into the class.

#[derive(Clone, Debug)]
pub(crate) struct PageLink {
    /// The page's addresses, with the one to show first. Never empty.
    pub addresses: Vec<String>,
    /// What gives the page the code. A browser sends it to no server.
    pub fragment: String,
    pub is_loopback: bool,
}
