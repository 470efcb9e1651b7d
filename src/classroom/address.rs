//! The address to show the class, found by listing interfaces and never by contacting a host.

use std::net::IpAddr;

pub(super) fn to_show(listening: IpAddr) -> String {
    let interfaces =
        || if_addrs::get_if_addrs().unwrap_or_default().into_iter().map(|interface| (interface.ip(), interface.name));
    match listening {
        _ if listening.is_unspecified() => {
            best(interfaces(), listening.is_ipv6()).map_or("localhost".to_owned(), |ip| ip.to_string())
        }
        _ if listening == IpAddr::from([127, 0, 0, 1]) => "localhost".to_owned(),
        _ => listening.to_string(),
    }
}

/// A room reaches this machine by a real interface, not by one that joins it to containers or a tunnel.
fn best(interfaces: impl Iterator<Item = (IpAddr, String)>, allow_v6: bool) -> Option<IpAddr> {
    let reachable = |ip: &IpAddr| match ip {
        IpAddr::V4(ip) => !ip.is_loopback() && !ip.is_link_local(),
        IpAddr::V6(ip) => allow_v6 && !ip.is_loopback() && !ip.is_unicast_link_local(),
    };
    let is_virtual = |name: &str| {
        ["docker", "br-", "veth", "virbr", "vmnet", "tun", "utun", "wg"].iter().any(|start| name.starts_with(start))
    };
    interfaces
        .filter(|(ip, _)| reachable(ip))
        .min_by_key(|(ip, name)| (is_virtual(name), ip.is_ipv6()))
        .map(|(ip, _)| ip)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_real_interface_wins() {
        let interfaces =
            [("127.0.0.1", "lo"), ("172.17.0.1", "docker0"), ("2001:db8::1", "eth0"), ("192.0.2.7", "eth0")];
        let parsed = interfaces.map(|(ip, name)| (ip.parse().unwrap(), name.to_owned()));
        assert_eq!(best(parsed.into_iter(), true), Some(IpAddr::from([192, 0, 2, 7])));
    }
}
