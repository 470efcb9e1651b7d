//! The addresses to show the class, found by listing interfaces and never by contacting a host.

use std::net::IpAddr;

/// How the names of interfaces start that join a machine to its containers, its virtual machines or
/// a tunnel.
const VIRTUAL_NAMES: [&str; 16] = [
    "docker",
    "br-",
    "bridge",
    "veth",
    "virbr",
    "vmnet",
    "vmware",
    "vboxnet",
    "virtualbox",
    "tun",
    "utun",
    "tap",
    "wg",
    "tailscale",
    "zerotier",
    "bluetooth",
];

/// The addresses to show, with the likeliest first. There is always at least one.
pub(crate) fn to_show(listening: IpAddr) -> Vec<String> {
    let addresses = if listening.is_unspecified() {
        let interfaces = if_addrs::get_if_addrs()
            .unwrap_or_default()
            .into_iter()
            .filter(|it| !is_down(it));
        reachable(
            interfaces.map(|interface| (interface.ip(), interface.name)),
            listening.is_ipv6(),
        )
    } else if listening == IpAddr::from([127, 0, 0, 1]) {
        Vec::new()
    } else {
        vec![listening]
    };
    if addresses.is_empty() {
        vec!["localhost".to_owned()]
    } else {
        addresses.iter().map(IpAddr::to_string).collect()
    }
}

/// Many systems report the state of a working interface as unknown.
fn is_down(interface: &if_addrs::Interface) -> bool {
    interface.oper_status == if_addrs::IfOperStatus::Down
}

/// A room reaches this machine by a real interface, so the virtual ones come last.
fn reachable(interfaces: impl Iterator<Item = (IpAddr, String)>, allow_v6: bool) -> Vec<IpAddr> {
    let mut interfaces: Vec<_> = interfaces.collect();
    interfaces.retain(|(ip, _)| match ip {
        IpAddr::V4(ip) => !ip.is_loopback() && !ip.is_link_local(),
        IpAddr::V6(ip) => allow_v6 && !ip.is_loopback() && !ip.is_unicast_link_local(),
    });
    interfaces.sort_by_key(|(ip, name)| (is_virtual(*ip, name), ip.is_ipv6()));
    interfaces.into_iter().map(|(ip, _)| ip).collect()
}

fn is_virtual(ip: IpAddr, name: &str) -> bool {
    // On Windows, VirtualBox's adapter has a name like any other, but always starts with this
    // address.
    ip == IpAddr::from([192, 168, 56, 1])
        || VIRTUAL_NAMES
            .iter()
            .any(|start| name.to_lowercase().starts_with(start))
}

#[cfg(test)]
mod tests {
    use crate::classroom::joining::address::*;

    #[test]
    fn the_real_interface_comes_first() {
        let others = [
            ("172.17.0.1", "docker0"),
            ("2001:db8::1", "eth0"),
            ("172.20.0.1", "vEthernet (WSL)"),
            ("192.168.57.1", "VirtualBox Host-Only Network"),
            ("192.168.56.1", "Ethernet 2"),
        ];
        for other in others {
            let interfaces = [("127.0.0.1", "lo"), other, ("192.0.2.7", "Wi-Fi")];
            let found = reachable(
                interfaces
                    .map(|(ip, name)| (ip.parse().unwrap(), name.to_owned()))
                    .into_iter(),
                true,
            );
            assert_eq!(
                found,
                [IpAddr::from([192, 0, 2, 7]), other.0.parse().unwrap()]
            );
        }
    }
}
