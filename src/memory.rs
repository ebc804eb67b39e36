//! How much memory the process holds, and may hold.

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

/// Resident bytes, or 0 where the system does not tell.
pub(crate) fn in_use() -> usize {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem)
}

/// The most resident bytes so far. Only Linux records that; elsewhere it is the present figure.
pub(crate) fn peak() -> usize {
    number_after("/proc/self/status", "VmHWM:").map_or_else(in_use, |kilobytes| kilobytes << 10)
}

/// Half of the machine's memory, or of the process's address space if that is limited.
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
        number_after("/proc/self/limits", "Max address space"),
    ]
    .into_iter()
    .flatten()
    .min()
    .map_or(usize::MAX, |bytes| bytes / 2)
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
