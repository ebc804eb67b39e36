//! How much memory the process holds, and may hold.

use std::path::Path;

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

/// Resident bytes, or 0 where the system does not tell.
pub(crate) fn in_use() -> usize {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem)
}

/// The most resident bytes so far. Only Linux records that; elsewhere it is the present figure.
pub(crate) fn peak() -> usize {
    number_after("/proc/self/status", "VmHWM:").map_or_else(in_use, |kilobytes| kilobytes << 10)
}

/// Half of the machine's memory, or of what a container or a limit on the address space allows.
pub(crate) fn default_limit() -> usize {
    let system = System::new_with_specifics(
        RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram()),
    );
    let machine = system
        .ok()
        .and_then(|system| usize::try_from(system.total_memory()).ok())
        .filter(|&bytes| bytes > 0);
    [
        machine,
        cgroup_limit(Path::new("/")),
        number_after("/proc/self/limits", "Max address space"),
    ]
    .into_iter()
    .flatten()
    .min()
    .map_or(usize::MAX, |bytes| bytes / 2)
}

/// The lowest limit of the process's control group and of those above it, in either version of Linux's interface.
fn cgroup_limit(root: &Path) -> Option<usize> {
    let memberships = std::fs::read_to_string(root.join("proc/self/cgroup")).ok()?;
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, file) = match controllers {
            "" => ("sys/fs/cgroup", "memory.max"),
            _ if controllers.split(',').any(|own| own == "memory") => {
                ("sys/fs/cgroup/memory", "memory.limit_in_bytes")
            }
            _ => return None,
        };
        // A container may see its own group at the top, so folders that are not there are passed over.
        let own_limit = |group: &Path| {
            std::fs::read_to_string(root.join(mount).join(group).join(file))
                .ok()?
                .trim()
                .parse()
                .ok()
        };
        Path::new(group.trim_start_matches('/'))
            .ancestors()
            .filter_map(own_limit)
            .min()
    };
    memberships.lines().filter_map(limit).min()
}

fn number_after(path: &str, key: &str) -> Option<usize> {
    std::fs::read_to_string(path)
        .ok()?
        .split_once(key)?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_lowest_limit_of_a_control_group_counts() {
        let limit = |files: &[(&str, &str)]| {
            let root = tempfile::tempdir().unwrap();
            for (name, content) in files {
                std::fs::create_dir_all(root.path().join(name).parent().unwrap()).unwrap();
                std::fs::write(root.path().join(name), content).unwrap();
            }
            super::cgroup_limit(root.path())
        };
        let unified = ("proc/self/cgroup", "0::/jobs/one\n");
        let unlimited = ("sys/fs/cgroup/jobs/one/memory.max", "max\n");
        assert_eq!(limit(&[unified, unlimited]), None);
        assert_eq!(
            limit(&[
                unified,
                unlimited,
                ("sys/fs/cgroup/jobs/memory.max", "4096\n")
            ]),
            Some(4096)
        );
        let older = ("proc/self/cgroup", "3:cpu:/x\n2:memory:/docker/abc\n");
        assert_eq!(
            limit(&[
                older,
                ("sys/fs/cgroup/memory/memory.limit_in_bytes", "512\n")
            ]),
            Some(512)
        );
    }
}
