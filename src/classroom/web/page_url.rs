//! The address of the page behind a proxy or a tunnel.

use std::fmt;

use axum::http::Uri;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PageUrl {
    /// The origin as a browser writes it: in lower case, and without its scheme's usual port.
    pub(super) origin: String,
    /// The path. It starts and ends with a slash, since the page finds its other files from there.
    pub(super) path: String,
}

impl PageUrl {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        const ADVICE: &str =
            "give a link with no `?`, `#` or `@`, as in https://example.edu/shunt/";
        if text.contains(['?', '#', '@']) {
            return Err(ADVICE);
        }
        let uri: Uri = text.parse().map_err(|_| ADVICE)?;
        let (scheme, usual_port) = match uri.scheme_str() {
            Some("http") => ("http", ":80"),
            Some("https") => ("https", ":443"),
            _ => return Err(ADVICE),
        };
        let authority = uri.authority().ok_or(ADVICE)?.as_str().to_lowercase();
        let origin = format!(
            "{scheme}://{}",
            authority.strip_suffix(usual_port).unwrap_or(&authority)
        );
        Ok(Self {
            origin,
            path: format!("{}/", uri.path().trim_end_matches('/')),
        })
    }
}

impl fmt::Display for PageUrl {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.origin, self.path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(text: &str) -> Option<String> {
        PageUrl::parse(text).map(|url| url.to_string()).ok()
    }

    #[test]
    fn a_link_is_written_as_a_browser_would_write_it() {
        assert_eq!(
            written("https://Example.EDU:443/Shunt").as_deref(),
            Some("https://example.edu/Shunt/")
        );
        assert_eq!(
            written("http://[2001:db8::1]:8080").as_deref(),
            Some("http://[2001:db8::1]:8080/")
        );
        for wrong in [
            "example.edu",
            "ftp://example.edu",
            "https://example.edu/?a",
            "https://example.edu/#code=1",
            "",
        ] {
            assert_eq!(written(wrong), None, "{wrong}");
        }
    }
}
