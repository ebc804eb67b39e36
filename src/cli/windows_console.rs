//! Windows decides by a flag in the program's file whether it gets a console. Cargo builds it with one, so that shells
//! wait for it. The packages have it in both forms: `leitmotif.com` for terminals, and `leitmotif.exe` for a click.

use std::sync::atomic::{AtomicBool, Ordering};

use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, FreeConsole, GetConsoleProcessList,
};

static HAS_JOINED: AtomicBool = AtomicBool::new(false);

/// So that the form without a console still prints when a terminal starts it. Redirected output stays as it is.
pub(super) fn join_terminal() {
    // SAFETY: it takes no pointer, and fails harmlessly if there is a console already or no terminal.
    HAS_JOINED.store(
        unsafe { AttachConsole(ATTACH_PARENT_PROCESS) } != 0,
        Ordering::Relaxed,
    );
}

/// For the window: closes a console that a double click opened, and lets go of a terminal that does not wait for it.
pub(super) fn leave() {
    let mut processes = [0_u32; 2];
    // SAFETY: the length given is that of the buffer, and nothing is writing to the console.
    unsafe {
        if HAS_JOINED.load(Ordering::Relaxed)
            || GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1
        {
            FreeConsole();
        }
    }
}
